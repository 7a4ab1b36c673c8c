using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>One more unit of a part that a block has already.</summary>
internal sealed record Upgrade(Block Block, Part Part, double Cost, Probability System);

/// <summary>Where a design is weak: the share of its unreliability that would go if a block never failed.</summary>
internal sealed class Weakness
{
    private const int MostMarked = 3;

    private readonly Importance[] importance;
    private readonly double[] shares;
    private readonly double[] worst;

    public Weakness(Evaluation evaluation)
    {
        (Evaluation, importance) = (evaluation, ImportanceMeasures.Of(evaluation));
        var system = evaluation.Design.System;
        Fitted = [.. system.Leaves.Where(leaf => evaluation.Design[leaf].Count > 0)];
        shares = [.. system.Blocks.Select(ShareOf)];
        worst = new double[system.Blocks.Count];
        foreach (var block in system.Blocks.Skip(1).Reverse())
        {
            worst[block.Index] = evaluation.Design[block].Count > 0 ? Of(block) : worst[block.Index];
            worst[block.Parent!.Index] = Math.Max(worst[block.Parent.Index], worst[block.Index]);
        }

        // A block that only ties with an unmarked one is not singled out.
        Block[] ranked = [.. Fitted.OrderByDescending(Of).Take(Math.Min(MostMarked, Fitted.Count / 2) + 1)];
        Weakest = [.. ranked.Where(leaf => Of(leaf) > Of(ranked[^1]) * (1 + 1e-9))];
    }

    public Evaluation Evaluation { get; }

    /// <summary>The leaves that have units.</summary>
    public IReadOnlyList<Block> Fitted { get; }

    /// <summary>A few leaves, the weakest first; none if all are alike.</summary>
    public IReadOnlyList<Block> Weakest { get; }

    public double Of(Block block) => shares[block.Index];

    /// <summary>The highest criticality of a fitted leaf in or under the block.</summary>
    public double Worst(Block block) => worst[block.Index];

    /// <summary>The single units that do most for their price, each valued by evaluating its design.</summary>
    public List<Upgrade> BestUpgrades(int count)
    {
        var design = Evaluation.Design;
        var candidates =
            from leaf in Fitted
            from fitting in design[leaf]
            where design[leaf].Sum(each => each.Units) < fitting.Part.MostUnits
            let more = design[leaf]
                .Select(each => each.Part == fitting.Part ? each with { Units = each.Units + 1 } : each).ToArray()
            let fall = Evaluation.ReliabilityOf(leaf).Fails - Fitting.ReliabilityOf(more).Repeated(leaf.Quantity).Fails
            let gain = importance[leaf.Index].Birnbaum * leaf.Parent!.Copies * fall
            let cost = Amounts.ToDouble(fitting.UnitCost) * leaf.Copies
            where gain > 0
            orderby gain / cost descending, gain descending
            select (leaf, fitting.Part, more, cost);
        return [.. candidates.Take(count).Select(next =>
        {
            var fittings = design.System.Blocks.Select(block => block == next.leaf ? next.more : [.. design[block]]);
            var upgraded = new Evaluation(new(design.System, [.. fittings]));
            return new Upgrade(next.leaf, next.Part, next.cost, upgraded.Reliability);
        })];
    }

    /// <summary>Criticality counts one copy of the parent, so a card in ten racks would look harmless.</summary>
    private double ShareOf(Block block) => block.Copies > block.Quantity && Evaluation.Reliability.Fails > 0
        ? Math.Max(0, 1 - (ImportanceMeasures.FailsIfAllCopiesWork(Evaluation, block) / Evaluation.Reliability.Fails))
        : importance[block.Index].Criticality ?? 0;
}

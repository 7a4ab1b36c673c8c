namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>Where a design is weak: the share of its unreliability that would go if a block never failed.</summary>
internal sealed class Weakness
{
    private const int MostMarked = 3;

    private readonly Importance[] importance;
    private readonly double[] shares;
    private readonly double[] worst;

    public Weakness(Evaluation evaluation)
    {
        (Evaluation, importance) = (evaluation, ImportanceMeasures.Of(evaluation, ofLeaves: true));
        var system = evaluation.Design.System;
        Fitted = [.. system.Leaves.Where(leaf => evaluation.Design[leaf] is [{ Part.IsWire: false }, ..])];
        shares = [.. system.Blocks.Select(block => block.IsLeaf ? ShareOf(block) : 0)];
        worst = new double[system.Blocks.Count];
        foreach (var block in system.Blocks.Skip(1).Reverse())
        {
            worst[block.Index] = evaluation.Design[block].Count > 0 ? Of(block) : worst[block.Index];
            foreach (var parent in block.Parents)
            {
                worst[parent.Index] = Math.Max(worst[parent.Index], worst[block.Index]);
            }
        }

        // A block that only ties with an unmarked one is not singled out.
        Block[] ranked = [.. Fitted.OrderByDescending(Of).Take(Math.Min(MostMarked, Fitted.Count / 2) + 1)];
        Weakest = [.. ranked.Where(leaf => Of(leaf) > Of(ranked[^1]) * (1 + 1e-9))];
    }

    public Evaluation Evaluation { get; }

    /// <summary>The leaves that have units, but for wires.</summary>
    public IReadOnlyList<Block> Fitted { get; }

    /// <summary>A few leaves, the weakest first; none if all are alike.</summary>
    public IReadOnlyList<Block> Weakest { get; }

    public double Of(Block leaf) => shares[leaf.Index];

    /// <summary>The highest criticality of a fitted leaf in or under the block.</summary>
    public double Worst(Block block) => worst[block.Index];

    public double BirnbaumOf(Block block) => importance[block.Index].Birnbaum;

    /// <summary>Criticality counts one copy of the parent, so a card in ten racks would look harmless.</summary>
    private double ShareOf(Block block) => block.Copies > block.Quantity && Evaluation.Reliability.Fails > 0
        ? Math.Max(0, 1 - (ImportanceMeasures.FailsIfAllCopiesWork(Evaluation, block) / Evaluation.Reliability.Fails))
        : importance[block.Index].Criticality ?? 0;
}

using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>What one more unit of each fitted part would cost and gain, the best for its price first.</summary>
/// <remarks>The gradient only ranks them. Every gain that is shown comes from measuring the changed design.</remarks>
internal sealed class NextUnits
{
    private const int MostListed = 5;
    private const double LargerShare = 0.1;

    private readonly ResultTable rows;
    private readonly BlockTable blocks;
    private readonly Evaluation evaluation;
    private readonly Unit[] units;

    /// <summary>The column that totals each resource.</summary>
    private readonly List<string> resources;

    public NextUnits(ResultTable rows, BlockTable blocks, Weakness weakness)
    {
        (this.rows, this.blocks, evaluation) = (rows, blocks, weakness.Evaluation);
        resources =
            ["TotalCost", .. blocks.Options.Limits.Select(limit => DesignRows.TotalOf(Columns.Resource(limit.Name)))];
        units =
        [
            .. from unit in blocks.System.Leaves.SelectMany(UnitsFor).Concat(blocks.System.Groups.SelectMany(TrainFor))
               let fall = evaluation.ReliabilityOf(unit.Block).Fails - unit.After.Repeated(unit.Block.Quantity).Fails
               let gain = weakness.BirnbaumOf(unit.Block) * Design.CopiesOf(unit.Block.Parent!) * fall
               where gain > 0
               orderby gain / unit.Cost descending, gain descending
               select unit,
        ];
    }

    /// <summary>For each unit, what it takes of a limit.</summary>
    public Func<LimitUse, double>[] Steps =>
        [.. units.Select(unit => (Func<LimitUse, double>)(use => AmountOf(unit, use)))];

    private SystemDesign Design => evaluation.Design;

    /// <param name="limits">Those that more money would not lift.</param>
    public Section Section(string heading, List<LimitUse> limits, bool hasCosts)
    {
        const string Frontier = "Get-ReliabilityFrontier shows what each budget buys";
        if (units.Length == 0)
        {
            return new(heading, $"No further unit of a fitted part is both allowed and of use. {Frontier} with others.");
        }

        string Broken(Unit unit) =>
            Words.Series(limits.Where(use => !use.HasRoomFor(AmountOf(unit, use))).Select(use => use.Name));
        Unit[] best = [.. units.OrderBy(unit => Broken(unit).Length > 0).Take(MostListed)];
        Probability[] chances = [.. best.Select(unit => With([unit]))];
        string text = Broken(best[0]).Length > 0
            ? "More money alone buys no further unit of these parts, since each would break another limit. "
                + "These would do most if it were eased."
            : $"The best next step is one more unit in {Words.Name(best[0].Label)}"
                + (hasCosts ? $", for {rows.Money(best[0].Cost)}" : "")
                + $". It would remove {Saved(chances[0])} of the remaining {rows.Measure.Harm}. "
                + (hasCosts ? Bundle(limits) : "");
        var grid = new Grid(
            best.Length,
            new("One more unit in", row => best[row].Label, IsText: true),
            hasCosts ? new("Extra cost", row => rows.Money(best[row].Cost)) : null,
            rows.Measure == Measure.Availability
                ? new(rows.Measure.Loss, row => rows.Measure.LossOf(chances[row]))
                : new("System reliability", row => Words.Reliability(chances[row])),
            new(rows.Measure.Avoided, row => Saved(chances[row])),
            Broken(best[^1]).Length > 0 ? new("Breaks the limit on", row => Broken(best[row]), IsText: true) : null);
        return new(heading, text, grid)
        {
            Note = "Each row adds its unit alone to the design as it stands. A new solve with more money may do better "
                + $"still, with other parts: {Frontier}.",
        };
    }

    /// <summary>In a large system one unit does little, so a tenth more money is spent down the ranking.</summary>
    private string? Bundle(List<LimitUse> limits)
    {
        double money = LargerShare * Amounts.ToDouble(evaluation.Cost);
        List<LimitUse> open = [new("", "TotalCost", money, 0, rows.Money), .. limits];
        var taken = new Dictionary<Block, Unit>();
        foreach (var unit in units)
        {
            // A further train would also need the units that are added inside it.
            if (unit.Fitted is not null && !taken.ContainsKey(unit.Block)
                && open.TrueForAll(use => use.HasRoomFor(AmountOf(unit, use))))
            {
                taken[unit.Block] = unit;
                open = open.ConvertAll(use => use with { Used = use.Used + AmountOf(unit, use) });
            }
        }

        return taken.Count < 2 ? null
            : $"Up to a tenth more money ({rows.Money(open[0].Used)}) would buy one more unit in each of "
                + $"{Words.Count(taken.Count, "block")}, and remove {Saved(With(taken.Values))}.";
    }

    private string Saved(Probability chance) => Measure.Saved(evaluation.Reliability, chance);

    private Probability With(IEnumerable<Unit> added)
    {
        var byBlock = added.ToDictionary(unit => unit.Block);
        return Changed.Of(
            Design,
            leaf => byBlock.TryGetValue(leaf, out var unit) ? unit.Fitted : null,
            train => Design.CountOf(train) + (byBlock.ContainsKey(train) ? 1 : 0)).Reliability;
    }

    /// <summary>One more of each part that the leaf has, or the first unit of an empty leaf.</summary>
    private IEnumerable<Unit> UnitsFor(Block leaf)
    {
        var fitted = Design[leaf].Count > 0 || leaf.HasCurve ? Design[leaf] : [new(leaf.Parts[0], 0)];
        double copies = Design.CopiesOf(leaf);
        return
            from fitting in fitted
            let most = fitting.Part.MaxUnits ?? rows.Asked.Number("MaxUnits") ?? fitting.Part.MostUnits
            where fitted.Sum(each => each.Units) < most
            let more = fitting with { Units = fitting.Units + 1 }
            let after = fitted.Select(each => each == fitting ? more : each).ToArray()
            select new Unit(
                leaf,
                OrderList.LabelOf(blocks, leaf, fitting),
                Fitting.ReliabilityOf(after),
                resource => copies * (AmountOf(more, resource) - AmountOf(fitting, resource)))
            {
                Fitted = after,
            };
    }

    /// <summary>One more copy of a train, unless its row fixes the count.</summary>
    private IEnumerable<Unit> TrainFor(Block group)
    {
        if (group.Train is not { } train)
        {
            return [];
        }

        var (row, count) = (blocks.RowOf(group), Design.CountOf(group));
        bool isFree = row.Count(Columns.MaxUnits) is { } most ? count < most
            : row.Has(Columns.MinUnits) || !rows.Asked.HasGoal;
        double Within(Block block, int resource) => block.IsLeaf
            ? Design.CopiesOf(block) * Design[block].Sum(fitting => AmountOf(fitting, resource))
            : block.Children.Where(child => child.Parent == block).Sum(child => Within(child, resource));
        var after = train.Of(BlockState.Of(evaluation.CopyOf(group)), count + 1).Reliability;
        string label = $"{blocks.System.LabelOf(group)} (a whole train)";
        return isFree && count > 0 ? [new(group, label, after, resource => Within(group, resource) / count)] : [];
    }

    private double AmountOf(Unit unit, LimitUse use) =>
        resources.IndexOf(use.Total) is >= 0 and var resource ? unit.AmountOf(resource) : 0;

    private static double AmountOf(Fitting fitting, int resource) =>
        Amounts.ToDouble(fitting.Units * (resource == 0 ? fitting.UnitCost : fitting.Part.AmountOf(resource)));

    /// <summary>One more unit in every copy of a leaf, or one more copy of a train.</summary>
    /// <param name="After">The chances of the block with it.</param>
    /// <param name="AmountOf">What it takes of a resource: 0 is cost, and the limits follow.</param>
    private sealed record Unit(Block Block, string Label, Probability After, Func<int, double> AmountOf)
    {
        /// <summary>What the leaf then holds. Null for a train.</summary>
        public Fitting[]? Fitted { get; init; }

        public double Cost => AmountOf(0);
    }
}

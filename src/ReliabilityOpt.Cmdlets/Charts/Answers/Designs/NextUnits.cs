using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>One more unit in every copy of a leaf, or one more copy of a train.</summary>
/// <param name="Fitted">What the leaf then holds. Null for a train.</param>
internal sealed record NextUnit(int Holder, string Label, Func<int, double> AmountOf, Fitting[]? Fitted)
    : FurtherUnit(Holder, Label, AmountOf);

/// <summary>The further units of a design. The gradient ranks them, and the changed design is then measured.</summary>
internal sealed class NextUnits(ResultTable rows, BlockTable blocks, Weakness weakness)
    : FurtherUnits<NextUnit>(rows, blocks.Options.Limits)
{
    protected override (string, string, string) Nouns => ("unit in", "block", Rows.Measure.Harm);

    protected override string OutcomeName => Rows.Measure.Outcome;

    protected override string Frontier => "Get-ReliabilityFrontier shows what each budget buys, from all the options.";

    private SystemDesign Design => weakness.Evaluation.Design;

    protected override IEnumerable<(NextUnit, double)> Candidates() =>
        blocks.System.Leaves.SelectMany(UnitsFor).Concat(blocks.System.Groups.SelectMany(TrainFor));

    protected override Outcome With(IReadOnlyCollection<NextUnit> added)
    {
        if (added.Count == 0)
        {
            return Rows.Measure.OutcomeOf(weakness.Evaluation.Reliability);
        }

        var byBlock = added.ToDictionary(unit => unit.Holder);
        var chance = Changed.Of(
            Design,
            leaf => byBlock.TryGetValue(leaf.Index, out var unit) ? unit.Fitted : null,
            train => Design.CountOf(train) + (byBlock.ContainsKey(train.Index) ? 1 : 0)).Reliability;
        return Rows.Measure.OutcomeOf(chance);
    }

    /// <summary>One more of each part that the leaf has, or the first unit of an empty leaf.</summary>
    private IEnumerable<(NextUnit, double)> UnitsFor(Block leaf)
    {
        var fitted = Design[leaf].Count > 0 || leaf.HasCurve ? Design[leaf] : [new(leaf.Parts[0], 0)];
        double copies = Design.CopiesOf(leaf);
        string everywhere = copies > 1 ? $", in each of its {Words.Number(copies)} copies" : "";
        return
            from fitting in fitted
            let most = fitting.Part.MaxUnits ?? Rows.Asked.Number("MaxUnits") ?? fitting.Part.MostUnits
            where fitted.Sum(each => each.Units) < most
            let more = fitting with { Units = fitting.Units + 1 }
            let after = fitted.Select(each => each == fitting ? more : each).ToArray()
            let unit = new NextUnit(
                leaf.Index,
                OrderList.LabelOf(blocks, leaf, fitting) + everywhere,
                resource => copies * Amounts.ToDouble(more.AmountOf(resource) - fitting.AmountOf(resource)),
                after)
            select (unit, GainOf(leaf, Fitting.ReliabilityOf(after)));
    }

    /// <summary>One more copy of a train, unless its row fixes the count.</summary>
    private IEnumerable<(NextUnit, double)> TrainFor(Block group)
    {
        if (group.Train is not { } train)
        {
            return [];
        }

        var (row, count) = (blocks.RowOf(group), Design.CountOf(group));
        bool isFree = row.Count(Columns.MaxUnits) is { } most ? count < most
            : row.Has(Columns.MinUnits) || !Rows.Asked.HasGoal;
        double Within(Block block, int resource) => block.IsLeaf
            ? Design.CopiesOf(block) * Amounts.ToDouble(Design[block].Sum(fitting =>
                resource == 0 ? fitting.Units * fitting.UnitCost : fitting.AmountOf(resource)))
            : block.Children.Where(child => child.Parent == block).Sum(child => Within(child, resource));
        string label = $"{blocks.System.LabelOf(group)} (a whole train)";
        var unit = new NextUnit(group.Index, label, resource => Within(group, resource) / count, Fitted: null)
        {
            StandsAlone = false,
        };
        var after = train.Of(BlockState.Of(weakness.Evaluation.CopyOf(group)), count + 1).Reliability;
        return isFree && count > 0 ? [(unit, GainOf(group, after))] : [];
    }

    private double GainOf(Block block, Probability after) =>
        weakness.BirnbaumOf(block) * Design.CopiesOf(block.Parent!)
        * (weakness.Evaluation.ReliabilityOf(block).Fails - after.Repeated(block.Quantity).Fails);
}

using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>What a design gains over the same parts with no spare units.</summary>
internal static class DesignGain
{
    /// <summary>Null for a design that has no spare unit.</summary>
    public static Section? Of(ResultTable rows, Evaluation evaluation, bool hasCosts)
    {
        var design = evaluation.Design;
        var bare = Changed.Of(design, leaf => Needed(design[leaf]), group => group.Train!.Required);
        if (!(bare.Reliability.Fails > evaluation.Reliability.Fails))
        {
            return null;
        }

        string cost = hasCosts ? $"cost {rows.Money(Amounts.ToDouble(evaluation.Cost - bare.Cost))} and " : "";
        string text = $"The spare units {cost}remove {Measure.Saved(bare.Reliability, evaluation.Reliability)} "
            + $"of the {rows.Measure.Harm} that the same parts would have without them.";
        return Compare(rows, text, ("No spare units", bare), ("This design", evaluation), hasCosts);
    }

    private static Section Compare(
        ResultTable rows, string text, (string, Evaluation) before, (string, Evaluation) after, bool hasCosts)
    {
        (string Name, Evaluation Of)[] both = [before, after];
        return new("What it gains", text, new(
            both.Length,
            new("", row => both[row].Name, IsText: true),
            hasCosts ? new("Cost", row => rows.Money(Amounts.ToDouble(both[row].Of.Cost))) : null,
            new(rows.Measure.Works, row => Words.Reliability(both[row].Of.Reliability)),
            new(rows.Measure.Loss, row => rows.Measure.LossOf(both[row].Of.Reliability))));
    }

    /// <summary>The units that must work. Of mixed parts, the most reliable stay.</summary>
    private static IEnumerable<Fitting> Needed(IReadOnlyList<Fitting> fitted)
    {
        int missing = fitted.Count > 0 ? fitted[0].Part.Required : 0;
        foreach (var fitting in fitted.OrderBy(each => each.Unit.Fails).TakeWhile(_ => missing > 0))
        {
            yield return fitting with { Units = Math.Min(fitting.Units, missing) };
            missing -= fitting.Units;
        }
    }
}

using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>What a design gains over the plant as it stands, or else over the same parts with no spare units.</summary>
internal static class DesignGain
{
    /// <summary>Null for a design that has no spare unit.</summary>
    public static Section? OfSpares(ResultTable rows, Evaluation evaluation, bool hasCosts)
    {
        var design = evaluation.Design;
        var bare = Changed.Of(design, leaf => Needed(design[leaf]), group => group.Train!.Required);
        if (!(bare.Reliability.Fails > evaluation.Reliability.Fails))
        {
            return null;
        }

        // Owned spares cost nothing, so in an upgrade the difference is not what they are worth.
        hasCosts &= !rows.IsUpgrade;
        Alternative before = new("No spare units", bare, hasCosts), after = new("This design", evaluation, hasCosts);
        string cost = hasCosts ? $"cost {rows.Money(after.Cost - before.Cost)} and " : "";
        string text = $"The spare units {cost}remove {Measure.Saved(before.Chance, after.Chance)} "
            + $"of the {rows.Measure.Harm} that the same parts would have without them.";
        return Compare(rows, text, before, after);
    }

    /// <summary>Null unless the rows state how the plant does as it stands, as those of a solved upgrade do.</summary>
    public static Section? OfUpgrade(ResultTable rows, Probability chance, double? cost)
    {
        if (rows.Chance("Owned") is not { } owned)
        {
            return null;
        }

        var measure = rows.Measure;
        string text = owned.Works == 0 ? "The units that are owned are not enough for the system to work."
            : owned.Fails > chance.Fails * (1 + 1e-9)
                ? $"The upgrade removes {Measure.Saved(owned, chance)} of the {measure.Harm} of the plant as it stands."
            : owned.Fails > chance.Fails * (1 - 1e-9) ? "Nothing: the plant does as well as it did."
            : $"Nothing in {measure.Name}: the plant as it stands does better, but is not within the limits.";
        return Compare(rows, text, new("As it stands", owned, cost * 0), new("Upgraded", chance, cost));
    }

    private static Section Compare(ResultTable rows, string text, params Alternative[] both)
    {
        double? LifeCycleCost(int row) => both[row].Cost + (rows.Asked.DowntimePrice * both[row].Chance.Fails);
        string? saving = LifeCycleCost(0) - LifeCycleCost(1) is > 0 and var saved
            ? $"Over the service life that saves {rows.Money(saved)}, after paying for the parts."
            : null;
        return new("What it gains", Words.Sentences(text, saving), new(
            both.Length,
            new("", row => both[row].Name, IsText: true),
            both[1].Cost is null ? null : new(rows.IsUpgrade ? "New money" : "Cost", row => rows.Money(both[row].Cost)),
            new(rows.Measure.Works, row => Words.Reliability(both[row].Chance)) { IsMinor = saving is not null },
            new(rows.Measure.Loss, row => rows.Measure.LossOf(both[row].Chance)),
            LifeCycleCost(1) is null ? null : new("Life-cycle cost", row => rows.Money(LifeCycleCost(row)))));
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

    private sealed record Alternative(string Name, Probability Chance, double? Cost)
    {
        public Alternative(string name, Evaluation design, bool hasCost)
            : this(name, design.Reliability, hasCost ? Amounts.ToDouble(design.Cost) : null)
        {
        }
    }
}

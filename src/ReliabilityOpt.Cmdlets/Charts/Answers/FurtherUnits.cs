using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>One more of something that an answer has chosen.</summary>
/// <param name="Holder">The place of the block or item that gets it.</param>
/// <param name="AmountOf">What it takes of a resource: 0 is cost, and the limits follow.</param>
internal record FurtherUnit(int Holder, string Label, Func<int, double> AmountOf)
{
    public double Cost => AmountOf(0);

    /// <summary>Whether its cost stays the same when others are added with it.</summary>
    public bool StandsAlone { get; init; } = true;
}

/// <summary>How well a system does.</summary>
/// <param name="Loss">What is to be made small, such as the chance of failure.</param>
/// <param name="Text">The figure that a table shows.</param>
internal readonly record struct Outcome(double Loss, string Text);

/// <summary>What a little more money would buy, told by adding single units to an answer.</summary>
/// <param name="limits">The resources after cost, in their order.</param>
internal abstract class FurtherUnits<TUnit>(ResultTable rows, IEnumerable<ResourceLimit> limits)
    where TUnit : FurtherUnit
{
    private const int MostListed = 5;
    private const double LargerShare = 0.1;

    /// <summary>The column that totals each resource.</summary>
    private readonly List<string> totals =
        ["TotalCost", .. limits.Select(limit => DesignRows.TotalOf(Columns.Resource(limit.Name)))];

    private Outcome? now;

    /// <summary>For each unit that would help, what it takes of a limit. The best for its price is first.</summary>
    public Func<LimitUse, double>[] Steps =>
        [.. Ranked.Select(unit => (Func<LimitUse, double>)(use => AmountOf(unit, use)))];

    protected ResultTable Rows => rows;

    /// <summary>"unit in", the blocks that it goes in, and the loss, such as "failures".</summary>
    protected abstract (string Unit, string Holder, string Harm) Nouns { get; }

    /// <summary>The heading for <see cref="Outcome.Text"/>.</summary>
    protected abstract string OutcomeName { get; }

    /// <summary>Where to learn what a new solve would buy.</summary>
    protected abstract string Frontier { get; }

    private TUnit[] Ranked => field ??=
    [
        .. from each in Candidates()
           where each.Gain > 0
           orderby each.Gain / each.Unit.Cost descending, each.Gain descending
           select each.Unit,
    ];

    private double Loss => (now ??= With([])).Loss;

    /// <param name="uses">The limits that the answer had.</param>
    /// <param name="cost">Of the answer; null if it is not known.</param>
    public Section Section(List<LimitUse> uses, double? cost)
    {
        string heading = cost is null ? "What more units would buy" : "What more money would buy";
        string frontier = cost is null ? "" : Frontier;
        if (Ranked.Length == 0)
        {
            return new(heading, $"No further unit of these parts is both allowed and of use. {frontier}".Trim());
        }

        var unlifted = uses.FindAll(use => !use.IsBudget);
        string Broken(TUnit unit) =>
            Words.Series(unlifted.Where(use => !use.HasRoomFor(AmountOf(unit, use))).Select(use => use.Name));
        var listed = Ranked.OrderBy(unit => Broken(unit).Length > 0).Take(MostListed)
            .Select(unit => (Unit: unit, Outcome: With([unit])))
            .OrderBy(each => Broken(each.Unit).Length > 0)
            .ThenByDescending(each => (Loss - each.Outcome.Loss) / each.Unit.Cost)
            .ToList();
        var (best, outcomes) = (listed.ConvertAll(each => each.Unit), listed.ConvertAll(each => each.Outcome));
        string price = cost is null ? "" : $", for {rows.Money(best[0].Cost)},";
        string text = Broken(best[0]).Length > 0
            ? "More money alone buys no further unit of these parts, since each would break another limit. "
                + "These would do most if it were eased."
            : Words.Sentences(
                $"One more {Nouns.Unit} {Words.Name(best[0].Label)}{price} would remove {Saved(outcomes[0])} of the "
                    + $"remaining {Nouns.Harm}. No other single unit of these parts does more"
                    + $"{(cost is null ? "" : " for its price")}"
                    + (Broken(Ranked[0]).Length == 0 ? "." : " within the other limits."),
                rows.Asked.DowntimePrice * (Loss - outcomes[0].Loss) is { } worth && cost is not null
                    ? $"Over the service life, that downtime is worth "
                        + $"{rows.Money(worth >= 100 ? Math.Round(worth) : worth)}."
                    : null,
                cost is null ? null : Bundle(unlifted, LargerShare * cost.Value));
        var grid = new Grid(
            best.Count,
            new($"One more {Nouns.Unit}", row => best[row].Label, IsText: true),
            cost is null ? null : new("Extra cost", row => rows.Money(best[row].Cost)),
            new(OutcomeName, row => outcomes[row].Text),
            new($"{Words.Capital(Nouns.Harm)} avoided", row => Saved(outcomes[row])),
            Broken(best[^1]).Length > 0 ? new("Breaks the limit on", row => Broken(best[row])) : null);
        return new(heading, text, grid)
        {
            Note = Words.Sentences(
                "Each row adds its unit alone.",
                cost is null ? null : $"A new solve with more money may do better still. {frontier}"),
        };
    }

    /// <summary>The gain only ranks them, so any measure of it will do.</summary>
    protected abstract IEnumerable<(TUnit Unit, double Gain)> Candidates();

    /// <summary>Measures the answer with these units added, at most one to a holder.</summary>
    protected abstract Outcome With(IReadOnlyCollection<TUnit> added);

    /// <summary>In a large system one unit does little, so a larger sum is spent down the ranking.</summary>
    private string? Bundle(List<LimitUse> unlifted, double money)
    {
        List<LimitUse> open = [new("", totals[0], money, 0, rows.Money), .. unlifted];
        var taken = new Dictionary<int, TUnit>();
        foreach (var unit in Ranked.Where(unit => unit.StandsAlone))
        {
            if (!taken.ContainsKey(unit.Holder) && open.TrueForAll(use => use.HasRoomFor(AmountOf(unit, use))))
            {
                taken[unit.Holder] = unit;
                open = open.ConvertAll(use => use with { Used = use.Used + AmountOf(unit, use) });
            }
        }

        return taken.Count < 2 ? null
            : $"A further {rows.Money(open[0].Used)}, which is within a tenth of the cost, would add one to each of "
                + $"{Words.Count(taken.Count, Nouns.Holder)} and remove {Saved(With(taken.Values))}.";
    }

    private string Saved(Outcome outcome) => Words.Percent(Loss > 0 ? 1 - (outcome.Loss / Loss) : 0);

    private double AmountOf(TUnit unit, LimitUse use) =>
        totals.IndexOf(use.Total) is >= 0 and var resource ? unit.AmountOf(resource) : 0;
}

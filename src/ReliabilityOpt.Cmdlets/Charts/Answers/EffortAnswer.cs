using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>An effort schedule, or its summary.</summary>
internal sealed class EffortAnswer : Answer
{
    private readonly double[] effort;
    private readonly double total;

    public EffortAnswer(ResultTable rows)
        : base(rows)
    {
        (effort, total) = (rows.Has("Effort") ? rows.Required("Effort") : [], rows.Required("TotalEffort")[0]);
        if (effort.Length > 0 && !ResultTable.AddsUp(effort, total))
        {
            string sum = Words.Amount(effort.Sum());
            Distrust($"The Effort column adds up to {sum}, but TotalEffort is {Words.Amount(total)}");
        }
        else if (effort.Length > 0 && FirstStray() is { } row)
        {
            Distrust($"In period {PeriodOf(row)}, the Effort is outside its bounds or does not give the Level");
        }
    }

    public override string Title => "Effort schedule";

    public override string Question =>
        $"Which schedule reaches {(Target is null ? "the target" : $"a level of {Words.Amount(Target)}")} "
        + $"with the least {Measure}?";

    public override string Sentence => AsStated(
        $"An effort of {Words.Amount(total)}"
        + (effort.Length > 0 && Doubt is null ? $" over {Words.Count(effort.Length, "period")}" : "")
        + (Cost is null ? "" : $", at a cost of {Words.Amount(Cost)},")
        + $" reaches the target{(Target is null ? "" : $" level of {Words.Amount(Target)}")}.");

    public override IEnumerable<(string, string)> Figures =>
    [
        ("Target level", Words.Amount(Target)),
        ("Total effort", Words.Amount(total)),
        ("Total cost", Words.Amount(Cost)),
    ];

    public override IEnumerable<string?> Assumptions =>
        ["Each period keeps a fixed share of the level before it, and further effort in a period adds less and less."];

    public override IEnumerable<(string, string)> Choices =>
        effort.Select((spent, row) => ($"Period {PeriodOf(row)}", Words.Amount(spent)));

    public override StepMap Map => AllocationMaps.Effort()
        .With("Gain", Rows.Numbers("Gain")).With("Exponent", Rows.Numbers("Exponent"))
        .With("Retention", Rows.Numbers("Retention"))
        .With("Initial", Rows.First("Initial")).With("Target", Target).With("ShadowPrice", Rows.First("ShadowPrice"))
        .With("Multiplier", Rows.Numbers("Multiplier")).With("Effort", Rows.Numbers("Effort"))
        .With("Level", Rows.Numbers("Level")).With("TotalEffort", total);

    public override Grid? Grid => effort.Length == 0 ? null : new(Rows.Count,
    [
        Rows.ShownText("Period"),
        .. Rows.OwnColumns(),
        Rows.Shown("Effort"),
        Rows.Shown("Max", "Most effort"),
        Rows.Shown("Level", "Level reached"),
    ]);

    protected override Claim StatedClaim =>
        Claim.Of(
            Rows,
            $"other schedule reaches the target with less {Measure}",
            bound => $"No schedule can reach the target with less {Measure} than {Words.Amount(bound)}.");

    protected override IEnumerable<Picture> Charts =>
        effort.Length == 0 ? [] : [new(PictureKind.Schedule, "Effort and level over time", Draw)];

    private double? Target => Rows.First("Target");

    /// <summary>Null where it is the effort itself.</summary>
    private double? Cost => Rows.First("TotalCost") is { } cost && cost != total ? cost : null;

    private string Measure => Cost is null ? "effort" : "cost";

    protected override Section? Outlook() =>
        Doubt is null && Rows.First("ShadowPrice") is > 0 and var price
            ? new(
                "What more effort would buy",
                $"At the margin, each further unit of level takes {Words.Number(price)} more {Measure}. "
                + "Later units take more.")
            : null;

    private string PeriodOf(int row) => Rows.Texts("Period")[row] ?? Words.Number(row + 1);

    /// <summary>Numbered periods may have been sorted by another column.</summary>
    private int[] InTimeOrder() => Rows.Texts("Period").All(Input.Cell.IsNumber)
        ? [.. Rows.Rows.OrderBy(row => Rows.Numbers("Period")[row])]
        : [.. Rows.Rows];

    /// <summary>The first row that its own model, where the rows still hold one, does not bear out.</summary>
    private int? FirstStray()
    {
        double? before = Rows.First("Initial");
        foreach (int row in InTimeOrder())
        {
            double? Cell(string column) => Rows.Numbers(column)[row];
            double held = Math.Min(Math.Max(effort[row], Cell("Min") ?? 0), Cell("Max") ?? double.PositiveInfinity);
            var model = (Cell("Gain"), Cell("Exponent"), Cell("Retention") * before, Cell("Level"));
            if (!ResultTable.AddsUp([held], effort[row])
                || (model is ({ } gain, { } exponent, { } kept, { } level)
                    && !ResultTable.AddsUp([gain * Math.Pow(effort[row], exponent), kept], level)))
            {
                return row;
            }

            before = Cell("Level");
        }

        return null;
    }

    private void Draw(Canvas canvas)
    {
        int[] order = InTimeOrder();
        double[] levels = Rows.Required("Level");
        PeriodPictures.Schedule(
            canvas,
            [.. order.Select(PeriodOf)],
            [.. order.Select(row => effort[row])],
            [.. order.Select(row => levels[row])],
            Rows.First("Initial"),
            Target);
    }
}

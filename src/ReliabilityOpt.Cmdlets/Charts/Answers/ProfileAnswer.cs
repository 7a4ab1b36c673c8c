using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>The dispatch of several loads: a row for each unit in each period, or a summary of each.</summary>
internal sealed class ProfileAnswer : Answer
{
    private readonly List<int> firstRows = [];
    private readonly List<Course> units = [];
    private readonly double[] loads;
    private readonly double[] costs;
    private readonly string? unit;

    public ProfileAnswer(ResultTable rows)
        : base(rows)
    {
        unit = AllocationTerms.UnitOf(rows.Table);
        bool hasUnits = rows.Has("Output");
        double[]? numbers = rows.Texts("Period").All(Input.Cell.IsNumber) ? rows.Required("Period") : null;
        var periods = numbers is null
            ? Solves(rows, hasUnits).ToList()
            : [.. rows.Rows.GroupBy(row => (int)numbers[row]).OrderBy(period => period.Key)];
        firstRows.AddRange(periods.Select(period => period.First()));
        (loads, costs) = (ByPeriod(rows.Required("Load")), ByPeriod(rows.Required("TotalCost")));
        if (!hasUnits)
        {
            return;
        }

        double[] outputs = rows.Required("Output");
        var cells = periods.SelectMany((period, place) => period.Select(row => (row, place)));
        foreach (var own in cells.GroupBy(cell => rows.Names[cell.row]))
        {
            units.Add(new(own.Key, new double[periods.Count]));
            own.ToList().ForEach(cell => units[^1].Values[cell.place] += outputs[cell.row]);
        }

        var unmet = periods.Where((period, at) => !ResultTable.AddsUp(period.Select(row => outputs[row]), loads[at]));
        if (unmet.FirstOrDefault() is { } odd)
        {
            Distrust($"The outputs of period {odd.Key} do not add up to its Load");
        }
    }

    public override string Title => "Dispatch of a load profile";

    public override string Question => "Which outputs meet the load of each period at the least cost?";

    public override string Sentence =>
        $"Meeting loads from {Words.Amount(loads.Min())} to {Words.Amount(loads.Max(), unit)} "
        + $"over {Words.Count(loads.Length, "period")} costs {Words.Amount(costs.Sum())} in all.";

    public override IEnumerable<(string, string)> Figures =>
    [
        ("Periods", Words.Number(loads.Length)),
        ("Peak load", Words.Amount(loads.Max(), unit)),
        ("Total cost", Words.Amount(costs.Sum())),
        ("Highest marginal cost", Words.Number(Prices.Max())),
    ];

    public override IEnumerable<string?> Assumptions => Terms.Assumptions;

    public override StepMap Map => (IsPriced ? AllocationMaps.Priced(Terms) : AllocationMaps.Searched(Terms))
        .With("Curves", units.Count > 0 ? Words.Count(units.Count, "unit") : null)
        .With("Load", ByPeriod(Rows.Numbers("Load"))).With("ShadowPrice", Prices).With("Output", Rows.Numbers("Output"))
        .With("TotalCost", ByPeriod(Rows.Numbers("TotalCost")));

    public override Grid Grid => new(loads.Length,
    [
        new("Period", period => Labels[period], IsText: true),
        new(Words.In("Load", unit), period => Words.Amount(loads[period])),
        .. units.Count > 6 ? []
            : units.Select(each => new GridColumn(each.Name, period => Words.Number(each.Values[period]))),
        new("Cost", period => Words.Amount(costs[period])),
        new("Marginal cost", period => Words.Number(Prices[period])),
    ]);

    protected override Claim StatedClaim =>
        Claim.OfEach(Rows, "period", "other split of its load is cheaper", firstRows);

    protected override IEnumerable<Picture> Charts =>
        [new(PictureKind.Profile, units.Count > 0 ? "Who meets the load" : "Load and price", Draw)];

    private static AllocationTerms Terms => AllocationTerms.Dispatch;

    private bool IsPriced =>
        Rows.Numbers("Gap").Max() <= Proof.ExactTolerance && !Rows.Table.HasValues(Input.Columns.E);

    private double?[] Prices => field ??= ByPeriod(Rows.Numbers("ShadowPrice"));

    private string[] Labels => field ??=
        [.. firstRows.Select((row, place) => Rows.Texts("Period")[row] ?? Words.Number(place + 1))];

    protected override Section? Outlook() => Prices.Max() is not { } dearest ? null : new(
        "What more load would cost",
        $"At the margin, a further {unit ?? "unit"} costs from {InPeriod(Prices.Min())} to {InPeriod(dearest)}.");

    private string InPeriod(double? price) => $"{Words.Number(price)} in period {Labels[Array.IndexOf(Prices, price)]}";

    private void Draw(Canvas canvas) => PeriodPictures.Profile(
        canvas,
        Labels,
        units,
        new(Words.In(units.Count > 0 ? "Output" : "Load", unit), loads),
        new(Terms.Price, [.. Prices.Select(price => price ?? double.NaN)]));

    /// <summary>The rows of separate solves: a new one starts where the load changes or a name comes again.</summary>
    private static IEnumerable<IGrouping<int, int>> Solves(ResultTable rows, bool hasUnits)
    {
        var (seen, loads, solve) = (new HashSet<string>(), rows.Numbers("Load"), 0);
        return rows.Rows.GroupBy(row =>
        {
            if (row == 0 || !hasUnits || loads[row] != loads[row - 1] || !seen.Add(rows.Names[row]))
            {
                (seen, solve) = (hasUnits ? [rows.Names[row]] : seen, solve + 1);
            }

            return solve;
        });
    }

    private T[] ByPeriod<T>(T[] byRow) => [.. firstRows.Select(row => byRow[row])];
}

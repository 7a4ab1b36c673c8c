namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>A few steps along a frontier, with what each costs and gains.</summary>
internal static class FrontierSteps
{
    private const int MostSteps = 6;

    /// <summary>Null for a frontier of one point.</summary>
    /// <param name="points">By rising cost.</param>
    /// <param name="name">The heading for <see cref="Outcome.Text"/>.</param>
    /// <param name="harm">What <see cref="Outcome.Loss"/> counts.</param>
    public static Section? Of(ResultTable rows, (double Cost, Outcome Outcome)[] points, string name, string harm)
    {
        double least = points[0].Cost, most = points[^1].Cost;
        double BudgetAt(int step) => step == MostSteps ? most : least + ((most - least) * step / MostSteps);
        var stops = Enumerable.Range(0, MostSteps + 1)
            .Select(step => points.Last(point => point.Cost <= BudgetAt(step))).Distinct().ToArray();
        string Avoided(int row) => stops[row].Outcome.Loss is > 0 and var before
            ? Words.Percent(1 - (stops[row + 1].Outcome.Loss / before))
            : "";
        const string Text = "Each row steps up from the one before, starting at the cheapest.";
        return stops.Length < 2 ? null : new("What more money would buy", Text, new(
            stops.Length - 1,
            new("Cost", row => rows.Money(stops[row + 1].Cost)),
            new("Extra cost", row => rows.Money(stops[row + 1].Cost - stops[row].Cost)),
            new(name, row => stops[row + 1].Outcome.Text),
            new($"{Words.Capital(harm)} avoided", Avoided)));
    }
}

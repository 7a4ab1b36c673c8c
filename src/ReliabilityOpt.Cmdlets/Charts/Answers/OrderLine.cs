namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>So many of one part to buy.</summary>
/// <param name="Row">That of the result, which holds the user's own columns.</param>
internal sealed record OrderLine(string Name, int Row, double Count, double UnitCost)
{
    private const int MostLines = 25, DearestLines = 15;

    public double Cost => Count * UnitCost;

    /// <summary>The lines that are not empty, with their total. Of many, the dearest are listed.</summary>
    public static Section Section(ResultTable rows, List<OrderLine> all)
    {
        all = all.FindAll(line => line.Count > 0);
        if (all.Count == 0)
        {
            return new("What to buy", "Nothing.");
        }

        var lines = all.Count <= MostLines ? all : [.. all.OrderByDescending(line => line.Cost).Take(DearestLines)];
        OrderLine[] rest = [.. all.Except(lines)];
        Func<int, string> Cells(Func<OrderLine, string> ofLine, string ofRest = "") =>
            place => place < lines.Count ? ofLine(lines[place]) : ofRest;
        GridColumn Sum(string heading, Func<OrderLine, double> amount, Func<double?, string> show) =>
            new(heading, Cells(line => show(amount(line)), show(rest.Sum(amount)))) { Foot = show(all.Sum(amount)) };

        var grid = new Grid(lines.Count + Math.Min(rest.Length, 1),
        [
            new("Item", Cells(line => line.Name, Words.Count(rest.Length, "other item")), IsText: true)
            {
                Foot = "Total",
            },
            .. rows.OwnColumns(withResources: false)
                .Select(own => own with { CellAt = Cells(line => own.CellAt(line.Row)) }),
            Sum("Buy", line => line.Count, count => Words.Number(count)),
            new("Unit cost", Cells(line => rows.Money(line.UnitCost))),
            Sum("Cost", line => line.Cost, rows.Money),
        ]);
        string text = rest.Length == 0 ? ""
            : $"These are the {DearestLines} dearest of {Words.Count(all.Count, "item")}. The last table has them all.";
        return new("What to buy", text, grid);
    }
}

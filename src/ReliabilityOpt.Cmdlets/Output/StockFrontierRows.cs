using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Spares;

namespace ReliabilityOpt.Cmdlets.Output;

/// <summary>The rows of a frontier of spares, cheapest first. Each has its own proof, for its own cost.</summary>
internal static class StockFrontierRows
{
    public static Result From(IReadOnlyList<StockFrontierPoint> points, SpareTable spares)
    {
        var result = new Result(spares.Problem.IsVoyage ? "VoyageFrontier" : "SpareFrontier", points.Count);
        foreach (var (name, valueOf) in StockRows.SystemValues(spares).OrderBy(value => value.Name != "TotalCost"))
        {
            result.Item(name, row => valueOf(points[row].Solution.Stock));
        }

        string[] labels = [.. spares.Items.Select(item =>
            item.Rows[0].Text(Columns.Option) is { } option ? $"{item.Name} ({option})" : item.Name)];
        return result.Item("Supported", row => points[row].IsOnHull)
            .Item("Stocks", row => SpreadsheetText.Escape(TextOf(points[row].Solution.Stock, spares, labels)))
            .Item("Status", row => points[row].Solution.Proof.Status.ToString())
            .Item("Bound", row => points[row].Solution.Proof.Bound)
            .Item("Gap", row => points[row].Solution.Proof.Gap);
    }

    /// <summary>The frontier's size and ends. It is Optimal only if every point is; its gap is the largest.</summary>
    public static Result Summary(IReadOnlyList<StockFrontierPoint> points, SpareTable spares)
    {
        var last = points[points.Count - 1].Solution;
        var result = new Result("SpareFrontier", 1)
            .System("Points", points.Count)
            .System("LeastCost", Amounts.ToDouble(points[0].Solution.Stock.Cost));
        foreach (var (name, valueOf) in StockRows.SystemValues(spares))
        {
            result.System(name, valueOf(last.Stock));
        }

        bool isProved = points.All(point => point.Solution.Proof.Status == SolveStatus.Optimal);
        var status = isProved ? SolveStatus.Optimal : SolveStatus.Feasible;
        return result.Proof(new(status, last.Proof.Bound, points.Max(point => point.Solution.Proof.Gap)));
    }

    /// <summary>Such as "Pump x2; Valve x3 (North 1, Depot 2)", without the items that have none.</summary>
    private static string TextOf(StockEvaluation stock, SpareTable spares, string[] labels)
    {
        string Split(int item) => !stock.Items[item].Item.HasDepot ? "" : $" ({string.Join(", ", stock.Items[item].Stock
            .Select((count, point) => count == 0 ? null : $"{spares.Items[item].Lines[point].Site} {count}")
            .OfType<string>())})";

        return string.Join("; ", Enumerable.Range(0, labels.Length).Where(item => stock.Items[item].Total > 0)
            .Select(item => $"{labels[item]} x{stock.Items[item].Total}{Split(item)}"));
    }
}

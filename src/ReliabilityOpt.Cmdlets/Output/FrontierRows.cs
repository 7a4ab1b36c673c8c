using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Output;

/// <summary>The rows of a frontier, cheapest first. Each has its own proof, for a budget of its own cost.</summary>
internal sealed class FrontierRows(IReadOnlyList<FrontierPoint> points, BlockTable blocks)
{
    private readonly BlockOptions options = blocks.Options;

    public Result All()
    {
        var result = new Result(options.Availability ? "AvailabilityFrontier" : "Frontier", points.Count)
            .Item("TotalCost", row => Amounts.ToDouble(points[row].Cost))
            .Chances("System", options, row => points[row].Reliability);
        foreach (var (name, value) in MeasureColumns.OfOutages(options))
        {
            result.Item(name, row => value(points[row].Outages!.Value));
        }

        if (options.DowntimePrice is { } price)
        {
            result.Item("LifeCycleCost", row => Goal.LifeCycleCost(points[row].Cost, price, points[row].Reliability));
        }

        return result.Percentiles(points, blocks)
            .Item("Supported", row => points[row].Supported)
            .Item("ShadowPrice", row => points[row].ShadowPrice)
            .Item("Design", row => SpreadsheetText.Escape(points[row].Design))
            .Item("Status", row => points[row].Proof.Status.ToString())
            .Item("Bound", row => points[row].Proof.Bound)
            .Item("Gap", row => points[row].Proof.Gap);
    }

    /// <summary>The frontier's size and ends. It is Optimal only if every point is; its gap is the largest.</summary>
    public Result Summary()
    {
        var last = points[points.Count - 1];
        bool isProved = points.All(point => point.Proof.Status == SolveStatus.Optimal);
        var status = isProved ? SolveStatus.Optimal : SolveStatus.Feasible;
        return new Result("Frontier", 1)
            .System("Points", points.Count)
            .System("SupportedPoints", points.Count(point => point.Supported))
            .System("LeastCost", Amounts.ToDouble(points[0].Cost))
            .OfSystem(options, last.Reliability, last.Outages)
            .Percentiles(last.Fitted, blocks)
            .System("TotalCost", Amounts.ToDouble(last.Cost))
            .System("ShadowPrice", last.ShadowPrice)
            .Proof(new(status, last.Proof.Bound, points.Max(point => point.Proof.Gap)));
    }
}

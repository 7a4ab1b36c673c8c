using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Output;

/// <summary>The rows of a frontier, cheapest first. Each has its own proof, for a budget of its own cost.</summary>
internal static class FrontierRows
{
    public static Result From(IReadOnlyList<FrontierPoint> points) => new Result("Frontier", points.Count)
        .Item("TotalCost", row => Amounts.ToDouble(points[row].Cost))
        .Item("SystemReliability", row => points[row].Reliability.Works)
        .Item("SystemUnreliability", row => points[row].Reliability.Fails)
        .Item("Supported", row => points[row].Supported)
        .Item("ShadowPrice", row => points[row].ShadowPrice)
        .Item("Design", row => SpreadsheetText.Escape(points[row].Design))
        .Item("Status", row => points[row].Proof.Status.ToString())
        .Item("Bound", row => points[row].Proof.Bound)
        .Item("Gap", row => points[row].Proof.Gap);

    /// <summary>The frontier's size and ends. It is Optimal only if every point is; its gap is the largest.</summary>
    public static Result Summary(IReadOnlyList<FrontierPoint> points)
    {
        var last = points[points.Count - 1];
        bool isProved = points.All(point => point.Proof.Status == SolveStatus.Optimal);
        var status = isProved ? SolveStatus.Optimal : SolveStatus.Feasible;
        return new Result("Frontier", 1)
            .System("Points", points.Count)
            .System("SupportedPoints", points.Count(point => point.Supported))
            .System("LeastCost", Amounts.ToDouble(points[0].Cost))
            .System("SystemReliability", last.Reliability.Works)
            .System("SystemUnreliability", last.Reliability.Fails)
            .System("TotalCost", Amounts.ToDouble(last.Cost))
            .System("ShadowPrice", last.ShadowPrice)
            .Proof(new(status, last.Proof.Bound, points.Max(point => point.Proof.Gap)));
    }
}

using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Hierarchy.Global;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Redundancy.Frontier;

namespace ReliabilityOpt.Core.Hierarchy.Frontier;

/// <summary>What each budget buys in a tree, up to a largest one.</summary>
/// <remarks>
/// With catalogue parts only, every undominated design is listed. With cost curves, or where that list is too long, one search
/// answers many budgets at once: they share every block's curve.
/// </remarks>
internal sealed class TreeFrontier
{
    public const int DefaultPoints = 40;

    /// <summary>The work, about half a second's, after which a thinned frontier is not worth listing whole.</summary>
    private const long StepsBeforeSampling = 100_000_000;

    /// <summary>The work that each second of the time limit allows a whole list, which leaves time to sample in its place.</summary>
    private const double StepsPerSecond = 50_000_000;

    /// <summary>What a design that is held takes for each block, with its evaluation and text.</summary>
    private const int BytesPerBlock = 200;

    private readonly CanonicalOrder order;
    private readonly CheapestDesign cheapest;
    private readonly BlockCurves curves;
    private readonly decimal budget;
    private readonly SolveContext context;

    private TreeFrontier(BlockSystem system, decimal budget, SolveContext context)
    {
        Posing.Check(system, new(budget));
        (order, this.budget, this.context) = (new(system), budget, context);
        (cheapest, curves) = (new(order.Sorted), new(order.Sorted, context));
        cheapest.Require(budget);
    }

    private long MostPoints => Math.Min(Limits.Rows, context.MemoryCapBytes / 2 / (BytesPerBlock * (2L + curves.System.Blocks.Count)));

    /// <param name="points">At most so many, spread evenly over the costs; null for all, or <see cref="DefaultPoints"/> of a curve.</param>
    /// <returns>From the cheapest to the most reliable.</returns>
    public static IReadOnlyList<FrontierPoint> Solve(BlockSystem system, decimal budget, int? points, double? tolerance, SolveContext context)
    {
        var frontier = new TreeFrontier(system, budget, context);
        if (points > frontier.MostPoints)
        {
            throw ProblemException.LimitExceeded($"{frontier.MostPoints:N0} points is the limit for a table of this size. Lower -Points.");
        }

        return frontier.Listed(points) ?? frontier.Sampled(points ?? (int)Math.Clamp(frontier.MostPoints, 1, DefaultPoints), tolerance);
    }

    private List<FrontierPoint>? Listed(int? points)
    {
        if (curves.Grain is not { } grain)
        {
            return null;
        }

        try
        {
            long steps = (long)Math.Min(context.TimeLimitSeconds * StepsPerSecond, points is null ? 1e18 : StepsBeforeSampling);
            var list = budget < grain * (1L << 61) ? new DesignList(curves, budget, steps, context) : null;
            if (list?.Costs is { } costs && Math.Min(costs.Length, points ?? int.MaxValue) is var count && count <= MostPoints)
            {
                var hull = Hull.Of(costs, list.Hazards, lastSlope: null);
                return [.. StageFrontier.Spread(costs, count).Select(index =>
                {
                    context.Cancellation.ThrowIfCancellationRequested();
                    var design = Verify(list.Design(index));
                    return Point(design, hull[index], Proof.OfReliability(design.Hazard, design.Hazard, 0));
                })];
            }
        }
        catch (SearchStoppedException)
        {
            // Sampling takes over.
        }

        if (points is null)
        {
            context.Warn($"There are too many designs to list in the time and memory allowed, so up to {DefaultPoints} budgets are shown. Choose their number with -Points, or lower -Budget.");
        }

        return null;
    }

    private List<FrontierPoint> Sampled(int points, double? tolerance)
    {
        var aims = new List<BudgetAim>();
        foreach (decimal amount in Budgets(points))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            aims.Add(GlobalSolver.MostReliable(curves, cheapest, amount, tolerance));
        }

        var ending = TreeSearch.Run(curves, aims, context);
        cheapest.Working(aims[^1].Best, budget);
        aims = [.. aims.Where((aim, i) => aim.Best.Reliability.Works > 0 || i == aims.Count - 1)];

        // A design stays only if it beats all that cost no more. Its bound holds for its own cost, which is within its budget.
        var kept = new List<(Evaluation Design, Proof Proof)>();
        foreach (var aim in aims.OrderBy(aim => aim.Best.Cost).ThenBy(aim => aim.Best.Hazard))
        {
            double last = kept.Count == 0 ? double.PositiveInfinity : kept[^1].Design.Hazard;
            if (aim.Best.Hazard * (1 + Aim.Tie) < last && last > Accuracy.LeastHazard)
            {
                context.Cancellation.ThrowIfCancellationRequested();
                var design = Verify(aim.Best.Design);
                kept.Add((design, aim.ProofOf(design)));
            }
        }

        if (aims.Count(aim => aim.Proof.Status != SolveStatus.Optimal) is > 0 and int unproved)
        {
            context.Warn($"{unproved:N0} of the {aims.Count:N0} budgets were not solved to a proof: see Status and Gap. {TreeSearch.Cause(ending, context)}");
        }

        double? lastSlope = curves.Grain is null ? MarginalValues.Solution(kept[^1].Design, Proof.None).ShadowPrice : null;
        var hull = Hull.Of([.. kept.Select(point => Amounts.ToDouble(point.Design.Cost))], [.. kept.Select(point => point.Design.Hazard)], lastSlope);
        return [.. kept.Select((point, i) => Point(point.Design, hull[i], point.Proof))];
    }

    /// <summary>Evenly from the least budget, or from a step above it if that buys nothing. They are rounded to read well.</summary>
    private IEnumerable<decimal> Budgets(int points)
    {
        int steps = cheapest.IsAttained ? points - 1 : points;
        decimal step = (budget - cheapest.LeastBudget) / Math.Max(1, steps);
        int decimals = step == 0 ? 28 : (int)Math.Clamp(Math.Ceiling(1 - Math.Log10((double)step)), 0, 28);
        return Enumerable.Range(steps - points + 1, points)
            .Select(taken => taken == steps ? budget : taken == 0 ? cheapest.LeastBudget : Math.Round(cheapest.LeastBudget + (taken * step), decimals))
            .Distinct();
    }

    private Evaluation Verify(Design sorted) => Posing.WithinUnitLimit(DesignCheck.Verify(order.Restore(sorted), new(budget)));

    private static FrontierPoint Point(Evaluation design, (bool IsOn, double? Slope) hull, Proof proof) =>
        new(design.Cost, design.Reliability, hull.IsOn, hull.Slope, DesignText.Of(design.Design), proof);
}

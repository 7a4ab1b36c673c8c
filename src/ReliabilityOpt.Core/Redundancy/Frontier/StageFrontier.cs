using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Redundancy.Choices;
using ReliabilityOpt.Core.Redundancy.Pricing;

namespace ReliabilityOpt.Core.Redundancy.Frontier;

/// <summary>Lists the designs of stages in series that no other beats on both cost and reliability, up to the budget.</summary>
/// <remarks>
/// Merging the stages takes about stages × choices × designs steps. Under other limits its lists would hold every trade between
/// them, so there each design is solved as a problem of its own. So are the points wanted of a frontier too long to list.
/// </remarks>
internal sealed class StageFrontier
{
    /// <summary>The work, about half a second's, after which a thinned frontier is not worth listing whole.</summary>
    private const long StepsBeforeSampling = 50_000_000;

    /// <summary>The work of setting up one solve.</summary>
    private const long StepsPerSolve = 20_000;

    private readonly RedundancyProblem problem;
    private readonly StageKinds kinds;
    private readonly Effort effort;
    private readonly long bytesPerDesign;

    private StageFrontier(RedundancyProblem problem, SolveContext context)
    {
        (this.problem, kinds, effort) = (problem, problem.Kinds(), new Effort(context));
        bytesPerDesign = 200 + (sizeof(char) * DesignText.Length(problem.System));
    }

    private BudgetSweep Sweep => field ??= new(problem, kinds, effort);

    /// <param name="points">At most so many, spread evenly over the costs, with both ends; null for all.</param>
    /// <returns>From the cheapest to the most reliable.</returns>
    public static IReadOnlyList<FrontierPoint> Solve(RedundancyProblem problem, int? points, SolveContext context) => new StageFrontier(problem, context).Solve(points);

    /// <summary>The places of so many costs, evenly apart and with both ends.</summary>
    public static int[] Spread(double[] costs, int points)
    {
        var picked = new int[points];
        for (int point = 0, index = -1; point < points; point++)
        {
            double cost = point == points - 1 ? double.PositiveInfinity : costs[0] + ((costs[costs.Length - 1] - costs[0]) * point / (points - 1));
            for (index++; index < costs.Length - points + point && costs[index + 1] <= cost;)
            {
                index++;
            }

            picked[point] = index;
        }

        return picked;
    }

    private List<FrontierPoint> Solve(int? points)
    {
        var context = effort.Context;
        var found = Whole(points);
        if (found is null)
        {
            if (points is null)
            {
                context.Warn($"Listing every design takes longer than the -TimeLimit of {context.TimeLimitSeconds} s, so only {BudgetSweep.PointsWhenOutOfTime} budgets are shown. Ask for some with -Points, or raise -TimeLimit.");
            }

            RequireRoom(points ?? BudgetSweep.PointsWhenOutOfTime);
            found = Sweep.Sample(points ?? BudgetSweep.PointsWhenOutOfTime);
        }

        if (found.Count(point => point.Proof.Status != SolveStatus.Optimal) is > 0 and int unproved)
        {
            context.Warn($"{unproved:N0} of the {found.Count:N0} designs were not proved best within the time and memory allowed. See Status and Gap.");
        }

        return found;
    }

    /// <summary>The points, picked from a list of all; null if that takes too long.</summary>
    private List<FrontierPoint>? Whole(int? points)
    {
        if (problem.Goal.Limits.Count > 0)
        {
            return Stepped(points, lastPrice: null);
        }

        var priced = new Attempt(new Catalog(kinds, problem.Caps, problem.AllowMixing), Aim.MostReliable, effort);
        try
        {
            effort.LastStep = points is null ? long.MaxValue : effort.Steps + StepsBeforeSampling;
            var designs = priced.Dual is null ? null : new UndominatedDesigns(priced.Dual, effort);
            effort.LastStep = long.MaxValue;
            return designs is { Costs.Length: > 0 } ? Listed(designs, priced.Dual!, points) : Stepped(points, priced.Dual?.ShadowPrice);
        }
        catch (SearchStoppedException stop)
        {
            // With mixing it may be the mixes that are too many, not the designs.
            effort.LastStep = long.MaxValue;
            return points is not null || stop.IsOutOfTime ? null
                : problem.AllowMixing ? Stepped(points, priced.Dual?.ShadowPrice)
                : throw ProblemException.LimitExceeded($"Listing every design would pass {RedundancySolver.Reason(stop, effort.Context)}. Ask for some with -Points, or lower -Budget.");
        }
    }

    private List<FrontierPoint> Listed(UndominatedDesigns designs, Dual dual, int? points)
    {
        int count = Math.Min(designs.Costs.Length, points ?? int.MaxValue);
        RequireRoom(count);

        // Beyond the budget the hull goes on at the budget's price.
        double step = kinds.Scales[0].Step;
        var hull = Hull.Of(designs.Costs, designs.Hazards, dual.ShadowPrice * step);
        return [.. Spread(designs.Costs, count).Select((index, done) =>
        {
            effort.Status = () => $"Checking design {done:N0} of {count:N0}";
            effort.Spend(20L * problem.System.Blocks.Count);
            var evaluation = problem.Verify(designs.Design(index));
            var proof = Proof.OfReliability(evaluation.Hazard, evaluation.Hazard, 0);
            return new FrontierPoint(evaluation.Cost, evaluation.Reliability, hull[index].IsOn, hull[index].Slope / step, DesignText.Of(evaluation.Design), proof);
        })];
    }

    /// <param name="lastPrice">The slope of the hull beyond the budget. Under other limits it is not known.</param>
    private List<FrontierPoint>? Stepped(int? points, double? lastPrice)
    {
        var found = new List<(FrontierPoint Point, double Hazard)>();
        long lastStep = points is null ? long.MaxValue : effort.Steps + StepsBeforeSampling;
        foreach (var (evaluation, proof, _) in Sweep.Descend())
        {
            // Only a design that was not proved can be beaten by a cheaper one.
            while (found.Count > 0 && found[found.Count - 1].Hazard >= evaluation.Hazard)
            {
                found.RemoveAt(found.Count - 1);
            }

            found.Add((new(evaluation.Cost, evaluation.Reliability, false, null, DesignText.Of(evaluation.Design), proof), evaluation.Hazard));
            effort.Context.Progress($"{found.Count:N0} designs so far, down to a cost of {evaluation.Cost}");
            effort.SpendRegardless(StepsPerSolve + (200L * problem.System.Blocks.Count));
            RequireRoom(found.Count);
            if (effort.Steps > lastStep || effort.Context.IsOutOfTime())
            {
                return null;
            }
        }

        found.Reverse();
        double[] costs = [.. found.Select(design => Amounts.ToDouble(design.Point.Cost - found[0].Point.Cost))];
        var hull = Hull.Of(costs, [.. found.Select(design => design.Hazard)], lastPrice);
        return [.. Spread(costs, Math.Min(costs.Length, points ?? int.MaxValue)).Select(index => found[index].Point with { Supported = hull[index].IsOn, ShadowPrice = hull[index].Slope })];
    }

    private void RequireRoom(int points)
    {
        long most = Math.Min(Limits.Rows, effort.Context.MemoryCapBytes / 2 / bytesPerDesign);
        if (points > most)
        {
            throw ProblemException.LimitExceeded(
                $"The frontier has at least {points:N0} designs, and {most:N0} is the limit for a table of this size. Ask for fewer with -Points, or lower -Budget.");
        }
    }
}

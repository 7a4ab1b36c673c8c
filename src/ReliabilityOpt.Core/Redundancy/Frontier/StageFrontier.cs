using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Redundancy.Choices;
using ReliabilityOpt.Core.Redundancy.Pricing;

namespace ReliabilityOpt.Core.Redundancy.Frontier;

/// <summary>Lists the designs of stages in series that no other beats on both cost and reliability, up to the budget.</summary>
/// <remarks>
/// The work is about stages × choices × designs. Where that is too much and only some points are wanted, each is solved as a
/// problem of its own.
/// </remarks>
internal sealed class StageFrontier
{
    /// <summary>The work, about half a second's, after which a thinned frontier is not worth listing whole.</summary>
    private const long StepsBeforeSampling = 50_000_000;

    private const int PointsWhenOutOfTime = 20;

    /// <summary>A stage's share of a design's text.</summary>
    private const int BytesPerStage = 40;

    private readonly RedundancyProblem problem;
    private readonly StageKinds kinds;
    private readonly Effort effort;

    private StageFrontier(RedundancyProblem problem, SolveContext context) => (this.problem, kinds, effort) = (problem, problem.Kinds(), new Effort(context));

    /// <param name="points">At most so many, spread evenly over the costs, with both ends; null for all.</param>
    /// <returns>From the cheapest to the most reliable.</returns>
    public static IReadOnlyList<FrontierPoint> Solve(RedundancyProblem problem, int? points, SolveContext context) => new StageFrontier(problem, context).Solve(points);

    private static int[] Spread(double[] costs, int points)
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
        var priced = new Attempt(new Catalog(kinds, problem.Caps, problem.AllowMixing), Aim.MostReliable, effort);
        effort.LastStep = points is null ? long.MaxValue : effort.Steps + StepsBeforeSampling;
        try
        {
            return priced.Dual is not null && new UndominatedDesigns(priced.Catalog, effort) is { Costs.Length: > 0 } designs ? Listed(designs, priced.Dual, points) : Sampled(1);
        }
        catch (SearchStoppedException stop) when (points is not null || stop.IsOutOfTime)
        {
            if (points is null)
            {
                context.Warn($"Listing every design takes longer than the -TimeLimit of {context.TimeLimitSeconds} s, so only {PointsWhenOutOfTime} budgets are shown. Ask for some with -Points, or raise -TimeLimit.");
            }

            return Sampled(points ?? PointsWhenOutOfTime);
        }
        catch (SearchStoppedException stop)
        {
            throw ProblemException.LimitExceeded($"Listing every design would pass {RedundancySolver.Reason(stop, context)}. Ask for some with -Points, or lower -Budget.");
        }
    }

    private List<FrontierPoint> Listed(UndominatedDesigns designs, Dual dual, int? points)
    {
        int count = Math.Min(designs.Costs.Length, points ?? int.MaxValue);
        RequireRoom(count);

        // Beyond the budget the hull goes on at the budget's price. Under other limits it is not known there.
        double? lastSlope = problem.Goal.Limits.Count > 0 ? null : dual.ShadowPrice * kinds.Scales[0].Step;
        var hull = Hull.Of(designs.Costs, designs.Hazards, lastSlope);
        effort.LastStep = long.MaxValue;
        return [.. Spread(designs.Costs, count).Select((index, done) =>
        {
            effort.Status = () => $"Checking design {done:N0} of {count:N0}";
            effort.Spend(20L * problem.System.Blocks.Count);
            var evaluation = problem.Verify(designs.Design(index));
            return Point(evaluation, hull[index].IsOn, hull[index].Slope / kinds.Scales[0].Step, Proof.OfReliability(evaluation.Hazard, evaluation.Hazard, 0));
        })];
    }

    private List<FrontierPoint> Sampled(int points)
    {
        effort.LastStep = long.MaxValue;
        RequireRoom(points);
        var last = Best(problem.Goal.Budget);
        var cheapest = new Attempt(new Catalog(kinds, problem.Caps, problem.AllowMixing), Aim.Cheapest(), effort).Prove();
        decimal most = last.Evaluation.Cost;
        decimal least = cheapest.Selection is { } first ? Math.Min(most, new Evaluation(first.ToDesign(cheapest.Catalog)).Cost) : most;
        var found = new List<FrontierPoint>();
        double hazard = double.NaN;
        for (int point = 0; point < points; point++)
        {
            effort.Context.Progress($"Solving budget {point + 1:N0} of {points:N0}", (double)point / points);
            bool isLast = point == points - 1;
            if (!isLast && point % ((points / PointsWhenOutOfTime) + 1) != 0 && effort.Context.IsOutOfTime())
            {
                continue;
            }

            var (evaluation, proof, _) = isLast ? last : Best(least + ((most - least) / (points - 1) * point));
            if (!(evaluation.Hazard >= hazard))
            {
                // A multiplier reaches the design just when the prices for its own cost leave no gap.
                var dual = new Attempt(new Catalog(kinds, (problem with { Goal = problem.Goal with { Budget = evaluation.Cost } }).Caps, problem.AllowMixing), Aim.MostReliable, effort);
                found.RemoveAll(earlier => earlier.Cost >= evaluation.Cost);
                found.Add(Point(evaluation, dual.Bound >= evaluation.Hazard * (1 - (10 * Aim.SameHazard)), dual.Dual?.ShadowPrice is > 0 and var price ? price : null, proof));
                hazard = evaluation.Hazard;
            }
        }

        if (found.Count(point => point.Proof.Status != SolveStatus.Optimal) is > 0 and int unproved)
        {
            effort.Context.Warn($"{unproved:N0} of the {found.Count:N0} designs were not proved best within the time and memory allowed. See Status and Gap.");
        }

        return found;
    }

    private DesignSolution Best(decimal? budget) =>
        RedundancySolver.Solve(problem with { Goal = problem.Goal with { Budget = budget } }, kinds, RedundancyMethod.Exact, effort).Solution;

    private void RequireRoom(int points)
    {
        long most = Math.Min(Limits.Rows, effort.Context.MemoryCapBytes / 2 / ((long)BytesPerStage * problem.System.Blocks.Count));
        if (points > most)
        {
            throw ProblemException.LimitExceeded(
                $"That is {points:N0} designs, and {most:N0} is the limit for a table of this size. Ask for fewer with -Points, or lower -Budget.");
        }
    }

    private static FrontierPoint Point(Evaluation evaluation, bool supported, double? shadowPrice, Proof proof) =>
        new(evaluation.Cost, evaluation.Reliability, supported, shadowPrice, DesignText.Of(evaluation.Design), proof);
}

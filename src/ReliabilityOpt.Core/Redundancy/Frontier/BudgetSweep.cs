using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Redundancy.Choices;
using ReliabilityOpt.Core.Redundancy.Pricing;

namespace ReliabilityOpt.Core.Redundancy.Frontier;

/// <summary>Finds points of a frontier by solving the problem at one budget after another, which takes little memory.</summary>
internal sealed class BudgetSweep
{
    /// <summary>Once time is up, about so many budgets are still solved, as far as their prices go.</summary>
    public const int PointsWhenOutOfTime = 20;

    private readonly RedundancyProblem problem;
    private readonly StageKinds kinds;
    private readonly Effort effort;
    private readonly DesignSolution last;
    private readonly decimal leastCost;

    /// <exception cref="ProblemException">No design fits.</exception>
    public BudgetSweep(RedundancyProblem problem, StageKinds kinds, Effort effort)
    {
        (this.problem, this.kinds, this.effort) = (problem, kinds, effort);
        last = Best(problem.Goal.Budget);
        var cheapest = Priced(problem.Goal.Budget, Aim.Cheapest()).Prove();
        leastCost = cheapest.Selection is { } first ? Math.Min(last.Evaluation.Cost, new Evaluation(first.ToDesign()).Cost) : last.Evaluation.Cost;
    }

    /// <summary>Every undominated design, dearest first: each is the best that costs less than the one before.</summary>
    public IEnumerable<DesignSolution> Descend()
    {
        var solution = last;
        for (; solution.Evaluation.Cost > leastCost; solution = Best(Math.Max(leastCost, kinds.Scales[0].JustBelow(solution.Evaluation.Cost))))
        {
            yield return solution;
        }

        yield return solution;
    }

    /// <summary>The best designs at so many evenly spaced budgets, cheapest first and each once.</summary>
    public List<FrontierPoint> Sample(int points)
    {
        var found = new List<FrontierPoint>();
        var (hazard, hasSkipped) = (double.NaN, false);
        for (int point = 0; point < points; point++)
        {
            effort.Context.Progress($"Solving budget {point + 1:N0} of {points:N0}", (double)point / points);
            bool isLast = point == points - 1;
            if (!isLast && point % (((points - 1) / PointsWhenOutOfTime) + 1) != 0 && effort.Context.IsOutOfTime())
            {
                hasSkipped = true;
                continue;
            }

            var (evaluation, proof, _) = isLast ? last : Best(leastCost + ((last.Evaluation.Cost - leastCost) / (points - 1) * point));
            if (!(evaluation.Hazard >= hazard))
            {
                // A multiplier reaches the design just when the prices for its own cost leave no gap.
                var priced = Priced(evaluation.Cost, Aim.MostReliable);
                bool isSupported = priced.Bound >= evaluation.Hazard * (1 - (10 * Aim.SameHazard));
                found.RemoveAll(earlier => earlier.Cost >= evaluation.Cost);
                found.Add(new(evaluation.Cost, evaluation.Reliability, isSupported, priced.Dual?.ShadowPrice is > 0 and var price ? price : null, DesignText.Of(evaluation.Design), proof));
                hazard = evaluation.Hazard;
            }
        }

        if (hasSkipped)
        {
            effort.Context.Warn($"The -TimeLimit of {effort.Context.TimeLimitSeconds} s was reached, so fewer budgets were solved than -Points asks for.");
        }

        return found;
    }

    private RedundancyProblem Within(decimal? budget) => problem with { Goal = problem.Goal with { Budget = budget } };

    private Attempt Priced(decimal? budget, Aim aim) => new(new Catalog(kinds, Within(budget).Caps, problem.AllowMixing), aim, effort);

    private DesignSolution Best(decimal? budget)
    {
        effort.HeldBytes = 0;
        return RedundancySolver.Solve(Within(budget), kinds, RedundancyMethod.Exact, effort).Solution;
    }
}

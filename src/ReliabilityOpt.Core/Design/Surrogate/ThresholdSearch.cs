using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Design;

/// <summary>Closes the gap that the envelopes leave in a tree of catalogue parts.</summary>
/// <remarks>
/// For a threshold a little above the bound, the envelopes of the surrogate relaxation rule out most designs of every
/// module. The rest are listed, and the knapsack finds the best that they make. If that is within the threshold, it is
/// the optimum. If not, the threshold is the new bound, and the next lies further on.
/// </remarks>
internal static class ThresholdSearch
{
    private const double FirstStep = 2e-3;
    private const double Growth = 2;

    /// <param name="start">It has a design.</param>
    /// <param name="weights">By resource, for the relaxation.</param>
    public static SearchOutcome Run(DesignSearch search, DesignProblem problem, SearchOutcome start, double[] weights)
    {
        var (goal, bound, incumbent) = (problem.Goal, start.Bound, new IncumbentDesign(problem.Goal));
        incumbent.Offer(start.Best);
        try
        {
            var relaxation = new SurrogateRelaxation(problem, weights, null, search.Work.Context);
            for (double step = FirstStep; ; step *= Growth)
            {
                double threshold = bound > 0 ? Math.Min(bound * Math.Exp(step), incumbent.Value) : incumbent.Value;
                var outcome = relaxation.CeilingsAt(Math.Max(threshold, Losses.Least)) is { } ceilings
                    ? new StageSearch(search.Stages, goal, search.Work, ceilings).Run()
                    : SearchOutcome.Infeasible;
                incumbent.Offer(outcome.Best);
                bound = Math.Max(bound, Math.Min(threshold, outcome.Bound));
                bool isCloseEnough =
                    problem.GapToProve > Proof.ExactTolerance && problem.IsProved(incumbent.Best!, bound);
                if (outcome.Stop is not null || incumbent.Value <= threshold || isCloseEnough)
                {
                    return new(incumbent.Best, bound, outcome.Stop);
                }
            }
        }
        catch (SearchStoppedException stop)
        {
            return new(incumbent.Best, bound, stop.Reason);
        }
    }
}

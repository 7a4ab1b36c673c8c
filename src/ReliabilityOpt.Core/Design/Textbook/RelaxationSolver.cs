using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>Fractional unit counts, and what they would give.</summary>
/// <param name="Stages">By block index; the reliability is that of all a stage's copies.</param>
internal sealed record RelaxedDesign(IReadOnlyList<(double Units, Probability Reliability)> Stages, Probability Reliability, double Cost, double ShadowPrice, Proof Proof);

/// <summary>Solves the <see cref="Relaxation"/> of a problem with a budget, and checks the answer.</summary>
internal static class RelaxationSolver
{
    /// <param name="approximate">Use the high-reliability approximation, which the exact relaxation then bounds.</param>
    public static RelaxedDesign Solve(BlockSystem system, decimal budget, bool approximate, SolveContext context)
    {
        var problem = new DesignProblem(system, new Goal(budget));
        Relaxation.RequireStages(problem, method: null);
        var search = new DesignSearch(problem, new(context));
        var (kinds, analysis) = (search.Stages.Kinds, new InfeasibilityAnalysis(search, problem.Goal));
        _ = analysis.Cheapest() ?? throw analysis.Explain();
        var exact = new Relaxation(search.Stages, problem.Goal, approximate: false, context);
        var shown = approximate ? new Relaxation(search.Stages, problem.Goal, approximate: true, context) : exact;
        var stages = new (double Units, Probability Reliability)[system.Blocks.Count];
        for (int kind = 0; kind < kinds.Count; kind++)
        {
            double units = shown.Units(kind) is var own && own <= Limits.UnitsPerBlock ? own : throw new ProblemException(ErrorKind.LimitExceeded, new TooManyUnits(kinds.Stage(kind), own));
            for (int copy = 0; copy < kinds.Copies(kind); copy++)
            {
                stages[kinds.Stage(kind, copy).Index] = (units, shown.Reliability(kind, units).Repeated(kinds.Stage(kind).Quantity));
            }
        }

        double cost = CompensatedSum.Of(system.Leaves.Select(stage => stages[stage.Index].Units * stage.Quantity * Amounts.ToDouble(stage.Parts[0].Cost)));
        double limit = Amounts.ToDouble(budget);
        return cost <= limit * (1 + 1e-12)
            ? new(stages, Probability.FromHazard(shown.Hazard), cost >= limit * (1 - 1e-12) ? limit : cost, shown.ShadowPrice, Proof.OfReliability(shown.Hazard, exact.Hazard, Proof.ExactTolerance))
            : throw ProblemException.FailedCheck($"it costs {cost}, over the budget of {budget}");
    }
}

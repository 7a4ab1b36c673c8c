using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>Fractional unit counts, and what they would give.</summary>
/// <param name="Stages">By block index; the reliability is that of all a stage's copies.</param>
internal sealed record RelaxedDesign(
    IReadOnlyList<(double Units, Probability Reliability)> Stages,
    Probability Reliability, double Cost, double ShadowPrice, Proof Proof);

/// <summary>Solves the <see cref="Relaxation"/> of a problem with a budget, and checks the answer.</summary>
internal static class RelaxationSolver
{
    /// <param name="approximate">Use the high-reliability approximation, which the exact relaxation bounds.</param>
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
        double[] units = shown.Counts(Limits.UnitsPerBlock);
        for (int kind = 0; kind < kinds.Count; kind++)
        {
            var reliability = shown.Reliability(kind, units[kind]).Repeated(kinds.Stage(kind).Quantity);
            for (int copy = 0; copy < kinds.Copies(kind); copy++)
            {
                stages[kinds.Stage(kind, copy).Index] = (units[kind], reliability);
            }
        }

        double limit = Amounts.ToDouble(budget), hazard = shown.Hazard;
        double cost = CompensatedSum.Of(system.Leaves.Select(
            stage => stages[stage.Index].Units * stage.Quantity * Amounts.ToDouble(stage.Parts[0].Cost)));
        cost = Math.Abs(cost - limit) <= 1e-12 * limit ? limit : cost;
        var proof = Proof.OfReliability(hazard, exact.Hazard, Proof.ExactTolerance);
        return cost <= limit
            ? new(stages, Probability.FromHazard(hazard), cost, shown.ShadowPrice, proof)
            : throw ProblemException.FailedCheck($"it costs {cost}, over the budget of {budget}");
    }
}

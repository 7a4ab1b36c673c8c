using ReliabilityOpt.Core.Allocation;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Design;

internal enum DesignMethod
{
    /// <summary>The proved optimum.</summary>
    Exact,

    /// <summary>The same, but a list of stages is treated as a tree too: it must work, and it gets marginal values.</summary>
    Global,

    /// <summary>The best design that the stages choose on their own at some multipliers (Everett's method).</summary>
    Lagrange,

    /// <summary>The best way of rounding each count of the relaxation down or up.</summary>
    Hypercube,

    /// <summary>The relaxation rounded to the nearest counts, and mended greedily.</summary>
    Rounding,

    /// <summary>Tan and Li's local method for trees.</summary>
    Coordination,
}

/// <summary>The one entry for every block table: validates the problem, searches, and checks and explains the result.</summary>
internal static class DesignSolver
{
    public static DesignSolution Solve(DesignProblem problem, DesignMethod method, SolveContext context)
    {
        if (method == DesignMethod.Coordination)
        {
            return CoordinationSolver.Solve(problem, context);
        }

        var search = new DesignSearch(problem, new(context), asTree: method == DesignMethod.Global);
        if (method is not (DesignMethod.Exact or DesignMethod.Global))
        {
            Relaxation.RequireStages(problem, method);
        }

        var (outcome, design) = search.Solve(problem.Goal, method);
        var proof = problem.ProofOf(design, outcome.Bound);
        if (outcome.Stop is { } reason && proof.Status != SolveStatus.Optimal)
        {
            context.Warn(new DesignUnproved(context.StopFor(reason), proof.Gap, problem.System.HasCurves));
        }

        if (double.IsPositiveInfinity(design.Hazard))
        {
            context.Warn(new EveryDesignFails(problem.System.Leaves.First(leaf => design.ReliabilityOf(leaf).Works == 0)));
        }
        else if (design.Hazard is > 0 and <= 2 * Losses.Least && problem.Goal.Target is null)
        {
            context.Warn(new BudgetBeyondUse(design.Cost));
        }

        return search.AsTree ? MarginalValues.Solution(design, proof) : new(design, proof, outcome.ShadowPrice);
    }
}

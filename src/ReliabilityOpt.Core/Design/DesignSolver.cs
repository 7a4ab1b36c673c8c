using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Design;

internal enum DesignMethod
{
    /// <summary>The proved optimum.</summary>
    Exact,

    /// <summary>The same, but a list of stages counts as a tree: it must work, and it gets marginal values.</summary>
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

/// <summary>The one entry for every block table: searches by a method, and warns of what the answer lacks.</summary>
internal static class DesignSolver
{
    public static DesignSolution Solve(DesignProblem problem, DesignMethod method, SolveContext context)
    {
        bool isExact = method is DesignMethod.Exact or DesignMethod.Global;
        if (!isExact && (problem.Goal.FailureCost is not null
            || (method != DesignMethod.Lagrange && problem.System.Leaves.Any(leaf => leaf.HasOwned))))
        {
            throw new ProblemException(ErrorKind.NotSupported, new MethodLacksGoal(method, problem.Goal));
        }

        if (method == DesignMethod.Coordination)
        {
            return CoordinationSolver.Solve(problem, context);
        }

        var search = new DesignSearch(problem, new(context), asTree: method == DesignMethod.Global);
        if (!isExact)
        {
            Relaxation.RequireStages(problem, method);
        }

        var outcome = problem.Goal.FailureCost is null
            ? search.Solve(problem.Goal, isExact ? DesignMethod.Exact : method)
            : new LifeCycleSearch(search).Run();
        var design = search.Verify(outcome.Best!, problem.Goal);
        var proof = problem.ProofOf(design, outcome.Bound);
        if (outcome.Stop is { } reason && proof.Status != SolveStatus.Optimal)
        {
            context.Warn(new DesignUnproved(context.StopFor(reason), proof.Gap, problem.System.HasCurves));
        }

        if (double.IsPositiveInfinity(design.Hazard))
        {
            var dead = problem.System.Leaves.First(leaf => design.ReliabilityOf(leaf).Works == 0);
            context.Warn(new EveryDesignFails(dead));
        }
        else if (design.Hazard is > 0 and <= 2 * Losses.Least && problem.Goal is { Target: null, FailureCost: null })
        {
            context.Warn(new BudgetBeyondUse(design.Cost));
        }

        return search.AsTree ? MarginalValues.Solution(design, proof) : new(design, proof, outcome.ShadowPrice);
    }
}

using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Redundancy.Choices;
using ReliabilityOpt.Core.Redundancy.Pricing;
using ReliabilityOpt.Core.Redundancy.Textbook;

namespace ReliabilityOpt.Core.Redundancy;

internal enum RedundancyMethod
{
    /// <summary>The proved optimum.</summary>
    Exact,

    /// <summary>The best design that the stages choose on their own at some prices.</summary>
    Lagrange,

    /// <summary>The best way of rounding each count of the relaxation down or up.</summary>
    Hypercube,

    /// <summary>The relaxation rounded to the nearest counts, and mended greedily.</summary>
    Rounding,
}

/// <summary>Finds the most reliable design of stages in series within limits, or the cheapest that reaches a target.</summary>
/// <remarks>
/// Stages fail independently, so their hazards −ln R add. Every method starts from the Lagrange multipliers, which take a few
/// passes over the parts and give the bound. The exact method then searches only the few stages that they leave in doubt.
/// </remarks>
internal static class RedundancySolver
{
    public static DesignSolution Solve(RedundancyProblem problem, RedundancyMethod method, SolveContext context)
    {
        var (solution, stop) = Solve(problem, problem.Kinds(), method, new Effort(context));
        if (stop is not null && solution.Proof.Status != SolveStatus.Optimal)
        {
            context.Warn($"The search reached {Reason(stop, context)}. This is the best design found, and its gap to the best possible is at most {solution.Proof.Gap:G2}.");
        }

        if (double.IsPositiveInfinity(solution.Evaluation.Hazard))
        {
            var dead = problem.System.Leaves.First(stage => solution.Evaluation.ReliabilityOf(stage).Works == 0);
            context.Warn($"Every design that fits has a reliability of 0, so this is the cheapest. In it, '{dead.Name}' can't work.");
        }
        else if (solution.Evaluation.Hazard is > 0 and <= 2 * Aim.LeastHazard && problem.Goal.Target is null)
        {
            context.Warn($"The budget is more than can be used: a chance of failure below {Aim.LeastHazard:0e0} counts as none, and this is the cheapest design that gets there.");
        }

        return solution;
    }

    /// <summary>The solution, and why its search was cut short, if it was.</summary>
    public static (DesignSolution Solution, SearchStoppedException? Stop) Solve(RedundancyProblem problem, StageKinds kinds, RedundancyMethod method, Effort effort)
    {
        Attempt Priced(Offering offering, Aim aim) => new(new Catalog(kinds, problem.Caps, problem.AllowMixing, offering), aim, effort);

        if (method is RedundancyMethod.Hypercube or RedundancyMethod.Rounding)
        {
            Relaxation.RequirePlain(problem, $"-Method {method}", "Use -Method Exact or Lagrange.");
        }

        var attempt = problem.Goal.Target switch
        {
            null => Priced(Offering.Working, Aim.MostReliable),
            { Fails: 0 } => Priced(Offering.Perfect, Aim.Cheapest()),
            _ => Priced(Offering.Working, Aim.Cheapest(HazardCap(problem.Goal))),
        };
        if (method == RedundancyMethod.Exact || attempt.Selection is null)
        {
            bool wasPriced = attempt.Selection is not null;
            if (attempt.Prove().Selection is null)
            {
                return WithoutDesign(problem, attempt, effort);
            }

            if (!wasPriced && method == RedundancyMethod.Lagrange)
            {
                throw ProblemException.NotConverged($"-Method Lagrange found no prices at which the stages keep all limits at once, though a design exists. Use -Method Exact.");
            }
        }

        if (method is RedundancyMethod.Hypercube or RedundancyMethod.Rounding && attempt.Catalog.Offering == Offering.Working)
        {
            var (rounded, price, stop) = Shortcuts.Solve(problem, attempt, method, effort);
            return (Checked(problem, attempt, rounded, isProved: false) with { ShadowPrice = price }, stop);
        }

        // A part that can't fail beats any number of units whose chance of failing merely underflows.
        if (attempt.Aim.IsForHazard && attempt.Incumbent.Value <= Aim.LeastHazard && Priced(Offering.Perfect, Aim.Cheapest()).Prove() is { Selection: { } flawless })
        {
            return (new(problem.Verify(flawless.ToDesign()), Proof.OfReliability(0, 0, 0), 0), null);
        }

        attempt = method == RedundancyMethod.Exact || attempt.Dual?.IsSlack == true ? attempt.Economize() : attempt;
        return (Checked(problem, attempt, attempt.Selection!, attempt.IsProved), attempt.Stop);
    }

    /// <summary>Half of the goal's allowance for rounding is kept back for the final check, which adds in another order.</summary>
    public static double HazardCap(Goal goal) => goal.Target is { } target ? (target.Hazard + goal.HazardAllowed) / 2 : double.PositiveInfinity;

    public static string Reason(SearchStoppedException stop, SolveContext context) => FormattableString.Invariant(
        stop.IsOutOfTime ? $"its -TimeLimit of {context.TimeLimitSeconds} s" : (FormattableString)$"its memory cap of {context.MemoryCapBytes >> 20} MB");

    private static DesignSolution Checked(RedundancyProblem problem, Attempt attempt, Selection selection, bool isProved)
    {
        var evaluation = problem.Verify(selection.ToDesign());
        double cost = Amounts.ToDouble(evaluation.Cost);
        var proof = attempt.Aim.IsForHazard
            ? Proof.OfReliability(evaluation.Hazard, isProved || evaluation.Hazard <= Aim.LeastHazard ? evaluation.Hazard : attempt.Bound, Proof.ExactTolerance)
            : Proof.OfMinimum(cost, isProved ? cost : attempt.Catalog.Kinds.Scales[0].AtLeast(attempt.Bound), Proof.ExactTolerance);
        return new DesignSolution(evaluation, proof, attempt.Dual?.ShadowPrice);
    }

    private static (DesignSolution, SearchStoppedException?) WithoutDesign(RedundancyProblem problem, Attempt attempt, Effort effort)
    {
        if (attempt.Stop is { } stop)
        {
            throw ProblemException.NotConverged(
                $"The search reached {Reason(stop, effort.Context)} before it found a design within all limits, or proved that there is none. Loosen a limit{(stop.IsOutOfTime ? ", or raise -TimeLimit" : "")}.");
        }

        var shortfall = new Shortfall(problem, attempt.Catalog.Kinds, effort);
        return double.IsPositiveInfinity(attempt.Aim.HazardCap) && attempt.Catalog.Offering == Offering.Working && shortfall.Cheapest() is { } hopeless
            ? (new(problem.Verify(hopeless.Design), Proof.OfReliability(hopeless.Hazard, hopeless.Hazard, 0), null), null)
            : throw shortfall.Explain();
    }
}

using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>Refuses the problems that have no answer or no model, whatever the method.</summary>
internal static class ProblemValidation
{
    public static void Check(DesignProblem problem)
    {
        var goal = problem.Goal;
        if (goal.Limits.Count > Limits.Resources)
        {
            throw new ProblemException(ErrorKind.LimitExceeded, new TooManyLimits(goal.Limits.Count));
        }

        bool ignoresCost = goal is { Budget: null, Target: null, FailureCost: null };
        foreach (var leaf in problem.System.Leaves)
        {
            for (int index = 0; index < leaf.Parts.Count; index++)
            {
                var part = leaf.Parts[index];
                if (part.Curve is not null ? ignoresCost : (ignoresCost || part.Cost == 0) && IsUnlimited(part))
                {
                    throw new ProblemException(ErrorKind.Unbounded, new UnlimitedPart(leaf, part));
                }

                if (problem.AllowMixing && leaf.Parts.Count > 1 && IsMixWithoutModel(leaf, part))
                {
                    throw new ProblemException(ErrorKind.NotSupported, new MixWithoutModel(leaf, part));
                }
            }

            if (leaf.HasCurve && !leaf.Parts.All(part => part.Model is DifferentiableModel))
            {
                throw new ProblemException(ErrorKind.NotSupported, new CurveWithoutBound(leaf));
            }
        }
    }

    /// <summary>What a tree must pass as well: it must be able to work within the budget or reach the target.</summary>
    /// <param name="searchExplains">Whether a search will find what is in reach within the caps, if any.</param>
    public static void CheckReach(DesignProblem problem, CheapestDesign cheapest, bool searchExplains = false)
    {
        var goal = problem.Goal;
        bool limitsMatter = searchExplains && goal.Limits.Count > 0 && !problem.System.HasCurves;
        if (goal is { Target: null, Budget: { } budget } && !cheapest.IsEnough(budget) && !limitsMatter)
        {
            throw cheapest.TooSmall(budget);
        }

        if (goal.Target is { } target)
        {
            if (target.Works == 0)
            {
                throw new ProblemException(ErrorKind.InvalidInput, new TargetIsZero());
            }

            // Enough units make a chance of failure round to 0, which is not to say that they can't fail.
            var best = BestReachable(problem.System, part => part.BestUnit);
            static Probability IfPerfect(Part part) =>
                part is { Curve: null, Unit.Fails: 0 } ? part.Unit : Probability.Failed;
            if (target.Fails == 0
                ? BestReachable(problem.System, IfPerfect).Hazard > 0
                : best.Hazard > goal.HazardAllowed && (!searchExplains || goal.Caps is [null]))
            {
                var fact = InfeasibilityAnalysis.OutOfReach(new(null, target), best);
                throw new ProblemException(ErrorKind.Infeasible, fact);
            }
        }
    }

    /// <summary>The design that is most reliable, or that others approach, when money is no object.</summary>
    public static Evaluation BestReachable(BlockSystem system, Func<Part, Probability> unitOf) =>
        new(SystemDesign.Of(system, leaf => leaf.Parts
            .Where(part => part.LeastUnits <= part.MostUnits)
            .SelectMany(part => BestCounts(part with { Unit = unitOf(part), Curve = null, Cost = 0, Tiers = [] }))
            .OrderBy(fitting => fitting.Reliability.Hazard)
            .Take(1), group => group.Train!.Most));

    /// <summary>The most units, and the counts that may do better since the model is not convex there.</summary>
    private static IEnumerable<Fitting> BestCounts(Part part)
    {
        double lowest = double.PositiveInfinity, floor = 0;
        for (int units = part.LeastUnits, end = Math.Min(part.Model.ConvexFromFor(part.Unit), part.MostUnits);
            units < end && lowest > floor * FailureModel.AtFloor; units++)
        {
            var fitting = new Fitting(part, units);
            (lowest, floor) = (Math.Min(lowest, fitting.Reliability.Hazard), part.Model.HazardFloor(part.Unit, units));
            yield return fitting;
        }

        yield return new(part, part.MostUnits);
    }

    private static bool IsUnlimited(Part part) =>
        part is { MaxUnits: null, Unit: { Works: > 0, Fails: > 0 }, Model.AlwaysGains: true }
        && part.Usage.All(amount => amount == 0);

    /// <remarks>A standby option beside active ones is another way to build the leaf. Two alike are a mix.</remarks>
    private static bool IsMixWithoutModel(Block leaf, Part part) =>
        (!part.Model.IsIndependent || leaf.HasCurve) && leaf.Parts.Any(other =>
            !ReferenceEquals(other, part) && Math.Min(other.MostUnits, part.MostUnits) > 1
            && (other.Required, other.Model.HasWaitingUnits) == (part.Required, part.Model.HasWaitingUnits));
}

using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Hierarchy;

/// <summary>Refuses the questions about a tree that have no answer, whatever the method.</summary>
internal static class Posing
{
    public static void Check(BlockSystem system, Goal goal)
    {
        static bool IsEndless(Part part) => part is { Curve: null, Cost: 0, MaxUnits: null, Unit: { Works: > 0, Fails: > 0 }, Switch.Works: > 0, CommonCause: < 1 };
        if (system.Leaves.FirstOrDefault(leaf => leaf.Parts.Any(IsEndless)) is { } free)
        {
            throw ProblemException.Unbounded($"Units of '{free.Name}' cost nothing, so more are always better. Give it a Cost or MaxUnits.");
        }

        if (goal.Target is not { } target)
        {
            return;
        }

        if (target.Works == 0)
        {
            throw ProblemException.InvalidInput($"Any design reaches a reliability of 0. Give a -TargetReliability above it.");
        }

        if (Designs.BestReachable(system).Hazard > goal.HazardAllowed)
        {
            throw OutOfReach(system, target);
        }

        // Enough units make a chance of failure round to 0, which is not to say that they can't fail.
        static Probability PerfectOrFailed(Part part) => part is { Curve: null, Unit.Fails: 0 } ? Probability.Perfect : Probability.Failed;
        if (target.Fails == 0 && Designs.BestReachable(system, PerfectOrFailed).Fails > 0)
        {
            throw ProblemException.Infeasible($"No design reaches a reliability of exactly 1, since its parts can fail. Any target below 1 can be reached.");
        }
    }

    public static ProblemException OutOfReach(BlockSystem system, Probability target)
    {
        var best = Designs.BestReachable(system);
        return ProblemException.Infeasible(
            $"No design reaches a reliability of {target.Works}. The best reachable, at any cost, is {best.Works} (unreliability {best.Fails:G6}).");
    }

    /// <summary>The design, unless it is only the limit on a block's units that stopped it from taking more.</summary>
    public static Evaluation WithinUnitLimit(Evaluation evaluation) =>
        evaluation.Design.System.Leaves.FirstOrDefault(leaf => evaluation.Design[leaf] is [{ Units: Limits.UnitsPerBlock, Part: { MaxUnits: null, LeastUnits: < Limits.UnitsPerBlock } }]) is { } full
            ? throw ProblemException.LimitExceeded(
                $"The answer would put {Limits.UnitsPerBlock:N0} units or more in '{full.Name}', which is the limit for a block. Check its cost and reliability, or cap it with MaxUnits.")
            : evaluation;
}

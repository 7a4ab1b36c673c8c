using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>The largest step of a stage that the multipliers leave undecided, and the two problems that deciding it gives.</summary>
/// <remarks>
/// The bound takes a fraction of that step. Where it dwarfs those of other stages, so does the gap, and a search around these multipliers
/// would have to try the small stages in every combination. With the step decided, new multipliers fix them again.
/// </remarks>
/// <param name="Size">Priced.</param>
internal sealed record BranchingDecision(LagrangianDual Dual, int Set, Choice Other, int Resource, double Size)
{
    /// <summary>The share of its size within which a step's reduced cost counts as none.</summary>
    private const double Indifference = 1e-3;

    /// <summary>Two amounts closer than this share have no room for a fence between them.</summary>
    private const double Closest = 1e-11;

    /// <summary>How many times smaller than this one a step is to count as small, and how many bits of small choices are too many.</summary>
    private const double Dwarfing = 4, MostSmallBits = 14;

    /// <summary>A stand-in's step is within this factor of the size, and its reduced cost within this share of it.</summary>
    private const double Likeness = 1.5, Readiness = 0.05;

    private const int MostStandIns = 6;

    /// <summary>Null if no stage on the list is undecided.</summary>
    public static BranchingDecision? Largest(LagrangianDual dual, CoreProblem core)
    {
        BranchingDecision? largest = null;
        foreach (var bundle in core.Bundles)
        {
            for (int choice = 1; choice < bundle.Choices.Length; choice++)
            {
                var (resource, size) = Step(dual, bundle.Choices[0], bundle.Choices[choice]);
                if (size > (largest?.Size ?? 0) && bundle.Reduced[choice] <= Indifference * size * bundle.Copies)
                {
                    largest = new(dual, bundle.Set, bundle.Choices[choice], resource, size);
                }
            }
        }

        return largest;
    }

    /// <summary>Whether to fork before searching at this distance.</summary>
    public bool IsUrgent(CoreProblem core, double distance) => Dwarfs(core, distance) && !HasStandIns();

    /// <summary>Of identical stages, either at least so many take the step, or all the others and one more do not.</summary>
    public ChoiceSets[] Halves(WorkLimit work)
    {
        var (sets, usual) = (Dual.Sets, Dual.LagrangianSolution[Set]);
        var (from, to) = (sets.Usage(usual, Resource).ToDouble(), sets.Usage(Other, Resource).ToDouble());
        double fitting = Dual.Objective.Dimension == Resource + 1
            ? LagrangianDual.RoomBelow(Dual.Objective.LossCap, Dual.Loss) / (Other.Loss - usual.Loss)
            : (sets.Capacity[Resource] - Dual.Usage[Resource]).ToDouble() / (to - from);
        int copies = sets.Copies(Set);
        int stepping = fitting > 0 ? (int)Math.Min(fitting + 1, copies) : 1;
        var fence = new UsageBound(Resource, (from + to) / 2, IsAbove: to > from);
        return [sets.Bounded(Set, stepping, fence, work), sets.Bounded(Set, copies - stepping + 1, fence with { IsAbove = !fence.IsAbove }, work)];
    }

    /// <summary>The resource in which two choices differ most, and their priced difference in all.</summary>
    private static (int Resource, double Size) Step(LagrangianDual dual, Choice usual, Choice other)
    {
        var (widest, most, size) = (0, 0.0, 0.0);
        for (int resource = 0; resource < dual.Sets.GivenResources; resource++)
        {
            var (from, to) = (usual.Units * dual.Sets.UnitUsage(usual.Row, resource), other.Units * dual.Sets.UnitUsage(other.Row, resource));
            double step = Math.Abs(to - from) > Closest * from ? dual.Multipliers[resource + 1] * Math.Abs(to - from) : 0;
            (widest, most, size) = step > most ? (resource, step, size + step) : (widest, most, size + step);
        }

        return (widest, size);
    }

    /// <summary>Whether far smaller steps, which the distance hardly holds back, give the list too many combinations.</summary>
    private bool Dwarfs(CoreProblem core, double distance) =>
        core.Bundles.Where(bundle => Step(Dual, bundle.Choices[0], bundle.Choices[1]).Size < Math.Min(2 * distance, Size / Dwarfing))
            .Sum(bundle => Math.Log(bundle.Choices.Length, 2)) > MostSmallBits;

    /// <summary>Whether many other stages are about as ready to take a like step, so that deciding this one only moves the doubt to the next.</summary>
    private bool HasStandIns()
    {
        int standIns = 0;
        for (int set = 0; set < Dual.LagrangianSolution.Length && standIns <= MostStandIns; set++)
        {
            var (usual, isReady) = (Dual.LagrangianSolution[set], false);
            if (set != Set && Dual.Nearest[set] <= Readiness * Size)
            {
                Dual.Subproblem.Within(set, usual, Readiness * Size, choice => isReady |= Step(Dual, usual, choice).Size / Size is > 1 / Likeness and < Likeness);
            }

            standIns += isReady ? 1 : 0;
        }

        return standIns > MostStandIns;
    }
}

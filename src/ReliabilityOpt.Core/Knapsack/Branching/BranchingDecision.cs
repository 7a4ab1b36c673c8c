using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>Branches on the largest step between two choices of a set that is fractional in the relaxation.</summary>
/// <remarks>
/// Where that step dwarfs those of other sets, so does the gap, and a search around these multipliers would try the
/// small steps in every combination. With the step decided, new multipliers fix them again. Unlike
/// <see cref="BranchAndBound"/> this needs no list of the choices within the gap, which may have no end.
/// </remarks>
/// <param name="Size">The step's weighted usage.</param>
internal sealed record BranchingDecision(LagrangianDual Dual, int Set, Choice Other, int Resource, double Size)
{
    /// <summary>The share of its size within which a step's reduced cost counts as none.</summary>
    private const double Indifference = 1e-3;

    /// <summary>Two amounts closer than this share have no room for a bound between them.</summary>
    private const double Closest = 1e-11;

    /// <summary>A substitute's step is within this factor of the size, its reduced cost within this share.</summary>
    private const double LikeSize = 1.5, LikeCost = 0.05;

    /// <summary>The second is the base-2 logarithm of the combinations of small steps that are too many.</summary>
    private const int MostSubstitutes = 6, MostSmallBits = 14;

    /// <summary>The decision to take before searching the core problem, if there is one.</summary>
    /// <param name="dwarfing">How many times smaller than the largest a step must be to count as small.</param>
    public static BranchingDecision? Needed(CoreProblem core, double dwarfing)
    {
        BranchingDecision? largest = null;
        foreach (var set in core.Sets)
        {
            for (int choice = 1; choice < set.Choices.Length; choice++)
            {
                var (resource, size) = Step(core.Dual, set.Choices[0], set.Choices[choice]);
                if (size > (largest?.Size ?? 0) && set.Reduced[choice] <= Indifference * size * set.Copies)
                {
                    largest = new(core.Dual, set.Set, set.Choices[choice], resource, size);
                }
            }
        }

        return largest is not null && largest.Dwarfs(core, dwarfing) && !largest.HasSubstitutes() ? largest : null;
    }

    /// <summary>Either at least so many of the set's copies take the step, or fewer do.</summary>
    public ChoiceSets[] Branches(WorkLimit work)
    {
        var (sets, best) = (Dual.Sets, Dual.BaseChoices[Set]);
        var (from, to) = (sets.Usage(best, Resource).ToDouble(), sets.Usage(Other, Resource).ToDouble());
        double fitting = Dual.Objective.Dimension == Resource + 1
            ? LagrangianDual.RoomBelow(Dual.Objective.LossCap, Dual.Loss) / (Other.Loss - best.Loss)
            : (sets.Capacity[Resource] - Dual.Usage[Resource]).ToDouble() / (to - from);
        int copies = sets.Copies(Set);
        int stepping = fitting > 0 ? (int)Math.Min(fitting + 1, copies) : 1;
        var taken = new UsageBound(Resource, (from + to) / 2, IsAbove: to > from);
        var notTaken = taken with { IsAbove = !taken.IsAbove };
        return [sets.Bounded(Set, stepping, taken, work), sets.Bounded(Set, copies - stepping + 1, notTaken, work)];
    }

    /// <summary>The resource in which two choices differ most, and their weighted difference in all.</summary>
    private static (int Resource, double Size) Step(LagrangianDual dual, Choice best, Choice other)
    {
        var (widest, most, size) = (0, 0.0, 0.0);
        for (int resource = 0; resource < dual.Sets.Resources; resource++)
        {
            double from = best.Units * dual.Sets.UnitUsage(best.Row, resource);
            double change = Math.Abs((other.Units * dual.Sets.UnitUsage(other.Row, resource)) - from);
            double step = change > Closest * from ? dual.Multipliers[resource + 1] * change : 0;
            (widest, most, size) = step > most ? (resource, step, size + step) : (widest, most, size + step);
        }

        return (widest, size);
    }

    /// <summary>Whether small steps, which the distance hardly holds back, have too many combinations.</summary>
    private bool Dwarfs(CoreProblem core, double dwarfing) => core.Sets
        .Where(set => Step(Dual, set.Choices[0], set.Choices[1]).Size < Math.Min(2 * core.Distance, Size / dwarfing))
        .Sum(set => Math.Log(set.Choices.Length, 2)) > MostSmallBits;

    /// <summary>Whether many other sets have a like step, so that deciding this one only moves the fraction.</summary>
    private bool HasSubstitutes() => Enumerable.Range(0, Dual.Sets.Count)
        .Where(set => set != Set && Dual.Nearest[set] <= LikeCost * Size && HasLikeStep(set))
        .Skip(MostSubstitutes).Any();

    private bool HasLikeStep(int set)
    {
        var (best, found) = (Dual.BaseChoices[set], false);
        Dual.Subproblem.Within(set, best, LikeCost * Size, choice =>
            found |= Step(Dual, best, choice).Size / Size is > 1 / LikeSize and < LikeSize);
        return found;
    }
}

using ReliabilityOpt.Core.Redundancy.Choices;
using ReliabilityOpt.Core.Redundancy.Pricing;

namespace ReliabilityOpt.Core.Redundancy.Search;

/// <summary>The largest step of a stage that the prices leave undecided, and the two problems that deciding it gives.</summary>
/// <remarks>
/// The bound takes a fraction of that step. Where it dwarfs those of other stages, so does the gap, and a search around these prices
/// would have to try the small stages in every combination. With the step decided, new prices fix them again.
/// </remarks>
/// <param name="Size">Priced.</param>
internal sealed record Fork(Dual Dual, int Kind, Choice Other, int Resource, double Size)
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
    public static Fork? Largest(Dual dual, Shortlist shortlist)
    {
        Fork? largest = null;
        foreach (var bundle in shortlist.Bundles)
        {
            for (int choice = 1; choice < bundle.Choices.Length; choice++)
            {
                var (resource, size) = Step(dual, bundle.Choices[0], bundle.Choices[choice]);
                if (size > (largest?.Size ?? 0) && bundle.Reduced[choice] <= Indifference * size * bundle.Copies)
                {
                    largest = new(dual, bundle.Kind, bundle.Choices[choice], resource, size);
                }
            }
        }

        return largest;
    }

    /// <summary>Whether to fork before searching at this distance.</summary>
    public bool IsUrgent(Shortlist shortlist, double distance) => Dwarfs(shortlist, distance) && !HasStandIns();

    /// <summary>Of identical stages, either at least so many take the step, or all the others and one more do not.</summary>
    public Catalog[] Halves(Effort effort)
    {
        var (catalog, usual) = (Dual.Catalog, Dual.Usual[Kind]);
        var (from, to) = (catalog.Usage(usual, Resource).ToDouble(), catalog.Usage(Other, Resource).ToDouble());
        double fitting = Dual.Aim.Objective == Resource + 1
            ? Dual.RoomBelow(Dual.Aim.HazardCap, Dual.Hazard) / (Other.Hazard - usual.Hazard)
            : (catalog.Capacity[Resource] - Dual.Usage[Resource]).ToDouble() / (to - from);
        int copies = catalog.Kinds.Copies(Kind);
        int stepping = fitting > 0 ? (int)Math.Min(fitting + 1, copies) : 1;
        var fence = new Fence(Resource, (from + to) / 2, IsAbove: to > from);
        return [catalog.Fenced(Kind, stepping, fence, effort), catalog.Fenced(Kind, copies - stepping + 1, fence with { IsAbove = !fence.IsAbove }, effort)];
    }

    /// <summary>The resource in which two choices differ most, and their priced difference in all.</summary>
    private static (int Resource, double Size) Step(Dual dual, Choice usual, Choice other)
    {
        var (widest, most, size) = (0, 0.0, 0.0);
        for (int resource = 0; resource < dual.Catalog.Kinds.Resources; resource++)
        {
            var (from, to) = (usual.Units * dual.Catalog.UnitUsage(usual.Row, resource), other.Units * dual.Catalog.UnitUsage(other.Row, resource));
            double step = Math.Abs(to - from) > Closest * from ? dual.Prices[resource + 1] * Math.Abs(to - from) : 0;
            (widest, most, size) = step > most ? (resource, step, size + step) : (widest, most, size + step);
        }

        return (widest, size);
    }

    /// <summary>Whether far smaller steps, which the distance hardly holds back, give the list too many combinations.</summary>
    private bool Dwarfs(Shortlist shortlist, double distance) =>
        shortlist.Bundles.Where(bundle => Step(Dual, bundle.Choices[0], bundle.Choices[1]).Size < Math.Min(2 * distance, Size / Dwarfing))
            .Sum(bundle => Math.Log(bundle.Choices.Length, 2)) > MostSmallBits;

    /// <summary>Whether many other stages are about as ready to take a like step, so that deciding this one only moves the doubt to the next.</summary>
    private bool HasStandIns()
    {
        int standIns = 0;
        for (int kind = 0; kind < Dual.Usual.Length && standIns <= MostStandIns; kind++)
        {
            var (usual, isReady) = (Dual.Usual[kind], false);
            if (kind != Kind && Dual.Nearest[kind] <= Readiness * Size)
            {
                Dual.Shopper.Within(kind, usual, Readiness * Size, choice => isReady |= Step(Dual, usual, choice).Size / Size is > 1 / Likeness and < Likeness);
            }

            standIns += isReady ? 1 : 0;
        }

        return standIns > MostStandIns;
    }
}

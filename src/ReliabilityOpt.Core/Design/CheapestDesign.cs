using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>The least that each block of a tree can cost: to keep its rules, and to be able to work.</summary>
/// <remarks>
/// A group works if the children of one path set do, while the others only keep their rules. A curve with no minimum
/// reliability works only above its cost β, so a least cost may be a limit that no design attains. It takes one pass
/// up the tree, in exact decimals.
/// </remarks>
internal sealed class CheapestDesign
{
    private readonly BlockSystem system;
    private readonly LeastCost[] allowed;
    private readonly LeastCost?[] working;

    /// <exception cref="ProblemException">No design works, whatever the budget.</exception>
    public CheapestDesign(BlockSystem system)
    {
        this.system = system;
        (allowed, working) = (new LeastCost[system.Blocks.Count], new LeastCost?[system.Blocks.Count]);
        try
        {
            foreach (var block in system.Blocks.Reverse())
            {
                (allowed[block.Index], working[block.Index]) = block.IsLeaf ? OfLeaf(block) : OfGroup(block);
            }
        }
        catch (OverflowException)
        {
            throw Amounts.Overflow();
        }

        for (var broken = system.Root; working[0] is null;)
        {
            broken = broken.Children.FirstOrDefault(child => working[child.Index] is null)
                ?? throw new ProblemException(ErrorKind.Infeasible, new LeafCannotWork(broken));
        }
    }

    /// <summary>No working design costs less.</summary>
    public decimal LeastBudget => working[0]!.Cost;

    /// <summary>Whether a design works at exactly <see cref="LeastBudget"/>, and not only above it.</summary>
    public bool IsAttained => !working[0]!.NeedsMore;

    /// <summary>The least cost that keeps the block's rules, within one copy of its parent.</summary>
    public decimal AllowedCost(Block block) => allowed[block.Index].Cost;

    /// <summary>Likewise, at or just above which the block works; null if it never does.</summary>
    public decimal? WorkingCost(Block block) => working[block.Index]?.Cost;

    /// <summary>The fitting of a leaf at its <see cref="AllowedCost"/>.</summary>
    public Fitting[] AllowedFittings(Block leaf) => allowed[leaf.Index].Fittings;

    public bool IsEnough(decimal budget) => budget > LeastBudget || (budget == LeastBudget && IsAttained);

    /// <summary>The error for a budget that buys nothing that works, or only a reliability that rounds to 0.</summary>
    public ProblemException TooSmall(decimal budget)
    {
        // If the least budget won't do, the advice is a round figure from about a hundredth more.
        decimal enough = Math.Max(budget, LeastBudget);
        decimal step = (decimal)Math.Pow(10, Math.Floor(Math.Log10(Math.Max((double)enough, 1e-15))) - 2);
        bool isLeast = budget < LeastBudget && Within(enough)?.Hazard < double.PositiveInfinity;
        for (bool works = isLeast; !works && enough <= Amounts.Largest; step *= 10)
        {
            enough = (Math.Floor(enough / step) + 1) * step;
            works = Within(enough)?.Reliability.Works > Losses.Least;
        }

        return new(ErrorKind.Infeasible, new BudgetTooSmall(budget, enough, isLeast));
    }

    /// <summary>The cheapest working design, with the spare money given to the curves that need some.</summary>
    /// <returns>Null if it does not fit. Its reliability may round to 0, where a dearer branch's need not.</returns>
    public Evaluation? Within(decimal budget)
    {
        var mustWork = new HashSet<Block> { system.Root };
        foreach (var group in system.Groups.Where(mustWork.Contains))
        {
            mustWork.UnionWith(working[group.Index]!.PathSet);
        }

        var design = SystemDesign.Of(
            system, leaf => mustWork.Contains(leaf) ? working[leaf.Index]!.Fittings : AllowedFittings(leaf));
        bool NeedsMore(Block leaf) => mustWork.Contains(leaf) && working[leaf.Index]!.NeedsMore;
        double spare = Amounts.ToDouble(budget - LeastBudget), need = system.Leaves.Where(NeedsMore)
            .Sum(leaf => leaf.Copies * design[leaf][0].Units * design[leaf][0].Part.Curve!.CostScale);
        Fitting Raised(Fitting least, CostCurve curve) =>
            least with { CurveCost = Math.Min(curve.MaxCost, curve.MinCost + (spare * curve.CostScale / need)) };
        var raised = design.With(leaf => NeedsMore(leaf) ? Raised(design[leaf][0], design[leaf][0].Part.Curve!) : null);
        return IsEnough(budget) ? CurveCostPolish.ShavedTo(raised, budget) : null;
    }

    private static LeastCost? Least(IEnumerable<LeastCost> costs) =>
        costs.OrderBy(each => each.Cost).ThenBy(each => each.NeedsMore).FirstOrDefault();

    private static (LeastCost Allowed, LeastCost? Working) OfLeaf(Block leaf)
    {
        var costs = leaf.Parts.Where(part => part.LeastUnits <= part.MostUnits).Select(Fitting.Least)
            .Select(each => new LeastCost(each.Cost * leaf.Quantity, each.Unit.Works == 0, [each], []))
            .ToList();
        var least = leaf.MayBeEmpty ? new(0, false, [], [])
            : Least(costs) ?? throw new ProblemException(ErrorKind.Infeasible, new LeafCannotWork(leaf));
        return (least, Least(costs.Where(each => each.Fittings[0].Part.BestUnit.Works > 0)));
    }

    private (LeastCost Allowed, LeastCost? Working) OfGroup(Block block)
    {
        decimal least = block.Children.Sum(AllowedCost);
        long copies = (long)block.Quantity * (block.Train?.Least ?? 1);
        PathCost?[] extra = [.. block.Children.Select(child => working[child.Index] is { } own
            ? new PathCost(own.Cost - AllowedCost(child), own.NeedsMore)
            : (PathCost?)null)];
        if (block.Gate!.CheapestPathSet(extra) is not { } path)
        {
            return (new(least * copies, false, [], []), null);
        }

        var (cost, needsMore) = path.Aggregate(new PathCost(least, false), (sum, child) => sum + extra[child]!.Value);
        var members = Array.ConvertAll(path, child => block.Children[child]);
        return (new(least * copies, false, [], []), new(cost * copies, needsMore, [], members));
    }

    /// <param name="NeedsMore">Whether it works only above that cost.</param>
    /// <param name="PathSet">The children that keep a group working.</param>
    private sealed record LeastCost(decimal Cost, bool NeedsMore, Fitting[] Fittings, Block[] PathSet);
}

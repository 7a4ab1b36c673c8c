using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Hierarchy;

/// <summary>The least that each block of a tree can cost: to keep its rules, and to have any chance of working.</summary>
/// <remarks>
/// A series block needs every child to work; a parallel block needs one, while the others only keep their rules.
/// A curve with no minimum reliability works only above its price β, so a least cost may be a limit that no design attains.
/// One pass up the tree, in exact decimals.
/// </remarks>
internal sealed class CheapestDesign
{
    private readonly BlockSystem system;
    private readonly Offer[] allowed;
    private readonly Offer?[] working;

    /// <exception cref="ProblemException">No design works, whatever the budget.</exception>
    public CheapestDesign(BlockSystem system)
    {
        this.system = system;
        allowed = new Offer[system.Blocks.Count];
        working = new Offer?[system.Blocks.Count];
        try
        {
            foreach (var block in system.Blocks.Reverse())
            {
                (allowed[block.Index], working[block.Index]) = block.IsLeaf ? OfLeaf(block) : OfGroup(block);
            }
        }
        catch (OverflowException)
        {
            throw ProblemException.LimitExceeded($"The cheapest design costs over {decimal.MaxValue:0.0e0}, the limit of exact addition. Check Quantity, or use a larger unit.");
        }

        if (working[0] is null)
        {
            var broken = system.Root;
            while (!broken.IsLeaf)
            {
                broken = broken.Children.First(child => working[child.Index] is null);
            }

            throw ProblemException.Infeasible($"No design works at any budget: '{broken.Name}' has no part with a reliability above 0 and room for the units it requires.");
        }
    }

    /// <summary>No working design costs less.</summary>
    public decimal LeastBudget => working[0]!.Cost;

    /// <summary>Whether a design works at exactly <see cref="LeastBudget"/>, and not only above it.</summary>
    public bool IsAttained => !working[0]!.NeedsMore;

    /// <summary>The least cost that keeps the block's rules, within one copy of its parent.</summary>
    public decimal AllowedCost(Block block) => allowed[block.Index].Cost;

    /// <summary>The least cost at or just above which the block works, within one copy of its parent; null if it never does.</summary>
    public decimal? WorkingCost(Block block) => working[block.Index]?.Cost;

    /// <exception cref="ProblemException">The budget is too small; the message gives the least.</exception>
    public void Require(decimal budget)
    {
        if (budget < LeastBudget || (budget == LeastBudget && !IsAttained))
        {
            throw ProblemException.Infeasible(
                $"A budget of {Amounts.Trim(budget)} buys no working system. The least budget is {(IsAttained ? "" : "just over ")}{Amounts.Trim(LeastBudget)}.");
        }
    }

    /// <summary>A design that works and fits the budget: the cheapest, with any spare money given to the curves that need some.</summary>
    public Design Within(decimal budget) => Working(Attempt(budget), budget).Design;

    /// <exception cref="ProblemException">The design has no chance of working that a double can show.</exception>
    public Evaluation Working(Evaluation design, decimal budget) => double.IsFinite(design.Hazard) ? design : throw TooNear(budget);

    /// <summary>As <see cref="Within"/>, but its reliability may round to 0, where that of a dearer branch need not.</summary>
    public Evaluation Attempt(decimal budget)
    {
        Require(budget);
        var fittings = new Fitting[]?[system.Blocks.Count];
        var mustWork = new bool[system.Blocks.Count];
        var starved = new List<Block>();
        foreach (var block in system.Blocks)
        {
            mustWork[block.Index] = block.Parent is not { } parent
                || (mustWork[parent.Index] && (parent.Kind == BlockKind.Series || working[parent.Index]!.Branch == block));
            var offer = mustWork[block.Index] ? working[block.Index]! : allowed[block.Index];
            fittings[block.Index] = offer.Fitting is { } fitting ? [fitting] : null;
            if (block.IsLeaf && offer.NeedsMore)
            {
                starved.Add(block);
            }
        }

        double[] copies = Designs.Copies(system);
        double spare = Amounts.ToDouble(budget - LeastBudget);
        double need = starved.Sum(leaf => copies[leaf.Index] * fittings[leaf.Index]![0].Units * PriceScale(fittings[leaf.Index]![0].Part.Curve!));
        foreach (var leaf in starved)
        {
            var fitting = fittings[leaf.Index]![0];
            var curve = fitting.Part.Curve!;
            fittings[leaf.Index] = [fitting with { CurveCost = Math.Min(curve.MaxCost, curve.MinCost + (spare * PriceScale(curve) / need)) }];
        }

        return Designs.ShavedTo(new Design(system, fittings), budget) ?? throw TooNear(budget);
    }

    private ProblemException TooNear(decimal budget) => ProblemException.Infeasible(
        $"A budget of {Amounts.Trim(budget)} is so near the least budget, {Amounts.Trim(LeastBudget)}, that the system's reliability rounds to 0. Raise it.");

    /// <summary>The money above β that brings a unit to a middling reliability.</summary>
    private static double PriceScale(CostCurve curve) => curve.Model == CostModel.Inverse ? curve.Alpha : curve.Beta / curve.Alpha;

    private static Offer? Cheapest(IEnumerable<Offer> offers) => offers.OrderBy(offer => offer.Cost).ThenBy(offer => offer.NeedsMore).FirstOrDefault();

    private static (Offer Allowed, Offer? Working) OfLeaf(Block leaf)
    {
        var offers = leaf.Parts
            .Where(part => part.LeastUnits <= Designs.MostUnits(part))
            .Select(part => new Fitting(part, part.LeastUnits, part.Curve?.MinCost ?? 0))
            .Select(fitting => new Offer(fitting.UnitCost * fitting.Units * leaf.Quantity, fitting.Unit.Works == 0) { Fitting = fitting })
            .ToList();
        var least = leaf.MayBeEmpty ? new Offer(0, false) : Cheapest(offers)
            ?? throw ProblemException.Infeasible($"'{leaf.Name}' needs {leaf.Parts.Min(part => part.LeastUnits)} units, more than its MaxUnits allows.");
        return (least with { NeedsMore = false }, Cheapest(offers.Where(offer => Designs.BestUnit(offer.Fitting!.Value.Part).Works > 0)));
    }

    private (Offer Allowed, Offer? Working) OfGroup(Block group)
    {
        decimal least = group.Children.Sum(AllowedCost);
        var able = group.Children.Where(child => working[child.Index] is not null).ToList();
        var works = group.Kind == BlockKind.Parallel
            ? Cheapest(able.Select(child => new Offer(least - AllowedCost(child) + working[child.Index]!.Cost, working[child.Index]!.NeedsMore) { Branch = child }))
            : able.Count < group.Children.Count ? null
            : new Offer(able.Sum(child => working[child.Index]!.Cost), able.Any(child => working[child.Index]!.NeedsMore));
        return (new Offer(least * group.Quantity, false), works is null ? null : works with { Cost = works.Cost * group.Quantity });
    }

    /// <param name="NeedsMore">Whether it works only above that cost.</param>
    private sealed record Offer(decimal Cost, bool NeedsMore)
    {
        public Fitting? Fitting { get; init; }

        /// <summary>The child that keeps a parallel block working.</summary>
        public Block? Branch { get; init; }
    }
}

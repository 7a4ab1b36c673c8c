using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>Runs the coordination at a given budget, from the start to a design in whole units.</summary>
/// <param name="isTraced">Whether each iteration is written to the verbose stream.</param>
internal sealed class BudgetSearch(BlockSystem system, CheapestDesign cheapest, SolveContext context, bool isTraced)
{
    private const int MostIterations = 400, IdleIterations = 4;

    /// <summary>The relative gain in −ln R below which an iteration is idle, with counts free and held.</summary>
    private const double FreeGain = 1e-6, HeldGain = 1e-13;

    private readonly SubsystemBudget root = new(system.Root, cheapest);

    /// <summary>Depth first, parents before their children.</summary>
    private SubsystemBudget[] Subsystems => field ??= Subtree(root);

    /// <summary>A working design within the budget; null if the cheapest one does not fit or can't work.</summary>
    public Evaluation? Run(decimal budget)
    {
        if (cheapest.Within(budget) is not { Hazard: < double.PositiveInfinity } fallback)
        {
            return null;
        }

        Load(fallback.Design);
        root.ShareOut(Amounts.ToDouble(budget));
        root.Update();
        if (double.IsInfinity(root.State.Hazard))
        {
            Load(fallback.Design);
        }

        var rounded = WithSpareUnits(Iterate(budget, holdCounts: false) ?? fallback, budget);
        var settled = WithSpareUnits(WithCountsOf(rounded.Design, budget) ?? rounded, budget);
        return double.IsFinite(settled.Hazard) ? settled : fallback;
    }

    /// <summary>Coordinates only the costs on the curves of a design; null if its units don't fit the budget.</summary>
    public Evaluation? WithCountsOf(SystemDesign design, decimal budget)
    {
        Load(design);
        return Iterate(budget, holdCounts: true);
    }

    private static SubsystemBudget[] Subtree(SubsystemBudget top) => [top, .. top.Children.SelectMany(Subtree)];

    private void Load(SystemDesign design)
    {
        Array.ForEach(Subsystems, subsystem => (subsystem as LeafBudget)?.Load(design));
        root.Update();
    }

    private Evaluation? Iterate(decimal budget, bool holdCounts)
    {
        var groups = Subsystems.Where(each => each.Children.Length > 1).Select(each => new Coordinator(each)).ToList();
        for (int iteration = 1, idle = 0; iteration <= MostIterations && idle < IdleIterations; iteration++)
        {
            string stage = $"Iteration {iteration} with {(holdCounts ? "whole" : "free")} counts";
            double before = root.State.Hazard, gradient = 0;
            if (holdCounts)
            {
                root.Hold();
            }

            root.Save();
            root.Rescale(Amounts.ToDouble(budget) - root.Money);
            root.Update();
            double fails = root.State.Reliability.Fails;
            foreach (var group in groups.TakeWhile(_ => !context.IsOutOfTime()))
            {
                gradient = Math.Max(gradient, group.Step(weighted: iteration % 2 == 0, mayDropBranch: !holdCounts));
                context.Progress($"Budget {budget:G6}. {stage}: unreliability {fails:G4}");
            }

            root.Update();
            fails = root.State.Reliability.Fails;
            if (isTraced)
            {
                context.Verbose($"{stage}: unreliability {fails:G10}, projected gradient {gradient:G3}.");
            }

            bool gained = Math.Abs(before - root.State.Hazard) > (holdCounts ? HeldGain : FreeGain) * root.State.Hazard;
            idle = context.IsOutOfTime() ? IdleIterations : gained ? 0 : gradient == 0 ? IdleIterations : idle + 1;
        }

        root.Hold();
        var fittings = Subsystems.OfType<LeafBudget>().ToDictionary(leaf => leaf.Block, leaf => leaf.Fitting);
        var design = SystemDesign.Of(system, leaf => fittings[leaf] is { } fitting ? [fitting] : []);
        return CurveCostPolish.ShavedTo(design, budget);
    }

    /// <summary>Spends what rounding has left on whole units, best value first and one a leaf in each round.</summary>
    private Evaluation WithSpareUnits(Evaluation current, decimal budget)
    {
        for (bool goesOn = double.IsFinite(current.Hazard); goesOn; goesOn &= !context.IsOutOfTime())
        {
            var (values, bought) = (new MarginalValues(current), new Fitting?[system.Blocks.Count]);
            double spare = Amounts.ToDouble(budget - current.Cost);
            bool Fits(double? cost) => cost <= spare * SubsystemBudget.Allowance;
            var offers = system.Leaves.Select(leaf => (Leaf: leaf, Unit: values.NextUnit(leaf)))
                .Where(offer => Fits(offer.Unit?.Cost));
            foreach (var (leaf, unit) in offers.OrderByDescending(offer => offer.Unit?.Gain / offer.Unit?.Cost))
            {
                if (unit is var (fitting, cost, _) && Fits(cost))
                {
                    (bought[leaf.Index], spare) = (fitting, spare - cost);
                }
            }

            var larger = new Evaluation(current.Design.With(leaf => bought[leaf.Index]));
            goesOn = larger.Cost <= budget && larger.Hazard < current.Hazard;
            current = goesOn ? larger : current;
        }

        return current;
    }
}

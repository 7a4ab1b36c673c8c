using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>Runs the coordination at a given budget, from the start to a design in whole units.</summary>
internal sealed class BudgetSearch(BlockSystem system, CheapestDesign cheapest, SolveContext context)
{
    private const int MostIterations = 400;

    /// <summary>The relative gain in −ln R below which iterations count as idle, while counts are free and once they are held.</summary>
    private const double FreeGain = 1e-6;
    private const double HeldGain = 1e-13;
    private const int IdleIterations = 4;

    private readonly BudgetTree tree = new(system, cheapest);

    /// <summary>Whether each iteration is written to the verbose stream.</summary>
    public bool IsTraced { get; init; }

    /// <summary>A working design within the budget.</summary>
    /// <exception cref="ProblemException">The budget buys none.</exception>
    public Evaluation Run(decimal budget)
    {
        var fallback = cheapest.Within(budget) is { Hazard: < double.PositiveInfinity } working ? working : throw cheapest.TooSmall(budget);
        tree.ShareOut(Amounts.ToDouble(budget));
        if (double.IsInfinity(tree.Root.Hazard))
        {
            tree.Load(fallback.Design);
        }

        Iterate(budget, holdCounts: false);
        tree.Hold();
        var rounded = WithSpareUnits(CurveCostPolish.ShavedTo(tree.Design, budget) ?? fallback, budget);
        var settled = WithSpareUnits(Recost(rounded.Design, budget) ?? rounded, budget);
        return double.IsFinite(settled.Hazard) ? settled : fallback;
    }

    /// <summary>Coordinates the costs on the curves of a design at another budget; null if its units can't be had for that.</summary>
    public Evaluation? Recost(SystemDesign design, decimal budget)
    {
        tree.Load(design);
        Iterate(budget, holdCounts: true);
        tree.Hold();
        return CurveCostPolish.ShavedTo(tree.Design, budget);
    }

    private void Iterate(decimal budget, bool holdCounts)
    {
        var coordinators = tree.Groups.Select(group => new Coordinator(tree, group)).ToList();
        string stage = holdCounts ? "whole counts" : "free counts";
        for (int iteration = 1, idle = 0; iteration <= MostIterations && idle < IdleIterations; iteration++)
        {
            double before = tree.Root.Hazard;
            if (holdCounts)
            {
                tree.Hold();
            }

            tree.Save(tree.Root);
            tree.Rescale(tree.Root, Amounts.ToDouble(budget) - tree.Root.Money);
            tree.Update(tree.Root);
            double gradient = 0;
            foreach (var coordinator in coordinators)
            {
                if (context.IsOutOfTime())
                {
                    return;
                }

                gradient = Math.Max(gradient, coordinator.Step(weighted: iteration % 2 == 0));
                context.Progress($"Budget {budget:G6}, iteration {iteration} with {stage}: unreliability {tree.Root.Reliability.Fails:G4}");
            }

            tree.Update(tree.Root);
            if (IsTraced)
            {
                context.Verbose($"Iteration {iteration} with {stage}: unreliability {tree.Root.Reliability.Fails:G10}, projected gradient {gradient:G3}.");
            }

            bool gained = Math.Abs(before - tree.Root.Hazard) > (holdCounts ? HeldGain : FreeGain) * tree.Root.Hazard;
            idle = gained ? 0 : gradient == 0 ? IdleIterations : idle + 1;
        }
    }

    /// <summary>Spends what rounding has left on whole units, best value first and one a leaf in each round.</summary>
    private Evaluation WithSpareUnits(Evaluation current, decimal budget)
    {
        while (double.IsFinite(current.Hazard))
        {
            var values = new MarginalValues(current);
            double spare = Amounts.ToDouble(budget - current.Cost);
            var bought = new Dictionary<Block, Fitting>();
            var offers = system.Leaves.Select(leaf => (Leaf: leaf, Next: values.NextUnit(leaf))).Where(offer => offer.Next?.Cost <= spare * LeafResponse.Rounding).ToList();
            foreach (var (leaf, next) in offers.OrderByDescending(offer => offer.Next?.Gain / offer.Next?.Cost))
            {
                if (next!.Value.Cost <= spare * LeafResponse.Rounding)
                {
                    spare -= next.Value.Cost;
                    bought[leaf] = next.Value.Fitting;
                }
            }

            var design = current.Design;
            var larger = new Evaluation(design.With(leaf => bought.TryGetValue(leaf, out var fitting) ? fitting : null));
            if (larger.Cost > budget || !(larger.Hazard < current.Hazard))
            {
                break;
            }

            current = larger;
            if (context.IsOutOfTime())
            {
                break;
            }
        }

        return current;
    }
}

using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Hierarchy.Coordination;

/// <summary>Runs the coordination at a given budget, from the start to a design in whole units.</summary>
internal sealed class BudgetSearch(BlockSystem system, CheapestDesign cheapest, SolveContext context)
{
    private const int MostIterations = 400;

    /// <summary>The relative gain in −ln R below which iterations count as idle, while counts are free and once they are held.</summary>
    private const double FreeGain = 1e-6;
    private const double HeldGain = 1e-13;
    private const int IdleIterations = 4;

    private readonly Ledger ledger = new(system, cheapest);

    /// <summary>Whether each iteration is written to the verbose stream.</summary>
    public bool IsTraced { get; init; }

    /// <summary>A working design within the budget.</summary>
    /// <exception cref="ProblemException">The budget buys none.</exception>
    public Evaluation Run(decimal budget)
    {
        var fallback = new Evaluation(cheapest.Within(budget));
        ledger.ShareOut(Amounts.ToDouble(budget));
        if (double.IsInfinity(ledger.Root.Hazard))
        {
            ledger.Load(fallback.Design);
        }

        Iterate(budget, holdCounts: false);
        ledger.Hold();
        var rounded = WithSpareUnits(Designs.ShavedTo(ledger.Design, budget) ?? fallback, budget);
        var settled = WithSpareUnits(Reprice(rounded.Design, budget) ?? rounded, budget);
        return double.IsFinite(settled.Hazard) ? settled : fallback;
    }

    /// <summary>Coordinates the prices on the curves of a design at another budget; null if its units can't be had for that.</summary>
    public Evaluation? Reprice(Design design, decimal budget)
    {
        ledger.Load(design);
        Iterate(budget, holdCounts: true);
        ledger.Hold();
        return Designs.ShavedTo(ledger.Design, budget);
    }

    private void Iterate(decimal budget, bool holdCounts)
    {
        var coordinators = ledger.Groups.Select(group => new Coordinator(ledger, group)).ToList();
        string stage = holdCounts ? "whole counts" : "free counts";
        for (int iteration = 1, idle = 0; iteration <= MostIterations && idle < IdleIterations; iteration++)
        {
            double before = ledger.Root.Hazard;
            if (holdCounts)
            {
                ledger.Hold();
            }

            ledger.Save(ledger.Root);
            ledger.Rescale(ledger.Root, Amounts.ToDouble(budget) - ledger.Root.Money);
            ledger.Update(ledger.Root);
            double gradient = 0;
            foreach (var coordinator in coordinators)
            {
                if (context.IsOutOfTime())
                {
                    return;
                }

                gradient = Math.Max(gradient, coordinator.Step(weighted: iteration % 2 == 0));
                context.Progress($"Budget {budget:G6}, iteration {iteration} with {stage}: unreliability {ledger.Root.Reliability.Fails:G4}");
            }

            ledger.Update(ledger.Root);
            if (IsTraced)
            {
                context.Verbose($"Iteration {iteration} with {stage}: unreliability {ledger.Root.Reliability.Fails:G10}, projected gradient {gradient:G3}.");
            }

            bool gained = Math.Abs(before - ledger.Root.Hazard) > (holdCounts ? HeldGain : FreeGain) * ledger.Root.Hazard;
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
            var larger = new Evaluation(Designs.Of(system, leaf => bought.TryGetValue(leaf, out var fitting) ? fitting : Designs.FittingOf(design, leaf)));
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

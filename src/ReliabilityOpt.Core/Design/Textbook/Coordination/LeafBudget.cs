using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>The lowest level of the method: the part, count and unit cost that make the most of a budget.</summary>
internal sealed class LeafBudget(Block leaf, CheapestDesign cheapest) : SubsystemBudget(leaf, cheapest)
{
    /// <summary>The share of its money by which a leaf at its least still takes part in a rise.</summary>
    private const double LeastRiseShare = 1e-6;

    /// <summary>With a common cause, units are kept this reliable: no slope shows their leaf's drop to 0.</summary>
    private const double LeastReliability = 1e-6;

    private const int ScannedCounts = 4;

    private readonly PartModel[] parts = PartModel.Of(leaf);
    private double? mostUseful;

    /// <summary>The money that the report is for. Most leaves sit out most moves, and so need no new one.</summary>
    private double? reportedFor;

    public Fitting? Fitting { get; private set; }

    /// <summary>Whether the part and count are fixed. If not, all are weighed, and fractions of units too.</summary>
    public bool IsHeld { get; private set; }

    /// <summary>Frees the leaf, with the money that it has in a design.</summary>
    public void Load(SystemDesign design)
    {
        (IsHeld, reportedFor) = (false, null);
        Money = design[Block].Sum(own => Block.Copies * own.Units * Amounts.ToDouble(own.UnitCost));
    }

    /// <summary>Fixes the best part and whole count for the money, and gives up what they can't use.</summary>
    public override void Hold()
    {
        var best = Best(Money / Block.Copies, allowFractions: false).Fitting;
        (IsHeld, Fitting) = (true, best is { Unit.Works: 0 } && Block.MayBeEmpty ? null : best);
        (Money, reportedFor) = (Math.Min(Money, Range().Most), null);
        Update();
    }

    public override void Update()
    {
        if (Money == reportedFor)
        {
            return;
        }

        reportedFor = Money;
        double budget = Money / Block.Copies;
        var response = !IsHeld ? Best(budget, allowFractions: true)
            : Fitting is { } held ? Response.Of(Bought(held.Part, held.Units, budget))
            : Response.Empty;
        Fitting = response.Fitting;
        var (least, most) = Range();
        if (Fitting is { Units: > 1 and var units, Part: { Model: CommonCause, Curve: { } curve } })
        {
            least = Math.Max(least, Block.Copies * units * curve.CostOf(new(LeastReliability, 1 - LeastReliability)));
        }

        bool isOverfunded = Money > most * Allowance;
        Spare = Money > least * Allowance ? Money - least : 0;
        Room = most > Money * Allowance ? most - Money : 0;
        IsSaturated = Spare == 0 || (Room == 0 && !isOverfunded);
        RiseWeight = Room > 0 ? Spare + (LeastRiseShare * (Money > 0 ? Money : Math.Min(Room, Block.Copies))) : 0;
        double slope = response.Slope / response.Reliability.Works / Block.Copies;
        Report(BlockState.Of(response.Reliability), slope, isOverfunded ? 0 : slope);
    }

    private static bool IsBetter(Probability first, Probability second) =>
        first.Fails < 0.5 ? first.Fails < second.Fails : first.Works > second.Works;

    private static Fitting Bought(Part part, int units, double budget) =>
        new(part, units, part.Curve is { } curve ? Math.Clamp(budget / units, curve.MinCost, curve.MaxCost) : 0);

    /// <summary>Tries the fewest units, and the counts about a peak that bisection finds.</summary>
    /// <remarks>This runs in every line search, where the proof of <see cref="PartModel.Best"/> is too slow.</remarks>
    private static Fitting BestCount(Part part, int most, double budget)
    {
        Probability With(int units) => Bought(part, units, budget).Reliability;
        int least = part.LeastUnits;
        var best = (Units: least, Reliability: With(least));
        while (most - least > ScannedCounts)
        {
            int middle = (least + most) / 2;
            (least, most) = IsBetter(With(middle + 1), With(middle)) ? (middle + 1, most) : (least, middle);
        }

        for (int units = Math.Max(least, part.LeastUnits + 1); units <= most; units++)
        {
            var reliability = With(units);
            best = IsBetter(reliability, best.Reliability) ? (units, reliability) : best;
        }

        return Bought(part, best.Units, budget);
    }

    /// <summary>Units at a fixed cost have no slope. Joining their counts by lines in ln(1 − R) gives one.</summary>
    private static Response Interpolated(PartModel model, int units, double budget)
    {
        Probability With(int count) => model.Part.Model.Of(model.Part.BestUnit, count);
        var below = With(units);
        double rate = (With(units + 1).Assurance - below.Assurance) / model.TopCost;
        double surplus = Math.Max(0, budget - (units * model.TopCost));
        var reliability = Probability.FromAssurance(below.Assurance + (rate * surplus));
        return double.IsFinite(rate) ? new(null, reliability, rate * reliability.Fails) : new(null, below, 0);
    }

    /// <summary>The best that one copy makes of a budget. Its fitting has whole units; its figures need not.</summary>
    private Response Best(double budget, bool allowFractions)
    {
        int Affordable(double cost, int most) => cost == 0 ? most : (int)Math.Min(most, budget * Allowance / cost);
        var best = Response.Empty;
        foreach (var model in parts)
        {
            var (part, most) = (model.Part, Affordable(model.LeastCost, model.Part.MostUnits));
            if (most < part.LeastUnits)
            {
                continue;
            }

            int atTopCost = Affordable(model.TopCost, model.UsefulUnits);
            var own = Response.Of(part.Curve is null ? new(part, atTopCost) : BestCount(part, most, budget));
            if (allowFractions && atTopCost >= part.LeastUnits && atTopCost < model.UsefulUnits)
            {
                var between = Interpolated(model, atTopCost, budget) with { Fitting = own.Fitting };
                own = IsBetter(own.Reliability, between.Reliability) && own.Slope > 0 ? own : between;
            }

            best = best.Fitting is null || IsBetter(own.Reliability, best.Reliability) ? own : best;
        }

        return best;
    }

    /// <summary>The budgets over which the leaf's reliability changes smoothly.</summary>
    private (double Least, double Most) Range()
    {
        if (!IsHeld)
        {
            mostUseful ??= parts.Select(part => part.TopCost * part.UsefulUnits).DefaultIfEmpty().Max() * Block.Copies;
            return Money * Allowance >= WorkingCost ? (WorkingCost, mostUseful.Value) : (AllowedCost, AllowedCost);
        }

        if (Fitting is not var (held, units, _))
        {
            return (0, 0);
        }

        double bought = Block.Copies * units, cost = Amounts.ToDouble(held.Cost);
        return (bought * (held.Curve?.MinCost ?? cost), bought * (held.Curve?.MaxCost ?? cost));
    }

    /// <param name="Slope">dR/dB, for the budget B of one copy.</param>
    private readonly record struct Response(Fitting? Fitting, Probability Reliability, double Slope)
    {
        public static Response Empty => new(null, Probability.Failed, 0);

        /// <remarks>Each of the m units gets B/m, so the chain rule divides by m.</remarks>
        public static Response Of(Fitting fitting) =>
            new(fitting, fitting.Reliability, fitting.Part.Curve is null ? 0 : fitting.Slope / fitting.Units);
    }
}

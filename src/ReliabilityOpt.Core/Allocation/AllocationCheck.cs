using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Checks amounts against the problem as it was posed. It reads only values and slopes, which no search for a price does.</summary>
internal static class AllocationCheck
{
    private const double TotalTolerance = 1e-12;

    /// <summary>An amount this near to its best, relatively, is the best but for rounding.</summary>
    private const double AmountRounding = 1e-14;

    /// <summary>Slopes this near to the price, relatively, can gain no more in all than this share of the price of what can move.</summary>
    private const double SlopeRounding = 16 * Rounding.Unit;

    /// <summary>The sum of benefits, for amounts that keep their bounds and add up to the total.</summary>
    /// <exception cref="ProblemException">They don't, which is a fault of the solver; or a benefit is not finite.</exception>
    public static Tally Benefit(AllocationProblem problem, double[] amounts, double total)
    {
        CompensatedSum used = default, benefit = default;
        double usedSize = 0, benefitSize = 0;
        var items = problem.Items;
        for (int i = 0; i < items.Length; i++)
        {
            var (name, curve, min, max) = items[i];
            double amount = amounts[i];
            if (!(amount >= min && amount <= max))
            {
                throw ProblemException.FailedCheck($"'{name}' gets {amount}, outside its bounds");
            }

            double value = curve.Value(amount);
            if (!double.IsFinite(value))
            {
                throw NoFiniteValue(problem.Wording, items[i], amount, total);
            }

            used.Add(amount);
            benefit.Add(value);
            usedSize += Math.Abs(amount);
            benefitSize += Math.Abs(value);
        }

        return Math.Abs(used.Value - total) <= TotalTolerance * usedSize
            ? new(benefit.Value, benefitSize)
            : throw ProblemException.FailedCheck($"the amounts add up to {used.Value}, not {total}");
    }

    /// <summary>The Lagrangian dual bound at a price, for concave items: no amounts with the same sum have a greater benefit.</summary>
    /// <remarks>It is the benefit reached, plus each item's regret: what it could gain at that price by moving alone.</remarks>
    /// <exception cref="ProblemException">The optimality conditions fail.</exception>
    public static double Bound(AllocationItem[] items, double[] amounts, double price, Tally benefit)
    {
        double movable = 0, size = 0, regret = 0;
        for (int i = 0; i < items.Length; i++)
        {
            movable += amounts[i] - items[i].Min;
            size += Math.Abs(amounts[i]);
        }

        for (int i = 0; i < items.Length; i++)
        {
            var (_, curve, min, max) = items[i];
            double amount = amounts[i];
            double above = amount < max ? curve.Slope(amount) : double.NegativeInfinity;
            if (above > price)
            {
                regret += Regret(curve, amount, price, above - price, Math.Min(max - amount, movable));
            }
            else if (amount > min && (amount < max && curve is not MeasuredCurve ? above : curve.SlopeBelow(amount)) is var below && below < price)
            {
                regret += Regret(curve, amount, price, below - price, min - amount);
            }
        }

        return regret <= Rounding.Unit * benefit.Magnitude ? benefit.Total
            : regret <= Proof.ExactTolerance * (benefit.Magnitude + (Math.Abs(price) * size)) ? benefit.Total + regret
            : throw ProblemException.FailedCheck($"at the price {price}, moving amounts could still gain {regret}");
    }

    /// <summary>A concave curve lies under its tangent, and gains nothing past the place where its slope crosses the price.</summary>
    /// <param name="room">How far the amount can move; negative for downward.</param>
    private static double Regret(BenefitCurve curve, double amount, double price, double advantage, double room)
    {
        const double Growth = 8;
        if (Math.Abs(advantage) < SlopeRounding * Math.Abs(price))
        {
            return 0;
        }

        double first = AmountRounding * Math.Max(Math.Abs(amount), Rounding.Unit * Math.Abs(room));
        for (double distance = first; distance > 0 && distance < Math.Abs(room); distance *= Growth)
        {
            if (room > 0 ? curve.Slope(amount + distance) <= price : curve.SlopeBelow(amount - distance) >= price)
            {
                return distance == first ? 0 : Math.Abs(advantage) * distance;
            }
        }

        return Math.Abs(room) <= first ? 0 : advantage * room;
    }

    private static ProblemException NoFiniteValue(Wording wording, AllocationItem item, double amount, double total) =>
        amount == item.Curve.Lowest || amount == item.Curve.Highest
            ? ProblemException.Infeasible(
                $"A {wording.Total} of {total:G15} leaves '{item.Name}' at {amount}, where its curve is infinite. {(item.IsFixed ? "Change its Min and Max" : $"The {wording.Total} must be {(amount == item.Min ? "above" : "below")} that")}.")
            : ProblemException.InvalidInput($"The curve of '{item.Name}' overflows at {amount}. Check its parameters and their units.");
}

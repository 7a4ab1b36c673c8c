using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Checks amounts against the problem as it was posed, from the curves' values and slopes alone.</summary>
internal static class AllocationCheck
{
    private const double TotalTolerance = 1e-12;

    /// <summary>Relative distances that are only rounding: of an amount from its best, and of two slopes.</summary>
    private const double AmountRounding = 1e-14, SlopeRounding = 16 * Rounding.Unit;

    /// <summary>The sum of benefits, for amounts that keep their bounds and add up to the total.</summary>
    /// <exception cref="ProblemException">They don't, by the solver's fault; or a benefit is infinite.</exception>
    public static RoundedSum Benefit(AllocationItem[] items, double[] amounts, double total)
    {
        CompensatedSum used = default, benefit = default;
        double usedSize = 0, benefitSize = 0;
        for (int i = 0; i < items.Length; i++)
        {
            var (name, curve, min, max) = items[i];
            double amount = amounts[i];
            double value = amount >= min && amount <= max
                ? curve.Value(amount)
                : throw ProblemException.FailedCheck($"'{name}' gets {amount}, outside its bounds");
            if (!double.IsFinite(value))
            {
                throw amount == curve.Lowest || amount == curve.Highest
                    ? new ProblemException(ErrorKind.Infeasible, new ItemOnPole(items[i], amount, total))
                    : new ProblemException(ErrorKind.InvalidInput, new CurveOverflows(name, amount));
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

    /// <summary>The Lagrangian dual bound for concave items: no amounts with the same sum gain more.</summary>
    /// <remarks>It is the benefit reached, plus each item's regret: what it could gain by moving alone.</remarks>
    /// <exception cref="ProblemException">The optimality conditions fail.</exception>
    public static double Bound(AllocationItem[] items, double[] amounts, double multiplier, RoundedSum benefit)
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
            double slope = amount < max ? curve.Slope(amount) : double.NegativeInfinity;
            if (slope > multiplier)
            {
                regret += Regret(curve, amount, multiplier, slope - multiplier, Math.Min(max - amount, movable));
            }
            else if (amount > min)
            {
                slope = items[i].IsFreeAt(amount) ? slope : curve.SlopeBelow(amount);
                regret += slope < multiplier ? Regret(curve, amount, multiplier, slope - multiplier, min - amount) : 0;
            }
        }

        double allowed = Proof.ExactTolerance * (benefit.Magnitude + (Math.Abs(multiplier) * size));
        return regret <= Rounding.Unit * benefit.Magnitude ? benefit.Total
            : regret <= allowed ? benefit.Total + regret
            : throw ProblemException.FailedCheck($"at the multiplier {multiplier}, a move could still gain {regret}");
    }

    /// <summary>A concave curve lies under its tangent, and gains nothing once it is as steep as λ.</summary>
    /// <param name="room">How far the amount can move; negative for downward.</param>
    private static double Regret(BenefitCurve curve, double amount, double multiplier, double advantage, double room)
    {
        const double Growth = 8;
        if (Math.Abs(advantage) < SlopeRounding * Math.Abs(multiplier))
        {
            return 0;
        }

        double first = AmountRounding * Math.Max(Math.Abs(amount), Rounding.Unit * Math.Abs(room));
        for (double step = first; step > 0 && step < Math.Abs(room); step *= Growth)
        {
            if (room > 0 ? curve.Slope(amount + step) <= multiplier : curve.SlopeBelow(amount - step) >= multiplier)
            {
                return step == first ? 0 : Math.Abs(advantage) * step;
            }
        }

        return Math.Abs(room) <= first ? 0 : advantage * room;
    }
}

using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Polishes an allocation: moves an amount from the item that saves most by it to the one that loses least, while that gains.</summary>
/// <remarks>A move ends where the two slopes meet, or exactly on a kink. An optimum has nearly every item on one, so few moves are needed.</remarks>
internal static class Exchange
{
    private const int BaseMoves = 400;
    private const int MovesPerItem = 20;
    private const int LateMoves = 3;
    private const int MostHalvings = 20;

    /// <summary>Slopes that agree to this share are equal.</summary>
    private const double SameSlope = 1e-13;

    /// <summary>Changes the amounts, keeping their sum, and returns them.</summary>
    public static double[] Polish(LossShape[] shapes, double[] amounts, SolveContext context)
    {
        double Rise(int i) => amounts[i] < shapes[i].Max ? shapes[i].Slope(amounts[i], 1) : double.PositiveInfinity;
        double Fall(int i) => amounts[i] > shapes[i].Min ? -shapes[i].Slope(amounts[i], -1) : double.PositiveInfinity;
        double[] rises = [.. amounts.Select((_, i) => Rise(i))], falls = [.. amounts.Select((_, i) => Fall(i))];
        for (int move = 0; shapes.Length > 1 && move < BaseMoves + (MovesPerItem * shapes.Length); move++)
        {
            // Out of time, a few moves are still worth making: they mend the one item that a price leaves on an arch.
            if (context.IsOutOfTime() && move >= LateMoves)
            {
                break;
            }

            context.Progress($"Polishing an allocation");
            int taker = Least(rises, -1), giver = Least(falls, taker);
            int otherGiver = Least(falls, -1), otherTaker = Least(rises, otherGiver);
            (taker, giver) = rises[otherTaker] + falls[otherGiver] < rises[taker] + falls[giver] ? (otherTaker, otherGiver) : (taker, giver);
            if (!(rises[taker] + falls[giver] < -SameSlope * Math.Min(Math.Abs(rises[taker]), Math.Abs(falls[giver])))
                || !Move(shapes[taker], ref amounts[taker], shapes[giver], ref amounts[giver], rises[taker] + falls[giver]))
            {
                break;
            }

            (rises[taker], falls[taker], rises[giver], falls[giver]) = (Rise(taker), Fall(taker), Rise(giver), Fall(giver));
        }

        return amounts;
    }

    private static int Least(double[] values, int skipped)
    {
        int least = skipped == 0 ? 1 : 0;
        for (int i = least + 1; i < values.Length; i++)
        {
            least = i != skipped && values[i] < values[least] ? i : least;
        }

        return least;
    }

    /// <param name="slope">Of the two losses together, as the move starts; it is negative.</param>
    private static bool Move(LossShape taker, ref double taken, LossShape giver, ref double given, double slope)
    {
        double low = taken, high = given, top = taker.NextBreak(low, 1), bottom = giver.NextBreak(high, -1);
        double Up(double step) => step >= top - low ? top : Math.Min(top, low + step);
        double Down(double step) => step >= high - bottom ? bottom : Math.Max(bottom, high - step);
        double before = taker.Loss(low) + giver.Loss(high);
        double rounding = 8 * Rounding.Unit * (Math.Abs(taker.Loss(low)) + Math.Abs(giver.Loss(high)));
        double reach = Math.Min(top - low, high - bottom);
        for (int halving = 0; halving < MostHalvings; halving++, reach /= 2)
        {
            // The sign of the slope finds a minimum to the last digit, which comparing values can't.
            Probe At(double step) => new(step, taker.Slope(Up(step), Up(step) > low ? -1 : 1) - giver.Slope(Down(step), Down(step) < high ? 1 : -1));
            double far = At(reach) is { Excess: >= 0 } past ? Shortest(past) : reach;

            // Steps are offset by the amounts' size, so that the bracket ends where those stop changing.
            double Shortest(Probe past)
            {
                double offset = Math.Max(Math.Abs(low), Math.Abs(high));
                var bracket = new Bracket(new(offset, slope), past with { At = offset + reach });
                double found = bracket.Narrow(place => At(place - offset) with { At = place }).Above.At;
                return found < offset + reach ? found - offset : reach;
            }

            // Where one curve is convex and the other concave, that may be a minimum beyond a hump.
            if (taker.Loss(Up(far)) + giver.Loss(Down(far)) <= before + rounding)
            {
                (taken, given) = (Up(far), Down(far));
                return taken != low || given != high;
            }
        }

        return false;
    }
}

using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Local search: moves an amount from the shape that saves most by it to the one that loses least.</summary>
/// <remarks>A move ends where the slopes meet, or on a kink. An optimum has nearly every shape on one.</remarks>
internal static class PairwiseExchange
{
    private const int BaseMoves = 400, MovesPerShape = 20, MostHalvings = 20;

    /// <summary>Moves made even past the time limit. They mend the shape that the hulls leave off its curve.</summary>
    private const int LateMoves = 3;

    /// <summary>Slopes that agree to this share are equal.</summary>
    private const double SameSlope = 1e-13;

    /// <summary>Changes the amounts while that gains, and keeps their sum.</summary>
    public static void Polish(LossShape[] shapes, double[] amounts, SolveContext context)
    {
        double Rise(int i) => amounts[i] < shapes[i].Max ? shapes[i].Slope(amounts[i], 1) : double.PositiveInfinity;
        double Fall(int i) => amounts[i] > shapes[i].Min ? -shapes[i].Slope(amounts[i], -1) : double.PositiveInfinity;
        double[] rises = [.. amounts.Select((_, i) => Rise(i))], falls = [.. amounts.Select((_, i) => Fall(i))];
        int moves = shapes.Length > 1 ? BaseMoves + (MovesPerShape * shapes.Length) : 0;
        for (int move = 0; move < moves && (!context.IsOutOfTime() || move < LateMoves); move++)
        {
            context.Progress($"Polishing an allocation");

            // One shape may be both the best taker and the best giver, so each has first choice in turn.
            int taker = Least(rises, -1), giver = Least(falls, taker);
            int otherGiver = Least(falls, -1), otherTaker = Least(rises, otherGiver);
            bool isOtherBetter = rises[otherTaker] + falls[otherGiver] < rises[taker] + falls[giver];
            (taker, giver) = isOtherBetter ? (otherTaker, otherGiver) : (taker, giver);
            double slope = rises[taker] + falls[giver];
            if (!(slope < -SameSlope * Math.Min(Math.Abs(rises[taker]), Math.Abs(falls[giver])))
                || !Move(shapes[taker], ref amounts[taker], shapes[giver], ref amounts[giver], slope))
            {
                return;
            }

            (rises[taker], falls[taker]) = (Rise(taker), Fall(taker));
            (rises[giver], falls[giver]) = (Rise(giver), Fall(giver));
        }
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
        double SlopeAt(double step) =>
            taker.Slope(Up(step), Up(step) > low ? -1 : 1) - giver.Slope(Down(step), Down(step) < high ? 1 : -1);

        double before = taker.Loss(low) + giver.Loss(high);
        double rounding = 8 * Rounding.Unit * (Math.Abs(taker.Loss(low)) + Math.Abs(giver.Loss(high)));
        double reach = Math.Min(top - low, high - bottom), offset = Math.Max(Math.Abs(low), Math.Abs(high));
        for (int halving = 0; halving < MostHalvings; halving++, reach /= 2)
        {
            // The sign of the slope finds a minimum to the last digit, which comparing values can't.
            // Steps are offset by the amounts' size, so that the search ends where those stop changing.
            double end = offset + reach;
            double SlopeAtOffset(double at) => at == offset ? slope : SlopeAt(at == end ? reach : at - offset);
            double found = Bracket.Root(SlopeAtOffset, offset, end), step = found < end ? found - offset : reach;

            // Where one curve is convex and the other concave, that may be a minimum beyond a maximum.
            if (taker.Loss(Up(step)) + giver.Loss(Down(step)) <= before + rounding)
            {
                (taken, given) = (Up(step), Down(step));
                return taken != low || given != high;
            }
        }

        return false;
    }
}

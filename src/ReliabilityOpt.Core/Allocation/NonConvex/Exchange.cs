namespace ReliabilityOpt.Core.Allocation;

/// <summary>Polishes an allocation: moves an amount from the item that saves most by it to the one that loses least, while that gains.</summary>
/// <remarks>A move ends where the two slopes meet, or exactly on a kink. An optimum has nearly every item on one, so few moves are needed.</remarks>
internal static class Exchange
{
    private const int BaseMoves = 400;
    private const int MovesPerItem = 20;
    private const int MostHalvings = 20;

    /// <summary>Slopes that agree to this share are equal; amounts may miss the total by this share to rest on a break.</summary>
    private const double SameSlope = 1e-13, Snap = 1e-14;

    /// <summary>Changes the amounts, keeping their sum, and returns them.</summary>
    public static double[] Polish(LossShape[] shapes, double[] amounts, double total, CancellationToken cancellation)
    {
        double Rise(int i) => amounts[i] < shapes[i].Max ? shapes[i].Slope(amounts[i], 1) : double.PositiveInfinity;
        double Fall(int i) => amounts[i] > shapes[i].Min ? -shapes[i].Slope(amounts[i], -1) : double.PositiveInfinity;
        double[] rises = [.. amounts.Select((_, i) => Rise(i))], falls = [.. amounts.Select((_, i) => Fall(i))];
        for (int move = 0; shapes.Length > 1 && move < BaseMoves + (MovesPerItem * shapes.Length); move++)
        {
            cancellation.ThrowIfCancellationRequested();
            int taker = Least(rises, -1), giver = Least(falls, taker);
            int otherGiver = Least(falls, -1), otherTaker = Least(rises, otherGiver);
            (taker, giver) = rises[otherTaker] + falls[otherGiver] < rises[taker] + falls[giver] ? (otherTaker, otherGiver) : (taker, giver);
            if (!(rises[taker] + falls[giver] < -SameSlope * Math.Min(Math.Abs(rises[taker]), Math.Abs(falls[giver])))
                || !Move(shapes[taker], ref amounts[taker], shapes[giver], ref amounts[giver]))
            {
                break;
            }

            (rises[taker], falls[taker], rises[giver], falls[giver]) = (Rise(taker), Fall(taker), Rise(giver), Fall(giver));
        }

        Settle(shapes, amounts, total);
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

    private static bool Move(LossShape taker, ref double taken, LossShape giver, ref double given)
    {
        double low = taken, high = given, top = taker.NextBreak(low, 1), bottom = giver.NextBreak(high, -1);
        double Up(double step) => step >= top - low ? top : Math.Min(top, low + step);
        double Down(double step) => step >= high - bottom ? bottom : Math.Max(bottom, high - step);
        double before = taker.Loss(low) + giver.Loss(high);
        double rounding = 8 * Rounding.Unit * (Math.Abs(taker.Loss(low)) + Math.Abs(giver.Loss(high)));
        double reach = Math.Min(top - low, high - bottom);
        for (int halving = 0; halving < MostHalvings; halving++, reach /= 2)
        {
            // Halving on the sign of the slope finds a minimum to the last digit, which comparing values can't.
            bool Descends(double step) => taker.Slope(Up(step), Up(step) > low ? -1 : 1) < giver.Slope(Down(step), Down(step) < high ? 1 : -1);
            double near = Descends(reach) ? reach : 0, far = reach;
            while (far - near > Rounding.Unit * Math.Max(Math.Abs(low) + far, Math.Abs(high)))
            {
                double middle = (near + far) / 2;
                (near, far) = Descends(middle) ? (middle, far) : (near, middle);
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

    /// <summary>Puts amounts that are a rounding off a break onto it, and gives what the total then lacks to the freest item.</summary>
    private static void Settle(LossShape[] shapes, double[] amounts, double total)
    {
        double allowance = Snap * Tally.Of(amounts).Magnitude, mostRoom = 0;
        int freest = 0;
        for (int i = 0; i < amounts.Length; i++)
        {
            double above = shapes[i].NextBreak(amounts[i], 1), below = shapes[i].NextBreak(amounts[i], -1);
            double room = shapes[i].Breaks.Contains(amounts[i]) ? 0 : Math.Min(above - amounts[i], amounts[i] - below);
            if (room > 0 && room <= allowance)
            {
                amounts[i] = above - amounts[i] == room ? above : below;
                allowance -= room;
            }
            else if (room > mostRoom)
            {
                (freest, mostRoom) = (i, room);
            }
        }

        double missing = total - Tally.Of(amounts).Total;
        amounts[freest] += Math.Abs(missing) < mostRoom ? missing : 0;
    }
}

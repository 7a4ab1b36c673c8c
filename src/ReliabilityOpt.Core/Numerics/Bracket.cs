namespace ReliabilityOpt.Core.Numerics;

/// <summary>A rising function's excess over its goal at one place.</summary>
/// <param name="IsHit">The excess is only rounding, so the search may stop here.</param>
internal readonly record struct Probe(double At, double Excess, bool IsHit = false);

/// <summary>Two places between which a rising function reaches its goal: short of it below, and not above.</summary>
/// <remarks>
/// Every search for a continuous multiplier narrows one of these. Library root finders return one point, to an absolute
/// tolerance, between finite ends. Here the ends and the values may be infinite, the scale is unknown, and the function
/// may jump, so that the answer is a blend of both ends.
/// </remarks>
internal readonly record struct Bracket(Probe Below, Probe Above)
{
    public bool IsHit => Below.IsHit || Above.IsHit;

    /// <summary>How many doubles apart the ends are.</summary>
    private ulong Width => unchecked((ulong)(Rounding.Rank(Above.At) - Rounding.Rank(Below.At)));

    private double Middle => Rounding.OfRank(Rounding.Rank(Below.At) + (long)(Width / 2));

    /// <summary>The first place in a range where a rising function is not negative; the end if there is none.</summary>
    public static double Root(Func<double, double> rising, double from, double to, int resolution = 1)
    {
        Probe At(double place) => new(place, rising(place));
        var (first, last) = (At(from), At(to));
        return first.Excess >= 0 ? from
            : last.Excess < 0 ? to
            : new Bracket(first, last).Narrow(At, resolution).Above.At;
    }

    public bool Holds(double place) => place > Below.At && place < Above.At;

    public Bracket With(Probe probe) => probe.Excess < 0 ? new(probe, Above) : new(Below, probe);

    /// <summary>Narrows by secant steps, and bisects the doubles inside whenever those stall.</summary>
    /// <param name="resolution">How many doubles apart the ends may stay, if there is no hit.</param>
    /// <param name="height">If given, the goal's height over the function's floor; steps assume a power law.</param>
    public Bracket Narrow(Func<double, Probe> evaluate, int resolution = 1, double? height = null)
    {
        const int StallsAllowed = 2;
        var bracket = this;
        var (far, near) = -Below.Excess < Above.Excess ? (Above, Below) : (Below, Above);
        double toBeat = double.PositiveInfinity;
        int stalls = 0;
        while (!bracket.IsHit && bracket.Width > (ulong)resolution)
        {
            double place = stalls < StallsAllowed ? bracket.Inside(Secant(far, near, height), resolution) : double.NaN;
            var probe = evaluate(bracket.Holds(place) ? place : bracket.Middle);
            double miss = Math.Abs(probe.Excess);
            bracket = bracket.With(probe);
            (far, near) = miss <= Math.Abs(near.Excess) ? (near, probe) : (probe, near);
            (toBeat, stalls) = miss < toBeat ? (miss / 2, 0) : (toBeat, (stalls + 1) % (StallsAllowed + 1));
        }

        return bracket;
    }

    private static double Secant(Probe far, Probe near, double? height)
    {
        double ratio = far.At / near.At;
        if (height is { } goal && ratio is > 0 and < double.PositiveInfinity
            && double.IsFinite(far.Excess) && Math.Min(far.Excess, near.Excess) > -goal)
        {
            double nearLog = LogMath.Log1p(near.Excess / goal);
            return near.At * Math.Pow(ratio, nearLog / (nearLog - LogMath.Log1p(far.Excess / goal)));
        }

        return double.IsFinite(far.Excess) && double.IsFinite(far.At)
            ? near.At + (near.Excess * ((far.At - near.At) / (near.Excess - far.Excess)))
            : double.NaN;
    }

    /// <summary>Moves a step that lands on an end a little way in, so that it passes the goal.</summary>
    private double Inside(double place, int resolution)
    {
        long margin = (resolution + 1) / 2;
        long lowest = Rounding.Rank(Below.At) + margin, highest = Rounding.Rank(Above.At) - margin;
        return place >= Below.At && place <= Above.At
            ? Rounding.OfRank(Math.Min(Math.Max(Rounding.Rank(place), lowest), highest))
            : double.NaN;
    }
}

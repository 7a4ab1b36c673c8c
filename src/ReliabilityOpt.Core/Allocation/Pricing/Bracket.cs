using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>A rising function's excess over its goal at one place.</summary>
/// <param name="IsHit">The excess is only rounding, so the search may stop here.</param>
internal readonly record struct Probe(double At, double Excess, bool IsHit = false);

/// <summary>Two places between which a rising function reaches its goal: short of it below, and not short of it above.</summary>
/// <remarks>
/// Library root finders return one point, to an absolute tolerance, between finite ends. Here the ends and the values may be
/// infinite, the scale is unknown, and the function may jump, so that the answer is a blend of both ends.
/// </remarks>
internal readonly record struct Bracket(Probe Below, Probe Above)
{
    public bool IsHit => Below.IsHit || Above.IsHit;

    /// <summary>How many doubles apart the ends are.</summary>
    private ulong Width => unchecked((ulong)(Rounding.Rank(Above.At) - Rounding.Rank(Below.At)));

    public bool Holds(double place) => place > Below.At && place < Above.At;

    public Bracket With(Probe probe) => probe.Excess < 0 ? new(probe, Above) : new(Below, probe);

    /// <summary>Narrows by secant steps, halving the count of doubles inside whenever they stall, until a hit or the resolution.</summary>
    /// <param name="resolution">How many doubles apart the ends may stay.</param>
    /// <param name="height">If given, the goal's height over the function's floor; steps then assume a power law, not a line.</param>
    public Bracket Narrow(Func<double, Probe> evaluate, int resolution = 1, double? height = null)
    {
        const int StepsBeforeHalving = 2;
        var bracket = this;
        var (earlier, latest) = -Below.Excess < Above.Excess ? (Above, Below) : (Below, Above);
        double toBeat = double.PositiveInfinity;
        int stalled = 0;
        while (!bracket.IsHit && bracket.Width > (ulong)resolution)
        {
            double place = stalled < StepsBeforeHalving ? bracket.Inside(Secant(earlier, latest, height), resolution) : double.NaN;
            var probe = evaluate(bracket.Holds(place) ? place : Rounding.OfRank(Rounding.Rank(bracket.Below.At) + (long)(bracket.Width / 2)));
            bracket = bracket.With(probe);
            (earlier, latest) = Math.Abs(probe.Excess) <= Math.Abs(latest.Excess) ? (latest, probe) : (probe, latest);
            (toBeat, stalled) = Math.Abs(probe.Excess) < toBeat ? (Math.Abs(probe.Excess) / 2, 0) : (toBeat, (stalled + 1) % (StepsBeforeHalving + 1));
        }

        return bracket;
    }

    private static double Secant(Probe far, Probe near, double? height)
    {
        if (!double.IsFinite(far.Excess) || !double.IsFinite(far.At))
        {
            return double.NaN;
        }

        if (height is { } goal && far.At / near.At is > 0 and < double.PositiveInfinity and var ratio && Math.Min(far.Excess, near.Excess) > -goal)
        {
            double nearLog = LogMath.Log1p(near.Excess / goal);
            return near.At * Math.Pow(ratio, nearLog / (nearLog - LogMath.Log1p(far.Excess / goal)));
        }

        return near.At + (near.Excess * ((far.At - near.At) / (near.Excess - far.Excess)));
    }

    /// <summary>Moves a step that lands on an end a little way in, so that it passes the goal and closes the bracket.</summary>
    private double Inside(double place, int resolution)
    {
        if (!(place >= Below.At && place <= Above.At))
        {
            return double.NaN;
        }

        long margin = (resolution + 1) / 2;
        return Rounding.OfRank(Math.Min(Math.Max(Rounding.Rank(place), Rounding.Rank(Below.At) + margin), Rounding.Rank(Above.At) - margin));
    }
}

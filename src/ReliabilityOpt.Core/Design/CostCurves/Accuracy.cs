using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Design;

/// <summary>The measure of a block's loss that adds up among its siblings. Both fall as the block improves.</summary>
internal enum Measure
{
    /// <summary>−ln R, in series.</summary>
    Hazard,

    /// <summary>ln(1 − R), in parallel.</summary>
    LogFailure,
}

/// <summary>How finely one node's curve is drawn in the current round.</summary>
/// <remarks>
/// The query is that no node moves the system's hazard by much more than <see cref="Step"/> of it. These settings decide how
/// fast the gap closes, never whether the bound holds: every error that they allow lowers a curve.
/// </remarks>
internal sealed class Accuracy(Measure measure, bool isUnderParallel)
{
    /// <summary>Stands for a hazard of 0 where its logarithm is needed.</summary>
    public const double PerfectHazard = Losses.Least * 1e-7;

    /// <summary>Stands for a block that can't work: a lower bound on an infinite hazard.</summary>
    public const double DeadHazard = 600;

    /// <summary>A ceiling that allows any hazard, an infinite one too.</summary>
    public const double AnyHazard = 1e200;

    public Measure Measure => measure;

    public bool IsUnderParallel => isUnderParallel;

    /// <summary>The relative error allowed.</summary>
    public double Step { get; private set; }

    /// <summary>The node's fair share of the hazard around it. Errors far below this don't show.</summary>
    public double Floor { get; private set; }

    /// <summary>The least change in ln(1 − R) that matters, per unit of <see cref="Step"/>: small if the parallel block above barely works.</summary>
    public double Weight { get; private set; }

    /// <summary>A hazard above which the node may as well have failed.</summary>
    public double Hopeless { get; private set; }

    /// <summary>A hazard below which the node may as well be perfect.</summary>
    public double Negligible => Math.Max(PerfectHazard, Math.Min(0.1, Step * Floor / 4));

    /// <summary>−ln(1 − e^(−t)), which turns −ln R into −ln(1 − R), and back.</summary>
    public static double Flip(double t) => Probability.FromHazard(t).Assurance;

    public void Set(double step, double floor, double weight, int leaves)
    {
        (Step, Floor, Weight) = (step, floor, weight);
        Hopeless = isUnderParallel ? Math.Min(DeadHazard, 2 - Math.Log(Math.Max(step, Segment.Ulp) * weight / leaves)) : DeadHazard;
    }

    public double Tolerance(double value)
    {
        if (measure == Measure.LogFailure)
        {
            double relative = Math.Max(Weight, Math.Min(1, -value));
            return Math.Min(1, Step * Math.Max(relative, Math.Min(Floor, Weight) * Math.Exp(Math.Min(-value, DeadHazard))));
        }

        // A weak branch counts for its reliability e^(−H), so its hazard H may be rough.
        return isUnderParallel && value > 1
            ? Math.Min(1, Step * Math.Max(value, Weight * Math.Exp(Math.Min(value, DeadHazard)) / 2))
            : Step * Math.Max(value, Floor);
    }

    /// <summary>A hazard in this node's measure.</summary>
    public double Express(double hazard) => measure == Measure.Hazard ? hazard : -Flip(hazard);

    /// <summary>A value of this node as a hazard.</summary>
    public double HazardOf(double value) => measure == Measure.Hazard ? value : value < 0 ? Flip(-value) : double.PositiveInfinity;

    /// <summary>Makes a lower curve one for "at most this much money", with few pieces.</summary>
    public Curve Finish(Curve lower)
    {
        var simple = CurveSimplifier.Below(lower.RunningMinimum(), Tolerance);
        return measure == Measure.LogFailure ? MonotoneCurves.Clamp(simple, 0, Express(Negligible), Express(PerfectHazard))
            : MonotoneCurves.Clamp(simple, isUnderParallel ? Hopeless : AnyHazard, 0, 0);
    }
}

using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Design;

/// <summary>The measure of one node's curve, and how finely it is drawn in the current round.</summary>
/// <remarks>
/// No node should move the system's hazard by much more than <see cref="Step"/> of it. These settings decide how fast
/// the gap closes, never whether the bound holds: every error that they allow lowers a curve.
/// </remarks>
internal sealed class Accuracy(bool isLogFailure, bool isUnderParallel)
{
    /// <summary>Stands for a hazard of 0 where its logarithm is needed.</summary>
    public const double PerfectHazard = Losses.Least * 1e-7;

    /// <summary>What underflow may add to a hazard.</summary>
    public const double Underflow = Losses.Least * 1e-10;

    /// <summary>Stands for a block that can't work: a lower bound on an infinite hazard.</summary>
    public const double DeadHazard = 600;

    /// <summary>A ceiling that allows any hazard, an infinite one too.</summary>
    public const double AnyHazard = 1e200;

    /// <summary><see cref="Baseline"/> in the node's measure.</summary>
    private double origin;

    /// <summary>Whether the measure is ln(1 − R), which adds in parallel, and not the hazard −ln R.</summary>
    public bool IsLogFailure => isLogFailure;

    public bool IsUnderParallel => isUnderParallel;

    /// <summary>The relative error allowed.</summary>
    public double Step { get; private set; }

    /// <summary>The node's share of the hazard around it. Errors far below this don't show.</summary>
    public double Floor { get; private set; }

    /// <summary>The least change in ln(1 − R) that matters, per unit of step; small in a weak parallel block.</summary>
    public double Weight { get; private set; }

    /// <summary>The part of the node's hazard that no money removes. Errors are relative to the rest.</summary>
    public double Baseline { get; private set; }

    /// <summary>A hazard above which the node may as well have failed.</summary>
    public double Cutoff { get; private set; }

    /// <summary>A hazard below which the node may as well be perfect.</summary>
    public double Negligible => Math.Clamp(Step * Floor / 4, PerfectHazard, 0.1);

    /// <summary>−ln(1 − e^(−t)), which turns −ln R into −ln(1 − R), and back.</summary>
    public static double Flip(double t) => Probability.FromHazard(t).Assurance;

    public void Set(double step, double floor, double weight, double baseline, int leaves)
    {
        (Step, Floor, Weight, Baseline, origin) = (step, floor, weight, baseline, Express(baseline));
        double cutoff = baseline + 2 - Math.Log(Math.Max(step, Segment.Ulp) * weight / leaves);
        Cutoff = IsUnderParallel ? Math.Min(DeadHazard, cutoff) : DeadHazard;
    }

    /// <summary>How far a point of the curve with this value may be lowered.</summary>
    public double Tolerance(double value)
    {
        double excess = value - origin;
        if (IsLogFailure)
        {
            double relative = Math.Min(excess, Math.Max(Weight, Math.Min(1, -value)));
            double absolute = Math.Min(Floor, Weight) * Math.Exp(Math.Min(-value, DeadHazard));
            return Math.Min(1, Step * Math.Max(relative, absolute));
        }

        // A weak branch counts for its reliability e^(−H), so its hazard H may be rough.
        return IsUnderParallel && excess > 1
            ? Math.Min(1, Step * Math.Max(excess, Weight * Math.Exp(Math.Min(excess, DeadHazard)) / 2))
            : Step * Math.Max(excess, Floor);
    }

    /// <summary>A hazard in this node's measure.</summary>
    public double Express(double hazard) => IsLogFailure ? -Flip(hazard) : hazard;

    /// <summary>A value of this node as a hazard.</summary>
    public double HazardOf(double value) => !IsLogFailure ? value : value < 0 ? Flip(-value) : double.PositiveInfinity;

    /// <summary>Makes a lower curve one for "at most this much money", with few pieces.</summary>
    public Curve Finish(Curve lower)
    {
        var simple = CurveSimplifier.Below(lower.RunningMinimum(), Tolerance);
        return IsLogFailure
            ? MonotoneCurves.Clamp(simple, 0, Express(Negligible), Express(PerfectHazard))
            : MonotoneCurves.Clamp(simple, IsUnderParallel ? Cutoff : AnyHazard, 0, 0);
    }
}

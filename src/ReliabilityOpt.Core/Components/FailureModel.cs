using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Components;

/// <summary>How the units of a leaf back each other up: with n of a part, what is the chance of being down?</summary>
/// <remarks>
/// A model need only give <see cref="OfEnough"/>. The searches then assume nothing about the count, not even that
/// another unit helps. The other members tell them more, and so make them faster. Models are equal by value.
/// </remarks>
/// <param name="Required">How many units must work.</param>
internal abstract record FailureModel(int Required)
{
    /// <summary>A hazard up to this multiple of <see cref="HazardFloor"/> has reached it, but for rounding.</summary>
    public const double AtFloor = 1 + 1e-14;

    /// <summary>From this count on, the hazard −ln R never rises with the count, and is convex in it.</summary>
    public virtual int ConvexFrom => int.MaxValue;

    /// <summary>Whether the units fail independently, so that different parts can share the leaf.</summary>
    public virtual bool IsIndependent => false;

    /// <summary>Whether spares wait, where otherwise all units run.</summary>
    public virtual bool HasWaitingUnits => false;

    /// <summary>Whether another unit that can work and fail always helps, so free units have no best count.</summary>
    public virtual bool AlwaysGains => false;

    /// <summary>The model's own numbers in one, the same in every process. It only orders the parts.</summary>
    public virtual ulong Signature => 0;

    /// <summary>So many identical units, each as reliable on its own as <paramref name="unit"/>.</summary>
    public Probability Of(Probability unit, int units) =>
        units < Required || unit.Works == 0 ? Probability.Failed : OfEnough(unit, units);

    /// <summary>As <see cref="ConvexFrom"/>, where more can be proved of this unit than of all.</summary>
    public virtual int ConvexFromFor(Probability unit) => ConvexFrom;

    /// <summary>A hazard that no larger count gets below. It ends a walk up the counts.</summary>
    public virtual double HazardFloor(Probability unit, int units) => 0;

    protected static ulong Bits(double value) => (ulong)BitConverter.DoubleToInt64Bits(value);

    /// <summary>As <see cref="Of"/>, for at least the required units, which can work.</summary>
    protected abstract Probability OfEnough(Probability unit, int units);
}

/// <summary>A model that a part with a cost curve can have. docs/methods/trees.md gives the conditions.</summary>
internal abstract record DifferentiableModel(int Required) : FailureModel(Required)
{
    /// <summary>∂R/∂r: how the reliability R of at least the required units changes with that of each, r.</summary>
    public abstract double Slope(Probability unit, int units);
}

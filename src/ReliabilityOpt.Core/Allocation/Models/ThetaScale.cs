namespace ReliabilityOpt.Core.Allocation;

internal enum ThetaKind
{
    /// <summary>θ = λ.</summary>
    Identity,

    /// <summary>θ = ln λ.</summary>
    Logarithm,

    /// <summary>θ = λ^Exponent, for curves that always gain.</summary>
    GainPower,

    /// <summary>θ = (−λ)^Exponent, for curves that always lose.</summary>
    LossPower,
}

/// <summary>A transform θ of the multiplier λ in which the best amount of a family of curves is linear.</summary>
/// <remarks>The search works in the <em>level</em>: θ or −θ, whichever grows as λ falls and amounts rise.</remarks>
internal readonly record struct ThetaScale(ThetaKind Kind, double Exponent = 1)
{
    public static ThetaScale Identity => new(ThetaKind.Identity);

    /// <summary>Whether a whole family uses this transform, as against one set by a row's own exponent.</summary>
    public bool IsCommon => Exponent is 1 or -0.5 or -1 or -2;

    private double Direction =>
        Kind == ThetaKind.GainPower || (Kind == ThetaKind.LossPower && Exponent > 0) ? 1 : -1;

    /// <summary>A multiplier of a sign that the family never reaches counts as 0.</summary>
    public double LevelAt(double multiplier) => Direction * Kind switch
    {
        ThetaKind.Identity => multiplier,
        ThetaKind.Logarithm => Math.Log(PositivePart(multiplier)),
        ThetaKind.GainPower => Math.Pow(PositivePart(multiplier), Exponent),
        _ => Math.Pow(PositivePart(-multiplier), Exponent),
    };

    public double MultiplierAt(double level) => Kind switch
    {
        ThetaKind.Identity => -level,
        ThetaKind.Logarithm => Math.Exp(-level),
        ThetaKind.GainPower => Math.Pow(PositivePart(level), 1 / Exponent),
        _ => -Math.Pow(PositivePart(Direction * level), 1 / Exponent),
    };

    public double ThetaAt(double multiplier) => Direction * LevelAt(multiplier);

    // Not Math.Max, which may keep −0, whose negative powers are −∞.
    private static double PositivePart(double value) => value > 0 ? value : 0;
}

/// <summary>Before bounds, the best amount is Offset + Rate·level. Rate > 0; only common scales have offsets.</summary>
internal readonly record struct LinearResponse(ThetaScale Scale, double Offset, double Rate)
{
    /// <summary>Null where the rate is so extreme that θ could overflow before the amount does.</summary>
    public static LinearResponse? Of(ThetaScale scale, double offset, double rate) =>
        rate is > 1e-100 and < 1e100 ? new(scale, offset, rate) : null;

    public static LinearResponse? OfGain(double exponent, double offset, double rate) =>
        Of(new(ThetaKind.GainPower, exponent), offset, rate);
}

namespace ReliabilityOpt.Core.Allocation;

internal enum ThetaKind
{
    /// <summary>θ = λ.</summary>
    Price,

    /// <summary>θ = ln λ.</summary>
    Logarithm,

    /// <summary>θ = λ^Exponent, for curves that always gain.</summary>
    GainPower,

    /// <summary>θ = (−λ)^Exponent, for curves that always lose.</summary>
    LossPower,
}

/// <summary>A transform θ of the price λ in which the best amount of a family of curves is linear.</summary>
/// <remarks>The search works in the <em>level</em>: θ or −θ, whichever grows as the price falls and amounts rise.</remarks>
internal readonly record struct ThetaScale(ThetaKind Kind, double Exponent = 1)
{
    public static ThetaScale Price => new(ThetaKind.Price);

    /// <summary>Whether this is one of the few transforms that whole families use, as against one set by a row's own exponent.</summary>
    public bool IsCommon => Exponent is 1 or -0.5 or -1 or -2;

    private double Direction => Kind == ThetaKind.GainPower || (Kind == ThetaKind.LossPower && Exponent > 0) ? 1 : -1;

    /// <summary>A price of a sign that the family never reaches counts as 0.</summary>
    public double LevelAt(double price) => Direction * Kind switch
    {
        ThetaKind.Price => price,
        ThetaKind.Logarithm => Math.Log(PositivePart(price)),
        ThetaKind.GainPower => Math.Pow(PositivePart(price), Exponent),
        _ => Math.Pow(PositivePart(-price), Exponent),
    };

    public double PriceAt(double level) => Kind switch
    {
        ThetaKind.Price => -level,
        ThetaKind.Logarithm => Math.Exp(-level),
        ThetaKind.GainPower => Math.Pow(PositivePart(level), 1 / Exponent),
        _ => -Math.Pow(PositivePart(Direction * level), 1 / Exponent),
    };

    public double ThetaAt(double price) => Direction * LevelAt(price);

    // Not Math.Max, which may keep −0, whose negative powers are −∞.
    private static double PositivePart(double value) => value > 0 ? value : 0;
}

/// <summary>Before bounds, the best amount is Offset + Rate·level, with a positive rate. Uncommon scales have no offset.</summary>
internal readonly record struct Ramp(ThetaScale Scale, double Offset, double Rate)
{
    /// <summary>Null where the rate is so extreme that θ could overflow before the amount does.</summary>
    public static Ramp? Of(ThetaScale scale, double offset, double rate) => rate is > 1e-100 and < 1e100 ? new(scale, offset, rate) : null;

    public static Ramp? OfGain(double exponent, double offset, double rate) => Of(new(ThetaKind.GainPower, exponent), offset, rate);
}

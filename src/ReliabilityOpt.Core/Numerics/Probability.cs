namespace ReliabilityOpt.Core.Numerics;

/// <summary>The chances that something works and that it fails, each to full relative precision.</summary>
/// <remarks>Neither is got from the other by subtraction where that would cancel, so 1e-20 survives.</remarks>
internal readonly record struct Probability(double Works, double Fails)
{
    public static Probability Perfect => new(1, 0);

    public static Probability Failed => new(0, 1);

    /// <summary>−ln R, which adds in series.</summary>
    public double Hazard => Fails < 0.5 ? -LogMath.Log1p(-Fails) : -Math.Log(Works);

    /// <summary>−ln(1 − R), which adds in parallel.</summary>
    public double Assurance => Opposite.Hazard;

    public Probability Opposite => new(Fails, Works);

    /// <summary>From a reliability as typed: 0.999999 fails with 1e-6, not with 1.00000000003e-6.</summary>
    public static Probability FromReliability(decimal works) =>
        new(Amounts.ToDouble(works), Amounts.ToDouble(1 - works));

    public static Probability FromUnreliability(double fails) => new(1 - fails, fails);

    public static Probability FromHazard(double hazard) =>
        hazard < 0.5 ? FromUnreliability(-LogMath.Expm1(-hazard)) : FromUnreliability(Math.Exp(-hazard)).Opposite;

    public static Probability FromAssurance(double assurance) => FromHazard(assurance).Opposite;

    /// <summary>Both must work.</summary>
    public Probability And(Probability other) => new(Works * other.Works, Math.Min(1, Fails + (Works * other.Fails)));

    /// <summary>That many independent copies in series.</summary>
    public Probability Repeated(int copies) => copies == 1 ? this : FromHazard(copies * Hazard);

    /// <summary>A record's own would print <see cref="Opposite"/>, and so never end.</summary>
    public override string ToString() => FormattableString.Invariant($"{Works} (fails {Fails})");
}

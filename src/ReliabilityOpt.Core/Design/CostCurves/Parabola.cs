namespace ReliabilityOpt.Core.Design;

/// <summary>The first two derivatives of a block's loss against its money.</summary>
internal readonly record struct Parabola(double Slope, double Curvature)
{
    /// <summary>Null where money has no effect that doubles can show.</summary>
    public static Parabola? Of(double slope, double curvature) =>
        slope < 0 && double.IsFinite(slope) && double.IsFinite(curvature) ? new(slope, curvature) : null;

    /// <summary>That many copies in series, which share the money evenly.</summary>
    public Parabola Repeated(int copies) => new(Slope, Curvature / copies);

    /// <summary>From −ln R to ln(1 − R), for a block with those odds of failing.</summary>
    public Parabola? InParallel(double odds) =>
        Of(Slope / odds, (Curvature / odds) - (Slope / odds * ((Slope / odds) + Slope)));

    /// <summary>From ln(1 − R) to −ln R.</summary>
    public Parabola? InSeries(double odds) =>
        Of(Slope * odds, (Curvature * odds) + (Slope * odds * ((Slope * odds) + Slope)));

    /// <summary>Both blocks together, with their money split so that their slopes are equal.</summary>
    public Parabola Sharing(Parabola other)
    {
        var (own, rest) = Convex(other);
        double share = rest / (own + rest);
        return new((Slope * share) + (other.Slope * (own / (own + rest))), own * share);
    }

    /// <summary>This block's part of a change in the money that it shares with another.</summary>
    public double ShareOf(double change, Parabola other)
    {
        var (own, rest) = Convex(other);
        return (other.Slope - Slope + (rest * change)) / (own + rest);
    }

    /// <summary>At an optimum the sum is convex. Away from one, any positive curvatures lead downhill.</summary>
    private (double Own, double Other) Convex(Parabola other) => Curvature + other.Curvature > 0
        ? (Curvature, other.Curvature)
        : (Math.Max(Math.Abs(Curvature), -1e-9 * Slope), Math.Max(Math.Abs(other.Curvature), -1e-9 * other.Slope));
}

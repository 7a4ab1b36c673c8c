using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Curves;

/// <summary>A straight piece of a <see cref="Curve"/>, from (X0, Y0) to (X1, Y1), both ends included.</summary>
internal readonly record struct Segment(double X0, double Y0, double X1, double Y1)
{
    /// <summary>The spacing of doubles near 1. Every allowance for rounding is a multiple of it.</summary>
    public const double Ulp = Rounding.Unit;

    public double Slope => (Y1 - Y0) / (X1 - X0);

    public static Segment Flat(double from, double to, double value) => new(from, value, to, value);

    /// <summary>The value at <paramref name="x"/>, or at the nearer end if that lies outside.</summary>
    /// <remarks>Measured from the end nearer zero, so that a piece from 1 to 1e-20 is accurate all along.</remarks>
    public double At(double x) =>
        x <= X0 || Y0 == Y1 ? Y0
        : x >= X1 ? Y1
        : Math.Abs(Y1) < Math.Abs(Y0) ? Y1 + ((Y0 - Y1) * ((X1 - x) / (X1 - X0)))
        : Y0 + ((Y1 - Y0) * ((x - X0) / (X1 - X0)));

    /// <summary>Where a sloping piece has that value, or the nearer end.</summary>
    public double Reaches(double value) => Math.Clamp(X0 + ((X1 - X0) * ((Y0 - value) / (Y0 - Y1))), X0, X1);

    /// <summary>The part between two points. New ends are rounded down, so repeated cuts never raise it.</summary>
    public Segment Clip(double from, double to) => Y0 == Y1
        ? Flat(from, to, Y0)
        : new(from, from <= X0 ? Y0 : Below(At(from), 3), to, to >= X1 ? Y1 : Below(At(to), 3));

    public bool Continues(in Segment before) => X0 == before.X1 && Y0 == before.Y1;

    public Segment Lowered(double ulps) => new(X0, Below(Y0, ulps), X1, Below(Y1, ulps));

    public static double Below(double value, double ulps) => value - (ulps * Ulp * Math.Abs(value));
}

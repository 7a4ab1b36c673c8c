namespace ReliabilityOpt.Core.Numerics;

/// <summary>Adaptive Gauss–Lobatto quadrature with its Kronrod extension (Gander and Gautschi, 2000).</summary>
/// <remarks>Its nodes include the ends, so it sees a sudden fall beside one, which MathNet's rules may miss.</remarks>
internal static class Lobatto
{
    private const int MostLevels = 30;

    private static readonly double[] Nodes =
        [-1, -Math.Sqrt(2.0 / 3), -Math.Sqrt(0.2), 0, Math.Sqrt(0.2), Math.Sqrt(2.0 / 3), 1];

    /// <param name="tolerance">The error allowed in each piece by the coarser rule. The finer one is returned.</param>
    public static double Integrate(Func<double, double> function, double from, double to, double tolerance)
    {
        return Piece(from, to, function(from), function(to), 0);

        double Piece(double start, double end, double atStart, double atEnd, int level)
        {
            double half = (end - start) / 2;
            double[] x = [start, .. Nodes.Skip(1).Take(5).Select(node => start + (half * (1 + node))), end];
            double[] y = [atStart, .. x.Skip(1).Take(5).Select(function), atEnd];
            double coarse = half / 6 * (y[0] + y[6] + (5 * (y[2] + y[4])));
            double fine =
                half / 1470 * ((77 * (y[0] + y[6])) + (432 * (y[1] + y[5])) + (625 * (y[2] + y[4])) + (672 * y[3]));
            return Math.Abs(fine - coarse) > tolerance && level < MostLevels
                ? Enumerable.Range(0, 6).Sum(part => Piece(x[part], x[part + 1], y[part], y[part + 1], level + 1))
                : fine;
        }
    }
}

namespace ReliabilityOpt.Core.Constrained;

/// <summary>The sizes of the variables and functions about the current point, so that no unit of measure matters.</summary>
internal sealed class Scales(Sampler sampler, Differences differences)
{
    /// <summary>What the start and the bounds suggest for each variable.</summary>
    public double[] Typical => field ??= [.. sampler.Start.Point.Select((value, j) => value != 0 ? Math.Abs(value) : SizeFromZero(j))];

    public double[] Variables { get; private set; } = [];

    /// <summary>How much each function changes when the variables change by their sizes.</summary>
    public double[] Functions { get; } = [.. sampler.Start.Values.Select(value => value != 0 ? Math.Abs(value) : 1)];

    /// <summary>Measures the variables at a new point, and sets the steps of the differences there.</summary>
    public void MoveTo(Sample at)
    {
        Variables = [.. at.Point.Select((value, j) => Math.Max(Math.Abs(value), Typical[j]))];
        differences.Calibrate(at, Variables, [.. Functions.Select(size => 1 / size)]);
    }

    /// <summary>Measures the functions too. That changes the penalties, so it is for the start and for moves of a whole order.</summary>
    public void MeasureFunctions(Sample at)
    {
        MoveTo(at);
        double[][] jacobian = differences.Jacobian(at);
        for (int k = 0; k < Functions.Length; k++)
        {
            double size = jacobian.Select((slopes, j) => Math.Abs(slopes[k]) * Variables[j]).Max();
            size = Math.Max(size, k == 0 ? Bend(at) : Math.Abs(at.Values[k]));
            Functions[k] = size > 0 && double.IsFinite(size) ? size : Functions[k];
        }
    }

    /// <summary>A variable that starts at 0 has size 1, or less if its bounds are closer or so long a move makes a function soar.</summary>
    private double SizeFromZero(int j)
    {
        const double Soaring = 1e3, Superlinear = 30, Smallest = 1e-15;
        var (start, bounds) = (sampler.Start, sampler.Bounds);
        double reach = bounds.Max[j] >= -bounds.Min[j] ? Math.Min(1, bounds.Max[j]) : Math.Max(-1, bounds.Min[j]);
        double[] Changes(double move) => [.. sampler.At(start.Point, j, move).Values.Select((value, k) => Math.Abs(value - start.Values[k]))];
        bool Soars(double[] far, double[] near) => start.Values.Where((value, k) => value != 0 && far[k] > Soaring * Math.Abs(value) && far[k] > Superlinear * near[k]).Any();
        while (Math.Abs(reach) > Smallest && Soars(Changes(reach), Changes(reach / 10)))
        {
            reach /= 10;
        }

        return reach == 0 ? 1 : Math.Abs(reach);
    }

    /// <summary>The objective's change by curvature alone, which is all that it has near a free optimum.</summary>
    private double Bend(Sample at)
    {
        double[] objectiveOnly = [1, .. new double[Functions.Length - 1]];
        return Variables
            .Select((size, j) => sampler.Bounds.Min[j] == sampler.Bounds.Max[j] ? 0 : Math.Abs(differences.Hessian(at, objectiveOnly, [j])[0, 0]) * size * size / 2)
            .Max();
    }
}

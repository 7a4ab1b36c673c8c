namespace ReliabilityOpt.Core.Constrained;

/// <summary>The sizes of the variables and functions about the current point, so that no unit matters.</summary>
internal sealed class Scales(Sampler sampler, Differences differences, Sample start)
{
    /// <summary>What the start and the bounds suggest for each variable.</summary>
    public double[] Typical => field ??= [.. start.Point.Select((x, j) => x != 0 ? Math.Abs(x) : SizeFromZero(j))];

    public double[] Variables { get; private set; } = [];

    /// <summary>How much each function changes when the variables change by their sizes.</summary>
    public double[] Functions { get; } = [.. start.Values.Select(value => value != 0 ? Math.Abs(value) : 1)];

    /// <summary>Measures the variables at a new point, and sets the steps of the differences there.</summary>
    public void MoveTo(Sample at)
    {
        Variables = [.. at.Point.Select((x, j) => Math.Max(Math.Abs(x), Typical[j]))];
        differences.Calibrate(at, Variables, [.. Functions.Select(size => 1 / size)]);
    }

    /// <summary>Lowers the typical sizes to those of a point, after a start that proved too large.</summary>
    public void ShrinkTo(Sample at)
    {
        for (int j = 0; j < Typical.Length; j++)
        {
            Typical[j] = at.Point[j] == 0 ? Typical[j] : Math.Min(Typical[j], Math.Abs(at.Point[j]));
        }
    }

    /// <summary>By constraint, how many sizes the variables must move to meet it, judged by its slopes.</summary>
    public double[] Distances(Sample at)
    {
        double[][]? jacobian = null;
        return [.. Functions.Select((_, k) => k > 0 && sampler.Violation(at, k) is > 0 and var violation
            ? violation / Merit.Span(jacobian ??= differences.Jacobian(at), k, Variables)
            : 0)];
    }

    /// <summary>Measures the functions too. That changes the penalties, so it is only for long moves.</summary>
    public void MeasureFunctions(Sample at)
    {
        MoveTo(at);
        double[][] jacobian = differences.Jacobian(at);
        for (int k = 0; k < Functions.Length; k++)
        {
            double size = jacobian.Select((slopes, j) => Math.Abs(slopes[k]) * Variables[j]).Max();
            size = Math.Max(size, k == 0 ? CurvedChange(at) : Math.Abs(at.Values[k]));
            Functions[k] = size > 0 && double.IsFinite(size) ? size : Functions[k];
        }
    }

    /// <summary>1, or less if the bounds are closer or so long a move makes a function grow steeply.</summary>
    private double SizeFromZero(int j)
    {
        const double Steep = 1e3, Superlinear = 30, Smallest = 1e-15;
        double[] Changes(double move) =>
            [.. sampler.At(start.Point, j, move).Values.Zip(start.Values, (there, here) => Math.Abs(there - here))];
        bool IsSteep(double[] far, double[] near) => start.Values
            .Where((here, k) => here != 0 && far[k] > Math.Max(Steep * Math.Abs(here), Superlinear * near[k])).Any();

        var (min, max) = (sampler.Bounds.Min[j], sampler.Bounds.Max[j]);
        double move = max >= -min ? Math.Min(1, max) : Math.Max(-1, min);
        while (Math.Abs(move) > Smallest && IsSteep(Changes(move), Changes(move / 10)))
        {
            move /= 10;
        }

        return move == 0 ? 1 : Math.Abs(move);
    }

    /// <summary>The objective's change by curvature alone, which is all that it has near a free optimum.</summary>
    private double CurvedChange(Sample at)
    {
        double[] objectiveOnly = [1, .. new double[Functions.Length - 1]];
        return Variables.Select((size, j) => sampler.Bounds.Min[j] == sampler.Bounds.Max[j] ? 0
            : Math.Abs(differences.Hessian(at, objectiveOnly, [j])[0, 0]) * size * size / 2).Max();
    }
}

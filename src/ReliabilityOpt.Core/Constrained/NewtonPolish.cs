using MathNet.Numerics.LinearAlgebra;

namespace ReliabilityOpt.Core.Constrained;

/// <summary>Finishes a minimisation of the merit with Newton steps within bounds.</summary>
/// <remarks>
/// A quasi-Newton line search stops at half the digits, and rests on a saddle if it starts on one. These steps go on
/// to full precision, don't mind large penalties or poor scaling, and leave along negative curvature.
/// </remarks>
internal sealed class NewtonPolish(Sampler sampler, Differences differences, Scales scales)
{
    private const int MostSteps = 40, MostHalvings = 50;

    /// <summary>Curvatures below this share of a variable's own are rounding.</summary>
    private const double Flat = 1e-13;
    private const double ClearlyNegative = -1e-9;

    public Sample Minimize(Merit merit, Sample current, Box region)
    {
        double[]? calibrated = null;
        bool HasMoved(double x, int j) =>
            Math.Abs(current.Point[j] - x) > Math.Max(Math.Abs(x) / 2, differences.StepOf(j));

        for (int step = 0, idle = 0; step < MostSteps && idle < 2; step++)
        {
            if (calibrated is null || calibrated.Where(HasMoved).Any())
            {
                scales.MoveTo(current);
                calibrated = current.Point;
            }

            double[][] jacobian = differences.Jacobian(current);
            if (ModelAt(merit, current, region, jacobian) is not { } model)
            {
                break;
            }

            var spectrum = model.Hessian.Evd(Symmetricity.Symmetric);
            var curvatures = spectrum.D.Diagonal().PointwiseAbs().PointwiseMaximum(Flat);
            var axes = spectrum.EigenVectors;
            var convex = axes * Matrix<double>.Build.DenseOfDiagonalVector(curvatures) * axes.Transpose();
            double[] target = BoundedStep(current.Point, region, model with { Hessian = convex });
            double before = merit.At(current), noise = Merit.Noise(current, jacobian, merit.Weights(current));
            var next = Backtrack(merit, current, region, target, before + noise) ?? current;
            if (merit.At(next) >= before - noise && spectrum.D[0, 0] < ClearlyNegative)
            {
                Sample? Along(int sign) => Backtrack(
                    merit, current, region, Moved(current.Point, model, sign * axes.Column(0)), before - (16 * noise));
                next = Along(1) ?? Along(-1) ?? next;
            }

            idle = next == current ? 2 : merit.At(next) < before - noise ? 0 : idle + 1;
            current = next;
        }

        return current;
    }

    /// <summary>Heads for the model's minimum. A variable that meets a bound stays there, and the rest go on.</summary>
    private static double[] BoundedStep(double[] point, Box region, QuadraticModel model)
    {
        var (free, units, hessian, slope) = model;
        double[] target = [.. point];
        var moving = Enumerable.Range(0, free.Length).ToList();
        while (moving.Count > 0)
        {
            var direction = Matrix<double>.Build
                .Dense(moving.Count, moving.Count, (r, c) => hessian[moving[r], moving[c]])
                .Solve(Vector<double>.Build.Dense(moving.Count, place => -slope[moving[place]]));
            if (!double.IsFinite(direction.L1Norm()))
            {
                break;
            }

            double Bound(int place) => (direction[place] > 0 ? region.Max : region.Min)[free[moving[place]]];
            double Room(int i, int place) =>
                direction[place] == 0 ? 1 : (Bound(place) - target[free[i]]) / (direction[place] * units[i]);

            var (length, first) = moving.Select((i, place) => (Room(i, place), place)).Min();
            for (int place = 0; place < moving.Count; place++)
            {
                double move = Math.Min(length, 1) * direction[place];
                target[free[moving[place]]] += move * units[moving[place]];
                slope += move * hessian.Column(moving[place]);
            }

            if (length >= 1)
            {
                break;
            }

            target[free[moving[first]]] = Bound(first);
            moving.RemoveAt(first);
        }

        return target;
    }

    /// <summary>Null if no variable is free, or a derivative is not finite.</summary>
    private QuadraticModel? ModelAt(Merit merit, Sample at, Box region, double[][] jacobian)
    {
        double[] weights = merit.Weights(at), gradient = Merit.Gradient(jacobian, weights);
        if (region.Free(at.Point, gradient) is not { Length: > 0 } free)
        {
            return null;
        }

        var hessian = differences.Hessian(at, weights, free);
        foreach (int k in sampler.Constraints.Where(k => weights[k] > 0 || !sampler.IsInequality(k)))
        {
            var normal = Vector<double>.Build.Dense(free.Length, i => jacobian[free[i]][k]);
            hessian += 2 * merit.Penalties[k] * normal.OuterProduct(normal);
        }

        double[] sizes = [.. free.Select(j => scales.Variables[j])];
        double largest = hessian.MapIndexed((r, c, entry) => Math.Abs(entry) * sizes[r] * sizes[c]).Enumerate().Max();
        double[] units =
        [
            .. free.Select((j, i) => Math.Max(Math.Abs(hessian[i, i]), Math.Abs(gradient[j]) / sizes[i]))
                .Select((own, i) => own > 0 ? 1 / Math.Sqrt(own) : sizes[i] / Math.Sqrt(largest > 0 ? largest : 1)),
        ];
        hessian.MapIndexedInplace((r, c, entry) => entry * units[r] * units[c]);
        var slope = Vector<double>.Build.Dense(free.Length, i => gradient[free[i]] * units[i]);
        return double.IsFinite(hessian.FrobeniusNorm() + slope.L1Norm()) ? new(free, units, hessian, slope) : null;
    }

    /// <summary>The point at which the first variable has moved by its own size in that direction.</summary>
    private double[] Moved(double[] point, QuadraticModel model, Vector<double> direction)
    {
        double[] moves = new double[point.Length];
        for (int i = 0; i < model.Free.Length; i++)
        {
            moves[model.Free[i]] = model.Units[i] * direction[i];
        }

        double length = moves.Select((move, j) => Math.Abs(move) / scales.Variables[j]).Max();
        return [.. point.Select((x, j) => x + (moves[j] / length))];
    }

    /// <summary>Halves the way to the target until the merit is under the ceiling.</summary>
    private Sample? Backtrack(Merit merit, Sample from, Box region, double[] target, double ceiling)
    {
        for (int halving = 0; halving < MostHalvings && !target.SequenceEqual(from.Point); halving++)
        {
            var trial = sampler.At(region.Clamp(target));
            if (merit.At(trial) < ceiling)
            {
                return trial;
            }

            target = [.. target.Select((x, j) => (x + from.Point[j]) / 2)];
        }

        return null;
    }

    /// <summary>The merit in the free variables, in units that give each a curvature or slope of about 1.</summary>
    private sealed record QuadraticModel(int[] Free, double[] Units, Matrix<double> Hessian, Vector<double> Slope);
}

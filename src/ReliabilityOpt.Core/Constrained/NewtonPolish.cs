using MathNet.Numerics.LinearAlgebra;

namespace ReliabilityOpt.Core.Constrained;

/// <summary>Finishes a minimisation of the merit with Newton steps within bounds.</summary>
/// <remarks>
/// A quasi-Newton line search stops where values no longer differ, at half the digits, and rests on a saddle if it starts on
/// one. These steps go on to full precision, don't mind large penalties or poor scaling, and leave along negative curvature.
/// </remarks>
internal sealed class NewtonPolish(Sampler sampler, Differences differences, Scales scales)
{
    private const int MostSteps = 40;
    private const int MostHalvings = 50;

    /// <summary>Curvatures below this share of a variable's own are rounding.</summary>
    private const double Flat = 1e-13;
    private const double ClearlyNegative = -1e-9;

    public Sample Minimize(Merit merit, Sample current, Box region)
    {
        double[]? calibrated = null;
        for (int step = 0, idle = 0; step < MostSteps && idle < 2; step++)
        {
            if (calibrated is null || calibrated.Where((value, j) => Math.Abs(current.Point[j] - value) > Math.Max(Math.Abs(value) / 2, differences.StepOf(j))).Any())
            {
                scales.MoveTo(current);
                calibrated = current.Point;
            }

            double[] sizes = scales.Variables;
            double[][] jacobian = differences.Jacobian(current);
            double[] weights = merit.Weights(current), gradient = Merit.Gradient(jacobian, weights);
            int[] free = [.. Enumerable.Range(0, sizes.Length).Where(j => !region.Blocks(current.Point, j, gradient[j]))];
            if (free.Length == 0)
            {
                break;
            }

            var hessian = differences.Hessian(current, weights, free);
            for (int k = 1; k < weights.Length; k++)
            {
                var normal = Vector<double>.Build.Dense(free.Length, i => jacobian[free[i]][k]);
                hessian += (weights[k] > 0 || !sampler.IsInequality(k) ? 2 * merit.Penalties[k] : 0) * normal.OuterProduct(normal);
            }

            // In these units each variable has a curvature or a slope of about 1.
            double[] units = [.. free.Select((j, i) => Math.Max(Math.Abs(hessian[i, i]), Math.Abs(gradient[j]) / sizes[j]))];
            double stiffest = hessian.EnumerateIndexed().Max(entry => Math.Abs(entry.Item3) * sizes[free[entry.Item1]] * sizes[free[entry.Item2]]);
            units = [.. units.Select((unit, i) => unit > 0 ? 1 / Math.Sqrt(unit) : sizes[free[i]] / Math.Sqrt(stiffest > 0 ? stiffest : 1))];
            hessian.MapIndexedInplace((row, column, value) => value * units[row] * units[column]);
            var slope = Vector<double>.Build.Dense(free.Length, i => gradient[free[i]] * units[i]);
            if (!double.IsFinite(hessian.FrobeniusNorm() + slope.L1Norm()))
            {
                break;
            }

            var spectrum = hessian.Evd(Symmetricity.Symmetric);
            var convex = spectrum.EigenVectors * Matrix<double>.Build.DenseOfDiagonalVector(spectrum.D.Diagonal().PointwiseAbs().PointwiseMaximum(Flat)) * spectrum.EigenVectors.Transpose();
            double before = merit.At(current), noise = Merit.Noise(current, jacobian, weights);
            var next = Search(merit, current, region, BoundedStep(current.Point, region, free, units, convex, slope), before + noise) ?? current;
            if (merit.At(next) >= before - noise && spectrum.D[0, 0] < ClearlyNegative)
            {
                next = LeaveSaddle(merit, current, region, sizes, free, [.. units.Select((unit, i) => unit * spectrum.EigenVectors[i, 0])], before - (16 * noise)) ?? next;
            }

            idle = next == current ? 2 : merit.At(next) < before - noise ? 0 : idle + 1;
            current = next;
        }

        return current;
    }

    /// <summary>Heads for the quadratic model's minimum; each variable that meets a bound stays there, and the rest aim again.</summary>
    private static double[] BoundedStep(double[] point, Box region, int[] free, double[] units, Matrix<double> hessian, Vector<double> slope)
    {
        double[] target = [.. point];
        var moving = Enumerable.Range(0, free.Length).ToList();
        while (moving.Count > 0)
        {
            var direction = Matrix<double>.Build.Dense(moving.Count, moving.Count, (row, column) => hessian[moving[row], moving[column]])
                .Solve(Vector<double>.Build.Dense(moving.Count, place => -slope[moving[place]]));
            if (!double.IsFinite(direction.L1Norm()))
            {
                break;
            }

            double Wall(int place) => (direction[place] > 0 ? region.Max : region.Min)[free[moving[place]]];
            var (reach, first) = moving.Select((i, place) => (direction[place] == 0 ? 1 : (Wall(place) - target[free[i]]) / (direction[place] * units[i]), place)).Min();
            for (int place = 0; place < moving.Count; place++)
            {
                double move = Math.Min(reach, 1) * direction[place];
                target[free[moving[place]]] += move * units[moving[place]];
                slope += move * hessian.Column(moving[place]);
            }

            if (reach >= 1)
            {
                break;
            }

            target[free[moving[first]]] = Wall(first);
            moving.RemoveAt(first);
        }

        return target;
    }

    private Sample? LeaveSaddle(Merit merit, Sample from, Box region, double[] sizes, int[] free, double[] direction, double ceiling)
    {
        double length = direction.Select((move, i) => Math.Abs(move) / sizes[free[i]]).Max();
        Sample? Along(int sign) =>
            Search(merit, from, region, [.. from.Point.Select((value, j) => Array.IndexOf(free, j) is >= 0 and var i ? value + (sign * direction[i] / length) : value)], ceiling);
        return Along(1) ?? Along(-1);
    }

    /// <summary>Halves the way to the target until the merit is under the ceiling.</summary>
    private Sample? Search(Merit merit, Sample from, Box region, double[] target, double ceiling)
    {
        for (int halving = 0; halving < MostHalvings && !target.SequenceEqual(from.Point); halving++)
        {
            var trial = sampler.At(region.Clamp(target));
            if (merit.At(trial) < ceiling)
            {
                return trial;
            }

            target = [.. target.Select((value, j) => (value + from.Point[j]) / 2)];
        }

        return null;
    }
}

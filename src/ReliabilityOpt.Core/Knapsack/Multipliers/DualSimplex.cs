using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>Solves the linear relaxation of a multiple-choice knapsack whose choices are listed as columns.</summary>
/// <remarks>
/// This is the dual simplex method with generalised upper bounds (Dantzig and Van Slyke). It maximises the Lagrangian
/// bound Σ min(cost + λ·usage) − λ·room over a box of multipliers λ. The least column of each set is its <i>key</i>, so
/// the basis needs only one variable for each row. Entries should be of the order of 1. Accuracy affects only the speed
/// of a search, as any multipliers give a valid bound.
/// </remarks>
/// <param name="setOf">By column. Sets are numbered from 0, and their columns are adjacent.</param>
/// <param name="usage">By column, then row.</param>
internal sealed class DualSimplex(int[] setOf, double[] cost, double[][] usage, double[] lower, double[] upper)
{
    private const double LeastSlope = 1e-12, LeastPivot = 1e-10, Tie = 1e-15;

    private readonly double[] values = new double[cost.Length];
    private readonly double[] rates = new double[cost.Length];
    private readonly int[] keys = new int[cost.Length];
    private readonly double[] direction = new double[lower.Length];
    private readonly double[][] inverse = Array.ConvertAll(lower, _ => new double[2 * lower.Length]);

    /// <summary>The keys of the last solution, one for each set that has columns.</summary>
    public List<int> Keys { get; } = [];

    /// <summary>By row, the room that those keys leave.</summary>
    public double[] Residual { get; } = new double[lower.Length];

    /// <summary>The arithmetic that the last solution took, roughly.</summary>
    public long Operations { get; private set; }

    /// <summary>A basis that only holds each multiplier where it is.</summary>
    public BasicVariable[] FirstBasis() => [.. lower.Select((_, row) => new BasicVariable(~row, -1, Sign: 0))];

    /// <summary>At the multipliers of the last solution.</summary>
    public double ReducedCost(int column) => values[column] - values[keys[setOf[column]]];

    /// <summary>Moves the multipliers and the basis to the optimum, or well past a ceiling on the bound.</summary>
    /// <param name="columns">Those that may be used, in order. The basis may come from a solution with more.</param>
    /// <returns>The Lagrangian bound, computed afresh at the last multipliers.</returns>
    public double Solve(int[] columns, double[] room, double[] multipliers, BasicVariable[] basis, double ceiling)
    {
        bool IsGone(int column) => Array.BinarySearch(columns, column) < 0;
        Operations = 0;
        double bound = Evaluate(columns, room, multipliers);
        for (int place = 0; place < basis.Length; place++)
        {
            var (column, key, sign, _) = basis[place];
            basis[place].Sign = key >= 0 && (IsGone(column) || IsGone(key)) ? 0 : sign;
            if (key >= 0 && basis[place].Sign != 0)
            {
                SetKey(key);
            }
        }

        int mostPivots = (20 * basis.Length) + (4 * columns.Length);
        for (int pivots = 0; pivots < mostPivots && bound <= ceiling && Invert(basis); pivots++)
        {
            var (leaving, slope) = ChooseLeaving(basis);
            if (leaving < 0)
            {
                break;
            }

            var (entering, step) = RatioTest(columns, multipliers);
            step = Math.Min(step, (ceiling - bound + 1) / slope);
            (basis[leaving], bound) = (entering, bound + (step * slope));
            for (int row = 0; row < multipliers.Length; row++)
            {
                multipliers[row] = Math.Clamp(multipliers[row] + (step * direction[row]), lower[row], upper[row]);
            }

            foreach (int column in columns)
            {
                values[column] += step * rates[column];
            }

            Operations += (columns.Length + (basis.Length * basis.Length)) * (basis.Length + 6L);
        }

        return Evaluate(columns, room, multipliers);
    }

    /// <summary>Of the first vector and as much of the second.</summary>
    private static double Dot(double[] left, double[] right)
    {
        double sum = 0;
        for (int i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    private static void AddMultiple(double[] target, double factor, double[] source)
    {
        for (int i = 0; factor != 0 && i < target.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }

    /// <summary>Finds each set's key at those multipliers, and returns the bound.</summary>
    private double Evaluate(int[] columns, double[] room, double[] multipliers)
    {
        Keys.Clear();
        foreach (int column in columns)
        {
            values[column] = cost[column] + Dot(multipliers, usage[column]);
            if (Keys.Count == 0 || setOf[Keys[^1]] != setOf[column])
            {
                Keys.Add(column);
            }
            else if (values[column] < values[Keys[^1]])
            {
                Keys[^1] = column;
            }
        }

        CompensatedSum bound = default;
        room.CopyTo(Residual, 0);
        foreach (int key in Keys)
        {
            bound.Add(values[keys[setOf[key]] = key]);
            AddMultiple(Residual, -1, usage[key]);
        }

        Operations += (columns.Length + Keys.Count) * (room.Length + 6L);
        return bound.Value - Dot(multipliers, room);
    }

    private void SetKey(int column)
    {
        AddMultiple(Residual, 1, usage[keys[setOf[column]]]);
        AddMultiple(Residual, -1, usage[keys[setOf[column]] = column]);
    }

    /// <summary>Gauss-Jordan elimination turns each row of [I B] into one of [B⁻¹ I]. False if B is singular.</summary>
    private bool Invert(BasicVariable[] basis)
    {
        int size = basis.Length;
        for (int row = 0; row < size; row++)
        {
            for (int place = 0; place < size; place++)
            {
                var (column, key, _, _) = basis[place];
                inverse[row][place] = row == place ? 1 : 0;
                inverse[row][size + place] = key >= 0 ? usage[column][row] - usage[key][row] : ~column == row ? 1 : 0;
            }
        }

        for (int place = 0, cell = size; place < size; place++, cell++)
        {
            int best = place;
            for (int row = place + 1; row < size; row++)
            {
                best = Math.Abs(inverse[row][cell]) > Math.Abs(inverse[best][cell]) ? row : best;
            }

            var pivot = inverse[best];
            (inverse[best], inverse[place]) = (inverse[place], pivot);
            if (pivot[cell] == 0)
            {
                return false;
            }

            for (int i = 0; i < pivot.Length; i++)
            {
                pivot[i] /= i == cell ? 1 : pivot[cell];
            }

            pivot[cell] = 1;
            foreach (double[] other in inverse)
            {
                AddMultiple(other, other == pivot ? 0 : -other[cell], pivot);
            }
        }

        return true;
    }

    /// <summary>The variable out of bounds whose leaving raises the bound most steeply; −1 if none.</summary>
    private (int Place, double Slope) ChooseLeaving(BasicVariable[] basis)
    {
        for (int place = 0; place < basis.Length; place++)
        {
            basis[place].Value = Dot(Residual, inverse[place]);
        }

        var (leaving, isKey, steepest) = (-1, false, LeastSlope);
        for (int place = 0; place < basis.Length; place++)
        {
            for (int ofKey = 0; ofKey < (basis[place] is { Key: >= 0, Sign: 1 } ? 2 : 1); ofKey++)
            {
                double slope = SetDirection(basis, place, ofKey == 1);
                (leaving, isKey, steepest) = slope > steepest ? (place, ofKey == 1, slope) : (leaving, isKey, steepest);
            }
        }

        if (leaving >= 0)
        {
            SetDirection(basis, leaving, isKey);
        }

        if (isKey)
        {
            // The key leaves, and the variable at that place becomes the key of its set.
            var (column, key, _, _) = basis[leaving];
            SetKey(column);
            for (int place = 0; place < basis.Length; place++)
            {
                basis[place].Key = basis[place].Key == key && basis[place].Sign == 1 ? column : basis[place].Key;
            }
        }

        return (leaving, steepest);
    }

    /// <summary>Finds how the multipliers move if that variable or its key leaves, and the bound's slope.</summary>
    private double SetDirection(BasicVariable[] basis, int place, bool ofKey)
    {
        var (_, key, sign, value) = basis[place];
        double excess = ofKey ? -1 : sign == 0 ? Math.Abs(value) : -sign * value;
        Array.Clear(direction, 0, direction.Length);
        AddMultiple(direction, ofKey || excess <= 0 ? 0 : value < 0 ? 1 : -1, inverse[place]);
        for (int other = 0; ofKey && other < basis.Length; other++)
        {
            if (basis[other].Key == key && basis[other].Sign == 1)
            {
                excess += basis[other].Value;
                AddMultiple(direction, -1, inverse[other]);
            }
        }

        double length = Math.Sqrt(Dot(direction, direction));
        for (int row = 0; excess > 0 && row < direction.Length; row++)
        {
            direction[row] /= length;
        }

        return excess > 0 ? excess / length : 0;
    }

    /// <summary>What first stops the multipliers: a face of the box, or a column that ties with its key.</summary>
    private (BasicVariable Entering, double Step) RatioTest(int[] columns, double[] multipliers)
    {
        // Of steps that tie, the one with the larger pivot wins.
        var (entering, step, least) = (new BasicVariable(~0, -1, 0), double.PositiveInfinity, double.PositiveInfinity);
        for (int row = 0; row < direction.Length; row++)
        {
            double rate = Math.Abs(direction[row]);
            double gap = direction[row] < 0 ? multipliers[row] - lower[row] : upper[row] - multipliers[row];
            if (rate > LeastPivot && gap + Tie < least * rate)
            {
                (entering, step, least) = (new(~row, -1, direction[row] < 0 ? 1 : -1), gap / rate, (gap + Tie) / rate);
            }
        }

        foreach (int column in columns)
        {
            rates[column] = Dot(direction, usage[column]);
        }

        foreach (int column in columns)
        {
            int key = keys[setOf[column]];
            double rate = rates[key] - rates[column], gap = values[column] - values[key];
            if (gap + Tie < least * rate && rate > LeastPivot)
            {
                gap = Math.Max(gap, 0);
                (entering, step, least) = (new(column, key, 1), gap / rate, (gap + Tie) / rate);
            }
        }

        return (entering, step);
    }
}

/// <summary>The share of a set that goes from its key to another column, or the slack of a row.</summary>
/// <param name="Column">For a slack, the complement of its row. Its key is then −1.</param>
/// <param name="Sign">The sign that its value must have. It is 0 for one that has been ruled out.</param>
internal record struct BasicVariable(int Column, int Key, int Sign, double Value = 0);

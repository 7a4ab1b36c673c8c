using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>Scales a direction of multipliers until the best choices just fit the constraints' weighted sum.</summary>
/// <remarks>
/// With one constraint this is the whole search for multipliers. That sum, the <i>load</i>, falls in steps as the scale
/// rises. Within a bracket, the next trial is the scale at which its two ends are equally good. Sets that choose alike
/// at both ends drop out, so the whole search costs a few passes.
/// </remarks>
internal sealed class MultiplierLineSearch(ChoiceSets sets, Objective objective, double[] direction, WorkLimit work)
{
    private const double LongestStep = 1e8;
    private const double Negligible = 1e-14;
    private const double LowestScale = 1e-305;

    /// <summary>As high as multipliers can go without overflow, and far above any that changes a choice.</summary>
    private readonly double highestScale = Math.Min(1e280, 1e200 / direction.Skip(1).Sum());

    private readonly int[] open = new int[sets.Count];
    private Choice[] over = new Choice[sets.Count];
    private Choice[] within = new Choice[sets.Count];
    private Choice[] trial = new Choice[sets.Count];
    private int openCount;

    /// <summary>The load of <see cref="within"/>, less what the caps allow.</summary>
    private CompensatedSum excess;

    public double[] Multipliers { get; private set; } = [];

    /// <summary>Whether the constraints hold nothing back, so that the multipliers are only nominal.</summary>
    public bool IsSlack { get; private set; }

    /// <summary>The best choices just below the scale found, which overshoot; null if there are none.</summary>
    public Choice[]? Overshooting => IsSlack ? null : over;

    /// <summary>A selection that is best at <see cref="Multipliers"/> and whose load fits; null if none does.</summary>
    public Selection? Search(double guess)
    {
        var (low, high) = Bracket(Math.Clamp(guess, LowestScale, highestScale));
        if (double.IsPositiveInfinity(high))
        {
            return null;
        }

        Multipliers = MultipliersAt(IsSlack ? high : Narrow(low, high));
        return Fill();
    }

    private double[] MultipliersAt(double scale)
    {
        double[] multipliers = Array.ConvertAll(direction, share => share * scale);
        multipliers[objective.Dimension] = objective.Weight;
        return multipliers;
    }

    private double Load(Choice choice) =>
        (direction[0] * choice.Loss) + (choice.Units * sets.WeightedUsage(choice.Row, direction));

    private double ObjectiveOf(Choice choice) =>
        objective.IsForLoss ? choice.Loss : choice.Units * sets.UnitUsage(choice.Row, objective.Resource);

    private (double Low, double High) Bracket(double scale)
    {
        CompensatedSum empty = default;
        foreach (int dimension in objective.Constraints(sets))
        {
            // Amounts of many digits are rounded here, and an exact fit must not seem to overshoot.
            double cap = direction[dimension] * objective.Cap(sets, dimension);
            empty.Add(-cap);
            empty.Add(dimension == 0 ? 0 : -Math.Abs(cap) * Negligible);
        }

        var (low, high) = (0.0, double.PositiveInfinity);
        bool IsOpen() => (low == 0 || double.IsPositiveInfinity(high)) && !IsSlack && low < highestScale;
        for (double step = 2; IsOpen(); step = Math.Min(step * step, LongestStep))
        {
            var subproblem = new LagrangianSubproblem(sets, MultipliersAt(scale), work);
            var (load, objectiveValue) = (empty, 0.0);
            for (int set = 0; set < trial.Length; set++)
            {
                var choice = trial[set] = subproblem.Best(set);
                int copies = sets.Copies(set);
                load.Add(copies * Load(choice));
                objectiveValue += copies * ObjectiveOf(choice);
            }

            work.SpendRegardless(trial.Length);
            if (load.Value > 0)
            {
                (over, trial, low) = (trial, over, scale);
                scale *= step;
            }
            else
            {
                (within, trial, high, excess) = (trial, within, scale, load);
                double worth = scale * Math.Max(-empty.Value, -load.Value);
                bool isWorthless = worth <= Negligible * objective.Weight * objectiveValue;
                IsSlack = low == 0 && (isWorthless || objectiveValue <= Losses.Least || scale <= LowestScale);
                scale = Math.Max(scale / step, LowestScale);
            }
        }

        return (low, high);
    }

    private double Narrow(double low, double high)
    {
        for (openCount = 0; openCount < open.Length; openCount++)
        {
            open[openCount] = openCount;
        }

        while (true)
        {
            double crossing = CloseSettled();
            bool isWide = high > 4 * low && openCount > 0;
            double scale = isWide ? Math.Sqrt(low) * Math.Sqrt(high) : crossing;
            if (!(scale > low && scale < high))
            {
                return scale <= low ? low : high;
            }

            var subproblem = new LagrangianSubproblem(sets, MultipliersAt(scale), work);
            var load = excess;
            for (int i = 0; i < openCount; i++)
            {
                int set = open[i];
                trial[set] = subproblem.Best(set);
                load.Add(sets.Copies(set) * Load(trial[set]));
                load.Add(-(sets.Copies(set) * Load(within[set])));
            }

            work.SpendRegardless(openCount);
            var end = load.Value > 0 ? over : within;
            (low, high, excess) = load.Value > 0 ? (scale, high, excess) : (low, scale, load);
            for (int i = 0; i < openCount; i++)
            {
                end[open[i]] = trial[open[i]];
            }
        }
    }

    /// <summary>Drops the sets that choose alike at both ends, and returns the scale at which the ends tie.</summary>
    private double CloseSettled()
    {
        var (gained, loaded, kept) = (0.0, 0.0, 0);
        for (int i = 0; i < openCount; i++)
        {
            int set = open[i];
            if (!over[set].IsSame(within[set]))
            {
                open[kept++] = set;
                gained += sets.Copies(set) * (ObjectiveOf(within[set]) - ObjectiveOf(over[set]));
                loaded += sets.Copies(set) * (Load(over[set]) - Load(within[set]));
            }
        }

        openCount = kept;
        return objective.Weight * gained / loaded;
    }

    /// <summary>The sets still open are indifferent, so as many copies as fit take the better choice.</summary>
    private Selection Fill()
    {
        var changes = new List<Change>();
        double room = -excess.Value;
        for (int i = 0; i < openCount; i++)
        {
            int set = open[i];
            double load = Load(over[set]) - Load(within[set]);
            int copies = load > 0 ? (int)Math.Min(sets.Copies(set), room / load) : 0;
            room -= copies * load;
            if (copies == sets.Copies(set))
            {
                within[set] = over[set];
            }
            else if (copies > 0)
            {
                changes.Add(new Change(set, over[set], copies));
            }
        }

        return new Selection(sets, within, changes);
    }
}

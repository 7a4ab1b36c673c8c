using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Redundancy.Choices;

namespace ReliabilityOpt.Core.Redundancy.Pricing;

/// <summary>Scales one set of prices on the constraints until the stages' own choices just fit their priced sum.</summary>
/// <remarks>
/// With one constraint this is the whole price search. The load falls in steps as the scale rises. Within a bracket, the next
/// trial is the scale at which its two ends are equally good; stages that choose alike at both ends drop out, so the whole
/// search costs a few passes.
/// </remarks>
internal sealed class PriceRay(Catalog catalog, Aim aim, double[] direction, Effort effort)
{
    private const double LongestStep = 1e8;
    private const double Negligible = 1e-14;
    private const double LowestScale = 1e-305;

    /// <summary>As high as prices can go without overflow, and far above any at which a stage still changes its mind.</summary>
    private readonly double highestScale = Math.Min(1e280, 1e200 / direction.Skip(1).Sum());

    private readonly int[] open = new int[catalog.Kinds.Count];
    private Choice[] over = new Choice[catalog.Kinds.Count];
    private Choice[] within = new Choice[catalog.Kinds.Count];
    private Choice[] trial = new Choice[catalog.Kinds.Count];
    private int openCount;

    /// <summary>The load of <see cref="within"/>, less what the caps allow.</summary>
    private CompensatedSum excess;

    public double[] Prices { get; private set; } = [];

    /// <summary>Whether the constraints hold nothing back, so that the prices are only nominal.</summary>
    public bool IsSlack { get; private set; }

    /// <summary>The best choices at a price just below the one found, which overshoot; null where there are none.</summary>
    public Choice[]? Overshooting => IsSlack ? null : over;

    /// <summary>Returns a design that is best at <see cref="Prices"/> and fits the priced sum, or null if no design does.</summary>
    public Selection? Search(double guess)
    {
        var (low, high) = Bracket(Math.Clamp(guess, LowestScale, highestScale));
        if (double.IsPositiveInfinity(high))
        {
            return null;
        }

        Prices = PricesAt(IsSlack ? high : Narrow(low, high));
        return Fill();
    }

    private double[] PricesAt(double scale)
    {
        double[] prices = Array.ConvertAll(direction, share => share * scale);
        prices[aim.Objective] = aim.Weight;
        return prices;
    }

    private double Load(Choice choice) => (direction[0] * choice.Hazard) + (choice.Units * catalog.UnitPrice(choice.Row, direction));

    private double Objective(Choice choice) => aim.IsForHazard ? choice.Hazard : choice.Units * catalog.UnitUsage(choice.Row, aim.Resource);

    private (double Low, double High) Bracket(double scale)
    {
        CompensatedSum empty = default;
        foreach (int dimension in aim.Constraints(catalog))
        {
            // Amounts of many digits are rounded here, and a design that fits them exactly must not look like one that overshoots.
            double cap = direction[dimension] * aim.Cap(catalog, dimension);
            empty.Add(-cap);
            empty.Add(dimension == 0 ? 0 : -Math.Abs(cap) * Negligible);
        }

        var (low, high) = (0.0, double.PositiveInfinity);
        for (double step = 2; (low == 0 || double.IsPositiveInfinity(high)) && !IsSlack && low < highestScale; step = Math.Min(step * step, LongestStep))
        {
            var shopper = new Shopper(catalog, PricesAt(scale), effort);
            var (load, objective) = (empty, 0.0);
            for (int kind = 0; kind < trial.Length; kind++)
            {
                var choice = trial[kind] = shopper.Best(kind);
                int copies = catalog.Kinds.Copies(kind);
                load.Add(copies * Load(choice));
                objective += copies * Objective(choice);
            }

            effort.SpendRegardless(trial.Length);
            if (load.Value > 0)
            {
                (over, trial, low) = (trial, over, scale);
                scale *= step;
            }
            else
            {
                (within, trial, high, excess) = (trial, within, scale, load);
                IsSlack = low == 0 && (scale * Math.Max(-empty.Value, -load.Value) <= Negligible * aim.Weight * objective || objective <= Aim.LeastHazard || scale <= LowestScale);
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

            var shopper = new Shopper(catalog, PricesAt(scale), effort);
            var load = excess;
            for (int i = 0; i < openCount; i++)
            {
                int kind = open[i];
                trial[kind] = shopper.Best(kind);
                load.Add(catalog.Kinds.Copies(kind) * Load(trial[kind]));
                load.Add(-(catalog.Kinds.Copies(kind) * Load(within[kind])));
            }

            effort.SpendRegardless(openCount);
            var end = load.Value > 0 ? over : within;
            (low, high, excess) = load.Value > 0 ? (scale, high, excess) : (low, scale, load);
            for (int i = 0; i < openCount; i++)
            {
                end[open[i]] = trial[open[i]];
            }
        }
    }

    /// <summary>Drops the kinds that choose alike at both ends, and returns the scale at which the ends are equally good.</summary>
    private double CloseSettled()
    {
        var (gained, loaded, kept) = (0.0, 0.0, 0);
        for (int i = 0; i < openCount; i++)
        {
            int kind = open[i];
            if (!over[kind].IsSame(within[kind]))
            {
                open[kept++] = kind;
                gained += catalog.Kinds.Copies(kind) * (Objective(within[kind]) - Objective(over[kind]));
                loaded += catalog.Kinds.Copies(kind) * (Load(over[kind]) - Load(within[kind]));
            }
        }

        openCount = kept;
        return aim.Weight * gained / loaded;
    }

    /// <summary>The stages still open are indifferent at the final price, so as many as fit take the better choice.</summary>
    private Selection Fill()
    {
        var changes = new List<Change>();
        double room = -excess.Value;
        for (int i = 0; i < openCount; i++)
        {
            int kind = open[i];
            double load = Load(over[kind]) - Load(within[kind]);
            int copies = load > 0 ? (int)Math.Min(catalog.Kinds.Copies(kind), room / load) : 0;
            room -= copies * load;
            if (copies == catalog.Kinds.Copies(kind))
            {
                within[kind] = over[kind];
            }
            else if (copies > 0)
            {
                changes.Add(new Change(kind, over[kind], copies));
            }
        }

        return new Selection(catalog, within, changes);
    }
}

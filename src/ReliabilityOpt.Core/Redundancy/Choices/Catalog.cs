using System.Runtime.CompilerServices;
using ReliabilityOpt.Core.Blocks;

namespace ReliabilityOpt.Core.Redundancy.Choices;

/// <summary>Which designs a <see cref="Catalog"/> offers.</summary>
internal enum Offering
{
    /// <summary>Those that can work.</summary>
    Working,

    /// <summary>All, with every hazard taken as 0: for asking only what fits.</summary>
    Any,

    /// <summary>Those that can't fail, with every hazard 0.</summary>
    Perfect,
}

/// <summary>The choices of every kind of stage under given limits. They are made on demand, as there may be no end to them.</summary>
internal sealed partial class Catalog
{
    /// <summary>Far beyond <see cref="Limits.UnitsPerBlock"/>, so that an answer past that limit is found, and refused aloud.</summary>
    private const int MostUnits = 1 << 29;

    /// <summary>The most steps in one stage that keep a total within <see cref="Ticks.Unlimited"/>, times the stages.</summary>
    private const double MostSteps = 1e37;

    private readonly int[] firstLadder;
    private readonly Ladder[] ladders;
    private readonly List<(int Rank, int Units)[]> mixes = [];
    private Ticks[] exact;
    private double[] rounded;

    /// <param name="limits">The budget, if any, and the limits after it.</param>
    public Catalog(StageKinds kinds, IReadOnlyList<decimal?> limits, bool allowMixing, Offering offering = Offering.Working)
    {
        (Kinds, Resources, Offering) = (kinds, kinds.Resources, offering);
        Capacity = [.. limits.Select((limit, resource) => kinds.Scales[resource].Floor(limit))];
        firstLadder = new int[kinds.Count + 1];
        for (int kind = 0; kind < kinds.Count; kind++)
        {
            firstLadder[kind + 1] = firstLadder[kind];
            for (int rank = kinds.PartCount(kind) - 1; rank >= 0; rank--)
            {
                firstLadder[kind + 1] += kinds.Offer(kind, rank).HasLoneUnit ? 2 : 1;
            }
        }

        ladders = new Ladder[firstLadder[kinds.Count]];
        exact = new Ticks[ladders.Length * Resources];
        rounded = new double[exact.Length];
        double[] room = Array.ConvertAll(Capacity, capacity => Math.Min(capacity.ToDouble(), MostSteps / kinds.System.Blocks.Count));
        for (int kind = 0; kind < kinds.Count; kind++)
        {
            HasEmptyStage |= !AddLadders(kind, room);
        }

        Mixers = allowMixing ? AllMixers() : null;
        Mixers = Mixers?.Any(mixers => mixers.Length > 0) == true ? Mixers : null;
    }

    public StageKinds Kinds { get; }

    public int Resources { get; }

    public Offering Offering { get; }

    public Ticks[] Capacity { get; }

    /// <summary>Whether some stage has no choice at all.</summary>
    public bool HasEmptyStage { get; private set; }

    /// <summary>By kind; null where nothing mixes.</summary>
    public Mixer[][]? Mixers { get; private set; }

    /// <summary>The kind's ladders are the rows from here up to the next kind's first.</summary>
    public int FirstRow(int kind) => firstLadder[kind];

    public ref Ladder Ladder(int row) => ref ladders[row];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ticks Usage(Choice choice, int resource) => exact[(choice.Row * Resources) + resource] * choice.Units;

    public double UnitUsage(int row, int resource) => rounded[(row * Resources) + resource];

    /// <param name="prices">Of the hazard, then of each resource.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double UnitPrice(int row, double[] prices)
    {
        double price = 0;
        for (int dimension = 1, cell = row * Resources; dimension < prices.Length; dimension++, cell++)
        {
            price += prices[dimension] * rounded[cell];
        }

        return price;
    }

    /// <summary>Makes a row for so many units of each of those ladders.</summary>
    public int AddMix(int[] rows, int[] units)
    {
        int row = ladders.Length + mixes.Count;
        if (exact.Length < (row + 1) * Resources)
        {
            Array.Resize(ref exact, 2 * row * Resources);
            Array.Resize(ref rounded, exact.Length);
        }

        mixes.Add([.. rows.Select((ladder, i) => (ladders[ladder].Rank, Units: units[i])).Where(share => share.Units > 0)]);
        for (int resource = 0, cell = row * Resources; resource < Resources; resource++, cell++)
        {
            for (int i = 0; i < rows.Length; i++)
            {
                exact[cell] += Usage(new Choice(0, rows[i], units[i]), resource);
            }

            rounded[cell] = exact[cell].ToDouble();
        }

        return row;
    }

    /// <summary>All that <see cref="Fittings"/> needs of a choice: its part's rank, or the complement of its mix's number.</summary>
    public (int Source, int Units) Recipe(Choice choice) => (choice.Row < ladders.Length ? ladders[choice.Row].Rank : ~(choice.Row - ladders.Length), choice.Units);

    /// <param name="place">Of the stage in the system.</param>
    public Fitting[] Fittings(int place, (int Source, int Units) recipe) =>
        recipe.Source >= 0 ? [new Fitting(Kinds.PartAt(place, recipe.Source), recipe.Units)] : MixedFittings(place, mixes[~recipe.Source]);

    private Mixer[][] AllMixers() => [.. Enumerable.Range(0, Kinds.Count).Select(kind => Mixer.For(this, kind))];

    private Fitting[] MixedFittings(int place, (int Rank, int Units)[] mix) => Array.ConvertAll(mix, share => new Fitting(Kinds.PartAt(place, share.Rank), share.Units));

    /// <summary>Returns whether the kind has any choice.</summary>
    private bool AddLadders(int kind, double[] room)
    {
        var (hasChoice, isMeasured) = (false, Offering == Offering.Working);
        for (int rank = 0, row = firstLadder[kind]; row < firstLadder[kind + 1]; rank++, row++)
        {
            ref readonly var offer = ref Kinds.Offer(kind, rank);
            double affordable = MostUnits;
            for (int resource = 0, cell = row * Resources; resource < Resources; resource++, cell++)
            {
                var unit = Kinds.Usage(kind, rank, resource);
                (exact[cell], rounded[cell]) = (unit * offer.Quantity, unit.ToDouble() * offer.Quantity);
                if (rounded[cell] * affordable > room[resource] && rounded[cell] > 0)
                {
                    // One over, against rounding. A choice that does not fit is only a wasted one.
                    affordable = (room[resource] / rounded[cell]) + 1;
                }
            }

            int least = offer.LeastUnits;
            int most = Offering == Offering.Perfect && offer.Part.Unit.Fails > 0 ? 0 : Math.Min(Math.Min(offer.MostUnits, MostUnits), Math.Max((int)affordable, least));
            if (offer.HasLoneUnit)
            {
                ladders[row] = new Ladder(offer, isMeasured, rank, 1, Math.Min(most, 1));
                hasChoice |= !ladders[row].IsEmpty;
                Array.Copy(exact, row * Resources, exact, (row + 1) * Resources, Resources);
                Array.Copy(rounded, row * Resources, rounded, (row + 1) * Resources, Resources);
                (row, least) = (row + 1, 2);
            }

            ladders[row] = new Ladder(offer, isMeasured, rank, least, most);
            hasChoice |= !ladders[row].IsEmpty;
        }

        return hasChoice;
    }
}

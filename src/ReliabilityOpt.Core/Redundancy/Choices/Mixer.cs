using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Redundancy.Choices;

/// <summary>Finds the mixes of two or more parts in one stage whose priced hazard and resources stay under a ceiling.</summary>
/// <remarks>
/// Branch and bound over the unit counts. A stage that fails with chance Q still fails with at least Q·Πq after more units
/// are added, and no part lowers ln Q more cheaply than the one with the best price for its −ln q.
/// </remarks>
internal sealed class Mixer
{
    private const double Rounding = 1e-13;

    private readonly Catalog catalog;
    private readonly int[] rows;
    private readonly Part[] parts;
    private readonly int quantity;
    private readonly int required;
    private readonly int fullUnits;
    private readonly double[] room;
    private readonly Fence[] floors;
    private readonly int[] units;
    private readonly double[] unitPrices;
    private readonly int[] order;

    /// <summary>By depth: the chance that exactly so many units work, the last entry gathering "enough".</summary>
    private readonly double[][] chances;

    private readonly double[][] used;
    private readonly Dictionary<string, int> known = [];
    private Visitor visit = (_, _) => 0;
    private Effort effort = null!;
    private double hazardPrice;
    private double ceiling;
    private double bestRate;
    private double leastFails;

    private Mixer(Catalog catalog, int kind, int[] rows)
    {
        (this.catalog, this.rows, quantity) = (catalog, rows, catalog.Kinds.Stage(kind).Quantity);
        parts = Array.ConvertAll(rows, row => catalog.Kinds.Part(kind, catalog.Ladder(row).Rank));
        (required, fullUnits) = (parts[0].Required, parts.Max(part => part.LeastUnits));
        room = Array.ConvertAll(catalog.Capacity, capacity => capacity.ToDouble() * (1 + Rounding));
        floors = Array.FindAll(catalog.FencesOf(kind), fence => fence.IsAbove);
        foreach (var fence in catalog.FencesOf(kind).Where(fence => !fence.IsAbove))
        {
            room[fence.Resource] = Math.Min(room[fence.Resource], fence.Amount * (1 + Rounding));
        }

        (units, order, unitPrices) = (new int[rows.Length], new int[rows.Length], new double[rows.Length]);
        chances = [.. Enumerable.Range(0, rows.Length + 1).Select(_ => new double[required + 1])];
        used = [.. Enumerable.Range(0, rows.Length + 1).Select(_ => new double[room.Length])];
        chances[0][0] = 1;
    }

    /// <summary>Sees a mix, and returns the ceiling for the rest of the walk.</summary>
    public delegate double Visitor(double hazard, double resourcePrice);

    /// <summary>One mixer for each set of the kind's parts that can share the stage.</summary>
    public static Mixer[] For(Catalog catalog, int kind)
    {
        Part PartOf(int row) => catalog.Kinds.Part(kind, catalog.Ladder(row).Rank);
        return [.. Enumerable.Range(catalog.FirstRow(kind), catalog.FirstRow(kind + 1) - catalog.FirstRow(kind))
            .Where(row => UnitGroup.CanMix(PartOf(row), PartOf(row)))
            .GroupBy(row => PartOf(row).Required)
            .Where(family => family.Count() > 1)
            .Select(family => new Mixer(catalog, kind, [.. family]))];
    }

    /// <summary>The mix being visited, as a choice. The same mix always gets the same row.</summary>
    public Choice Keep(double hazard)
    {
        string key = string.Join(" ", units);
        if (!known.TryGetValue(key, out int row))
        {
            effort.Hold(200 + (60L * catalog.Resources) + (16L * rows.Length));
            known[key] = row = catalog.AddMix(rows, units);
        }

        return new Choice(hazard, row, 1);
    }

    /// <summary>Whether any mix keeps to the stage's fences.</summary>
    public bool HasAny(Effort effort)
    {
        Walk(new double[room.Length + 1], double.PositiveInfinity, effort, (_, _) => double.NegativeInfinity);
        return ceiling < 0;
    }

    public void Walk(double[] prices, double ceiling, Effort effort, Visitor visit)
    {
        (hazardPrice, this.ceiling, this.effort, this.visit) = (prices[0] * quantity, ceiling, effort, visit);
        var rates = new double[rows.Length];
        for (int part = 0; part < rows.Length; part++)
        {
            (order[part], unitPrices[part]) = (part, catalog.UnitPrice(rows[part], prices));
            rates[part] = parts[part].Unit.Works == 0 ? double.NegativeInfinity : -unitPrices[part] / parts[part].Unit.Assurance;
        }

        // The worst buys come first, since few of their counts pass the bound.
        Array.Sort(rates, order);
        (bestRate, leastFails) = (-rates[rates.Length - 1], parts.Min(part => part.Unit.Fails));
        Descend(0, new Partial(0, 0, 0, parts.Max(part => part.MaxUnits ?? int.MaxValue), 0));
    }

    private void Descend(int depth, Partial mix)
    {
        int part = order[depth];
        var chance = chances[depth + 1];
        Array.Copy(chances[depth], chance, chance.Length);
        Array.Copy(used[depth], used[depth + 1], room.Length);
        for (double fails = Fails(chance); !(Bound(mix, fails) > ceiling * (1 + Rounding));)
        {
            effort.Spend(8 + required);
            if (depth + 1 < rows.Length)
            {
                Descend(depth + 1, mix);
            }

            mix = new Partial(
                mix.Units + 1,
                mix.Parts + (units[part] == 0 ? 1 : 0),
                Math.Max(mix.Least, parts[part].LeastUnits),
                Math.Min(mix.Most, parts[part].MaxUnits ?? int.MaxValue),
                mix.Price + unitPrices[part]);
            bool isUseless = mix.Units > fullUnits && (fails == 0 || parts[part].Unit.Works == 0 || catalog.Offering != Offering.Working);
            if (isUseless || mix.Units > mix.Most || !AddUnit(part, chance, used[depth + 1]))
            {
                break;
            }

            fails = Fails(chance);
            if (mix.Parts > 1 && mix.Units >= mix.Least && IsAboveFloors(used[depth + 1]))
            {
                Offer(new Probability(chance[required], fails), mix.Price);
            }
        }

        units[part] = 0;
    }

    private void Offer(Probability stage, double price)
    {
        double hazard = catalog.Offering == Offering.Working ? stage.Hazard : 0;
        if (double.IsFinite(hazard) && (hazardPrice * hazard) + price <= ceiling * (1 + Rounding) && (catalog.Offering != Offering.Perfect || IsPerfect()))
        {
            ceiling = visit(quantity * hazard, price);
        }
    }

    private bool IsAboveFloors(double[] total)
    {
        foreach (var floor in floors)
        {
            if (total[floor.Resource] < floor.Amount * (1 - Rounding))
            {
                return false;
            }
        }

        return true;
    }

    private bool IsPerfect() => parts.Select((part, i) => part.Unit.Fails == 0 ? units[i] : 0).Sum() >= required;

    /// <summary>Returns whether the mix still fits the limits.</summary>
    private bool AddUnit(int part, double[] chance, double[] total)
    {
        units[part]++;
        var unit = parts[part].Unit;
        for (int working = required - 1; working >= 0; working--)
        {
            chance[working + 1] += chance[working] * unit.Works;
            chance[working] *= unit.Fails;
        }

        bool fits = true;
        for (int resource = 0; resource < total.Length; resource++)
        {
            total[resource] += catalog.UnitUsage(rows[part], resource);
            fits &= total[resource] <= room[resource];
        }

        return fits;
    }

    private double Fails(double[] chance)
    {
        double fails = 0;
        for (int working = 0; working < required; working++)
        {
            fails += chance[working];
        }

        return fails;
    }

    /// <summary>The least of price·x + rate·ln(Q/x) over the failure chances x within reach, as −ln(1 − x) is at least x.</summary>
    private double Bound(Partial mix, double fails)
    {
        if (catalog.Offering != Offering.Working || fails == 0 || hazardPrice == 0)
        {
            return mix.Price;
        }

        double reached = Math.Min(fails, Math.Max(bestRate / hazardPrice, fails * Math.Pow(leastFails, mix.Most - mix.Units)));
        return mix.Price + (hazardPrice * reached) + (reached < fails && reached > 0 ? bestRate * Math.Log(fails / reached) : 0);
    }

    /// <summary>A mix so far: its units and parts, the range of units that those parts allow, and the price of its resources.</summary>
    private readonly record struct Partial(int Units, int Parts, int Least, int Most, double Price);
}

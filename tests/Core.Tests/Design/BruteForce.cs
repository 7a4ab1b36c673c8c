using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Tests.Design;

/// <summary>Lists every design of a small system, using its own formulas and decimal sums and no evaluator.</summary>
internal static class BruteForce
{
    /// <summary>All designs, whatever the limits.</summary>
    /// <param name="mostUnits">The most in a leaf: at least every MaxUnits, or what the limits allow.</param>
    /// <param name="costsOn">The unit costs to try on a cost curve, for so many units.</param>
    public static List<Outcome> Designs(
        DesignProblem problem, int mostUnits, Func<CostCurve, int, IEnumerable<double>> costsOn = null)
    {
        var none = new decimal[problem.Goal.Limits.Count + 1];
        return Of(problem.System.Root);

        List<Outcome> Of(Block block)
        {
            List<(double[] Hazards, decimal[] Usage)> partial = [([], none)];
            foreach (var designs in block.Children.Select(Of))
            {
                partial = [.. from each in partial
                              from child in designs
                              select ((double[])[.. each.Hazards, child.Hazard], Add(each.Usage, child.Usage))];
            }

            var copy = block.IsLeaf
                ? OfLeaf(block, problem.AllowMixing, mostUnits, costsOn)
                    .Concat(block.MayBeEmpty ? [new(double.PositiveInfinity, none)] : [])
                : partial.Select(each => new Outcome(GroupHazard(block.Gate, each.Hazards), each.Usage));
            return [.. copy.Select(each => Repeated(each, block.Quantity))];
        }
    }

    public static IEnumerable<Outcome> Choices(Block stage, bool mixing, int mostUnits) =>
        OfLeaf(stage, mixing, mostUnits, null).Select(each => Repeated(each, stage.Quantity));

    public static bool Fits(this Outcome design, decimal?[] caps) =>
        !caps.Where((cap, resource) => design.Usage[resource] > cap).Any();

    /// <summary>The designs that are more reliable than all that cost no more, cheapest first.</summary>
    public static List<Outcome> Undominated(IEnumerable<Outcome> designs, double tie = 0)
    {
        var kept = new List<Outcome>();
        foreach (var design in designs.OrderBy(design => design.Cost).ThenBy(design => design.Hazard))
        {
            if (design.Hazard * (1 + tie) < (kept.LastOrDefault()?.Hazard ?? double.PositiveInfinity))
            {
                kept.Add(design);
            }
        }

        return kept;
    }

    private static Outcome Repeated(Outcome copy, int copies) =>
        new(copies * copy.Hazard, [.. copy.Usage.Select(amount => copies * amount)]);

    private static decimal[] Add(decimal[] left, decimal[] right) => [.. left.Zip(right, (one, other) => one + other)];

    private static IEnumerable<Outcome> OfLeaf(
        Block leaf, bool mixing, int mostUnits, Func<CostCurve, int, IEnumerable<double>> costsOn)
    {
        IEnumerable<Part[]> Mixes(int from, int left) => left == 0 ? [[]]
            : Enumerable.Range(from, leaf.Parts.Count - from)
                .SelectMany(part => Mixes(part, left - 1).Select(rest => (Part[])[leaf.Parts[part], .. rest]));

        IEnumerable<Part[]> Unmixed(int count) => leaf.Parts.Select(part => Enumerable.Repeat(part, count).ToArray());

        return from count in Enumerable.Range(1, mostUnits)
               from units in mixing ? Mixes(0, count) : Unmixed(count)
               where units.All(part => count >= Math.Max(part.MinUnits, part.Required) && !(count > part.MaxUnits))
               where units.All(part => ReferenceEquals(part, units[0]))
                   || units.All(part => part.Model is ActiveRedundancy && part.Required == units[0].Required)
               from bought in units[0].Curve is { } curve
                   ? costsOn(curve, count).Select(cost => Enumerable.Repeat(Bought(units[0], cost), count).ToArray())
                   : [units]
               let usage = bought.Select(part => (decimal[])[part.Cost, .. part.Usage]).Aggregate(Add)
               select new Outcome(LeafHazard(bought), usage);
    }

    private static Part Bought(Part part, double cost)
    {
        var (model, alpha, beta) = part.Curve;
        var (works, fails) = cost <= beta ? (0, 1)
            : model == CostModel.Inverse ? ChancesOf(alpha / (cost - beta))
            : ChancesOf(alpha * (cost - beta) / beta) is var (survives, ends) ? (ends, survives) : default;
        decimal printedCost = decimal.Parse($"{cost:R}", System.Globalization.NumberStyles.Float, null);
        return part with { Unit = new(works, fails), Cost = printedCost };
    }

    /// <summary>Sums the chance of every state of the children, except in series, where their hazards add.</summary>
    private static double GroupHazard(Gate gate, double[] hazards)
    {
        if (gate is SeriesGate)
        {
            return hazards.Sum();
        }

        var (works, fails) = (0.0, 0.0);
        for (int state = 0; state < 1 << hazards.Length; state++)
        {
            bool[] up = [.. hazards.Select((_, child) => (state >> child & 1) == 1)];
            double chance = hazards.Select((hazard, i) => up[i] ? ChancesOf(hazard).Works : ChancesOf(hazard).Fails)
                .Aggregate((one, other) => one * other);
            ((gate is ParallelGate ? state > 0 : ((TruthTableGate)gate).Works(up)) ? ref works : ref fails) += chance;
        }

        return HazardOf(works, fails);
    }

    private static double LeafHazard(Part[] units)
    {
        var part = units[0];
        if (part.Unit.Works == 0 && part.Model is not ActiveRedundancy)
        {
            return double.PositiveInfinity;
        }

        if (part.Model is ColdStandby standby)
        {
            return StandbyHazard(standby, part.Unit, units.Length);
        }

        double beta = part.Model is CommonCause common && units.Length > 1 ? common.Beta : 0;
        double[] working = [1];
        foreach (var (unitWorks, unitFails) in units.Select(unit => unit.Unit))
        {
            var (works, fails) = (unitWorks + (beta * unitFails), (1 - beta) * unitFails);
            working = [.. working.Append(0).Zip(working.Prepend(0), (same, fewer) => (same * fails) + (fewer * works))];
        }

        return HazardOf(working.Skip(part.Required).Sum(), working.Take(part.Required).Sum())
            + HazardOf(1 - (beta * part.Unit.Fails), beta * part.Unit.Fails)
            + (part.Model is Interfering interfering ? interfering.ExtraHazard(units.Length) : 0);
    }

    private static double StandbyHazard(ColdStandby model, Probability unit, int units)
    {
        double mean = model.Required * HazardOf(unit.Works, unit.Fails);
        var (works, fails, chance) = (0.0, 0.0, Math.Exp(-mean));
        for (int failures = 0; failures < 200 + (2 * mean); chance *= mean / ++failures)
        {
            double survives = failures <= units - model.Required ? Math.Pow(model.Switch.Works, failures) : 0;
            (works, fails) = (works + (chance * survives), fails + (chance * (1 - survives)));
        }

        return works == 0 ? double.PositiveInfinity : HazardOf(works, fails);
    }

    public static double HazardOf(double works, double fails) => fails < 0.01 && works > 0.5
        ? Enumerable.Range(1, 10).Sum(power => Math.Pow(fails, power) / power)
        : -Math.Log(works);

    private static (double Works, double Fails) ChancesOf(double hazard) =>
        (Math.Exp(-hazard), hazard < 1 ? 2 * Math.Sinh(hazard / 2) * Math.Exp(-hazard / 2) : 1 - Math.Exp(-hazard));

    /// <param name="Usage">The cost, then what the limits count.</param>
    public sealed record Outcome(double Hazard, decimal[] Usage)
    {
        public decimal Cost => Usage[0];

        public Probability Reliability => new(ChancesOf(Hazard).Works, ChancesOf(Hazard).Fails);
    }
}

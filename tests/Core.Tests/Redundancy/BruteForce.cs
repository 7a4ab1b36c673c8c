using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Redundancy;

namespace ReliabilityOpt.Core.Tests.Redundancy;

/// <summary>Lists every design of a small problem, with its own formulas and decimal sums.</summary>
internal static class BruteForce
{
    /// <summary>All designs, whatever the limits; every part must have MaxUnits, or <paramref name="mostUnits"/> must cover the limits.</summary>
    public static List<Outcome> Designs(RedundancyProblem problem, int mostUnits)
    {
        List<Outcome> designs = [new(0, new decimal[problem.Goal.Limits.Count + 1])];
        foreach (var stage in problem.System.Leaves)
        {
            var choices = Choices(stage, problem.AllowMixing, mostUnits).ToList();
            designs = [.. designs.SelectMany(design => choices.Select(choice => new Outcome(design.Hazard + choice.Hazard, Add(design.Usage, choice.Usage))))];
        }

        return designs;
    }

    public static IEnumerable<Outcome> Choices(Block stage, bool mixing, int mostUnits)
    {
        IEnumerable<Part[]> Sets(int from, int left) => left == 0
            ? [[]]
            : Enumerable.Range(from, stage.Parts.Count - from).SelectMany(part => Sets(part, left - 1).Select(rest => (Part[])[stage.Parts[part], .. rest]));

        return Enumerable.Range(1, mostUnits)
            .SelectMany(count => mixing ? Sets(0, count) : stage.Parts.Select(part => Enumerable.Repeat(part, count).ToArray()))
            .Where(units => units.All(part => units.Length >= Math.Max(part.MinUnits, part.Required) && units.Length <= (part.MaxUnits ?? mostUnits)))
            .Where(units => units.All(part => ReferenceEquals(part, units[0]))
                || units.All(part => part.Structure != UnitStructure.Standby && part.CommonCause == 0 && part.Required == units[0].Required))
            .Select(units => new Outcome(
                stage.Quantity * Hazard(units),
                units.Select(part => (decimal[])[stage.Quantity * part.Cost, .. part.Usage.Select(amount => stage.Quantity * amount)]).Aggregate(Add)));
    }

    public static bool Fits(this Outcome design, decimal?[] caps) => !caps.Where((cap, resource) => design.Usage[resource] > cap).Any();

    private static decimal[] Add(decimal[] left, decimal[] right) => [.. left.Zip(right, (one, other) => one + other)];

    private static double Hazard(Part[] units)
    {
        var part = units[0];
        if (part.Structure == UnitStructure.Standby)
        {
            return part.Unit.Works == 0 ? double.PositiveInfinity : StandbyHazard(part, units.Length);
        }

        double beta = units.Length > 1 ? part.CommonCause : 0;
        double[] working = [1];
        foreach (var unit in units)
        {
            var (works, fails) = (unit.Unit.Works + (beta * unit.Unit.Fails), (1 - beta) * unit.Unit.Fails);
            working = [.. working.Append(0).Zip(working.Prepend(0), (same, fewer) => (same * fails) + (fewer * works))];
        }

        return part.Unit.Works == 0 && beta > 0
            ? double.PositiveInfinity
            : HazardOf(working.Skip(part.Required).Sum(), working.Take(part.Required).Sum()) + HazardOf(1 - (beta * part.Unit.Fails), beta * part.Unit.Fails);
    }

    private static double StandbyHazard(Part part, int units)
    {
        double mean = part.Required * HazardOf(part.Unit.Works, part.Unit.Fails);
        var (works, fails, chance) = (0.0, 0.0, Math.Exp(-mean));
        for (int failures = 0; failures < 200; chance *= mean / ++failures)
        {
            double survives = failures <= units - part.Required ? Math.Pow(part.Switch.Works, failures) : 0;
            (works, fails) = (works + (chance * survives), fails + (chance * (1 - survives)));
        }

        return HazardOf(works, fails);
    }

    private static double HazardOf(double works, double fails) =>
        fails < 0.01 ? Enumerable.Range(1, 10).Sum(power => Math.Pow(fails, power) / power) : -Math.Log(works);

    /// <param name="Usage">The cost, then what the limits count.</param>
    public sealed record Outcome(double Hazard, decimal[] Usage)
    {
        public decimal Cost => Usage[0];
    }
}

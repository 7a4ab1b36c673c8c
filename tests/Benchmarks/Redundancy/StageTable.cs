using System.Globalization;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Benchmarks.Redundancy;

/// <summary>A seeded table of stages, in which better parts cost more, with limits that allow three or four units a stage.</summary>
internal sealed class StageTable
{
    public const int MaxUnits = 8;

    private static readonly string[] Resources = ["Cost", "Weight", "Volume"];

    /// <param name="shape">Stages x options x limits, the budget among them, and optionally x a seed: <c>100x4x2</c>.</param>
    public StageTable(string shape)
    {
        int[] sizes = [.. shape.Split('x').Select(size => int.Parse(size, CultureInfo.InvariantCulture))];
        var (count, options, limits) = (sizes[0], sizes[1], sizes[2]);
        var random = new Random((count * 100) + (options * 10) + limits + (sizes.ElementAtOrDefault(3) * 7919));
        decimal Between(double low, double high, int decimals) => Math.Round((decimal)(low + ((high - low) * random.NextDouble())), decimals);

        Offer NewOffer(double dearness)
        {
            decimal reliability = Between(0.75, 0.98, 4);
            double price = -dearness * Math.Log(1 - (double)reliability);
            return new(reliability, [Between(0.7 * price, 1.3 * price, 2), .. Enumerable.Range(1, limits - 1).Select(_ => Between(1, 12, 1))]);
        }

        Stages = [.. Enumerable.Range(0, count).Select(_ => (double)Between(1, 9, 4)).Select(dearness => Enumerable.Range(0, options).Select(_ => NewOffer(dearness)).ToArray())];
        Caps = [.. Enumerable.Range(0, limits).Select(resource => Math.Round(
            Stages.Sum(stage => stage.Average(offer => offer.Amounts[resource])) * (count < 1000 ? 3.2m : 4.2m) * (resource > 0 && options > 1 ? 0.85m : 1)))];
    }

    public Offer[][] Stages { get; }

    /// <summary>The budget, then the other limits.</summary>
    public decimal[] Caps { get; }

    /// <summary>The same problem as parameters of Optimize-Redundancy.</summary>
    public string Parameters => FormattableString.Invariant(
        $"-Budget {Caps[0]} -Limit @{{{string.Join(';', Caps.Select((cap, resource) => FormattableString.Invariant($"{Resources[resource]}={cap}")).Skip(1))}}} -MaxUnits {MaxUnits}");

    public IEnumerable<string> Csv() => Stages
        .SelectMany((stage, index) => stage.Select((offer, option) =>
            string.Join(',', offer.Amounts.Prepend(offer.Reliability).Select(number => number.ToString(CultureInfo.InvariantCulture)).Prepend($"S{index + 1},P{option + 1}"))))
        .Prepend($"Name,Option,Reliability,{string.Join(',', Resources.Take(Caps.Length))}");

    public DesignProblem Problem()
    {
        var builder = new Block.Builder();
        foreach (var (index, stage) in Stages.Index())
        {
            builder.AddLeaf(builder.Root, $"S{index + 1}", Array.ConvertAll(stage, offer =>
                new Part { Unit = Probability.FromReliability(offer.Reliability), Cost = offer.Amounts[0], Usage = offer.Amounts[1..], MaxUnits = MaxUnits }));
        }

        return new(builder.Build(), new Goal(Caps[0]) { Limits = [.. Caps.Select((cap, resource) => new ResourceLimit(Resources[resource], cap)).Skip(1)] });
    }

    /// <param name="Amounts">The cost of a unit, then what it uses of each limit.</param>
    internal sealed record Offer(decimal Reliability, decimal[] Amounts)
    {
        public double Hazard(int units) => -MathNet.Numerics.SpecialFunctions.Log1p(-Math.Pow((double)(1 - Reliability), units));
    }
}

using System.Globalization;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Benchmarks.Redundancy;

/// <summary>A seeded table of stages: better parts cost more, and limits allow three or four units a stage.</summary>
internal sealed class StageTable
{
    public const int MaxUnits = 8;

    private static readonly string[] Resources = ["Cost", "Weight", "Volume"];

    /// <param name="shape">Stages x options x limits with the budget, and maybe x a seed: <c>100x4x2</c>.</param>
    public StageTable(string shape)
    {
        int[] sizes = [.. shape.Split('x').Select(size => int.Parse(size, CultureInfo.InvariantCulture))];
        var (count, options, limits) = (sizes[0], sizes[1], sizes[2]);
        var random = new Random((count * 100) + (options * 10) + limits + (sizes.ElementAtOrDefault(3) * 7919));
        decimal Between(double low, double high, int decimals) =>
            Math.Round((decimal)(low + ((high - low) * random.NextDouble())), decimals);

        Offer NewOffer(double dearness)
        {
            decimal reliability = Between(0.75, 0.98, 4);
            double cost = -dearness * Math.Log(1 - (double)reliability);
            var usage = Enumerable.Range(1, limits - 1).Select(_ => Between(1, 12, 1));
            return new(reliability, [Between(0.7 * cost, 1.3 * cost, 2), .. usage]);
        }

        Stages = [.. Enumerable.Range(0, count).Select(_ => (double)Between(1, 9, 4))
            .Select(dearness => Enumerable.Range(0, options).Select(_ => NewOffer(dearness)).ToArray())];
        decimal Units(int resource) => (count < 1000 ? 3.2m : 4.2m) * (resource > 0 && options > 1 ? 0.85m : 1);
        Caps = [.. Enumerable.Range(0, limits).Select(resource =>
            Math.Round(Stages.Sum(stage => stage.Average(offer => offer.Amounts[resource])) * Units(resource)))];
    }

    public Offer[][] Stages { get; }

    /// <summary>The budget, then the other limits.</summary>
    public decimal[] Caps { get; }

    /// <summary>The same problem as parameters of Optimize-Redundancy.</summary>
    public string Parameters
    {
        get
        {
            string limits = string.Join(';', Limits.Select(limit => $"{limit.Name}={Text(limit.Amount)}"));
            return $"-Budget {Text(Caps[0])} -Limit @{{{limits}}} -MaxUnits {MaxUnits}";
        }
    }

    private ResourceLimit[] Limits => [.. Caps.Select((cap, i) => new ResourceLimit(Resources[i], cap)).Skip(1)];

    public IEnumerable<string> Csv() => Stages
        .SelectMany((stage, index) => stage.Select((offer, option) =>
            $"S{index + 1},P{option + 1},{Text(offer.Reliability)},{string.Join(',', offer.Amounts.Select(Text))}"))
        .Prepend($"Name,Option,Reliability,{string.Join(',', Resources.Take(Caps.Length))}");

    public DesignProblem Problem()
    {
        var builder = new Block.Builder();
        foreach (var (index, stage) in Stages.Index())
        {
            builder.AddLeaf(builder.Root, $"S{index + 1}", Array.ConvertAll(stage, offer => new Part
            {
                Unit = Probability.FromReliability(offer.Reliability),
                Cost = offer.Amounts[0],
                Usage = offer.Amounts[1..],
                MaxUnits = MaxUnits,
            }));
        }

        return new(builder.Build(), new Goal(Caps[0]) { Limits = Limits });
    }

    /// <summary>A choice for each part and count.</summary>
    public PeerModel Model() => new(
        Array.ConvertAll(Stages, stage => stage.SelectMany(offer => offer.Choices).ToArray()), [.. Caps], Step: 0.01m);

    private static string Text(decimal number) => number.ToString(CultureInfo.InvariantCulture);

    /// <param name="Amounts">The cost of a unit, then what it uses of each limit.</param>
    internal sealed record Offer(decimal Reliability, decimal[] Amounts)
    {
        public IEnumerable<PeerChoice> Choices => Enumerable.Range(1, MaxUnits).Select(units => new PeerChoice(
            -MathNet.Numerics.SpecialFunctions.Log1p(-Math.Pow((double)(1 - Reliability), units)),
            Array.ConvertAll(Amounts, amount => units * amount)));
    }
}

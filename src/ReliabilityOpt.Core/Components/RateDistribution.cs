using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Components;

/// <summary>How well a rate is known: the distribution of the factor by which the true rate exceeds its mean.</summary>
/// <remarks>
/// Means are found by the trapezoidal rule in a variable in which the density is a smooth bell, where each halving of
/// the step doubles the correct digits. The rule runs outwards until the density is negligible beside the sum so far,
/// since the mean of a rare failure comes from far up the tail, where a rule with fixed nodes has none.
/// </remarks>
internal abstract record RateDistribution
{
    private const double Negligible = 1e-17;
    private const double Agreement = 1e-9;
    private const double FirstStep = 0.75;
    private const int MostHalvings = 14;

    /// <summary>The variance of the factor, whose mean is 1.</summary>
    public abstract double Variance { get; }

    /// <summary>The factor that the true one stays below with that chance.</summary>
    public abstract double Quantile(double chance);

    /// <summary>The chance that the true factor is no more than this one.</summary>
    public abstract Probability AtMost(double factor);

    /// <summary>The mean of the amount, if any, by which the true factor passes this one.</summary>
    public abstract double MeanExcess(double factor);

    /// <summary>The mean of a chance that depends smoothly on the factor, with both sides accurate.</summary>
    public Probability MeanChance(Func<double, Probability> ofFactor)
    {
        double fails = Mean(factor => ofFactor(factor).Fails);
        return fails <= 0.5
            ? Probability.FromUnreliability(fails)
            : Probability.FromUnreliability(Mean(factor => ofFactor(factor).Works)).Opposite;
    }

    /// <summary>The mean of a smooth function of the factor that lies between 0 and max(1, factor).</summary>
    public double Mean(Func<double, double> ofFactor)
    {
        double sum = 0, weights = 0;
        bool Add(double place)
        {
            var (factor, weight) = NodeAt(place);
            if (!(weight > 0))
            {
                return false;
            }

            sum += weight * ofFactor(factor);
            weights += weight;
            return weight * Math.Max(1, factor) > Negligible * sum;
        }

        int last = 0, first = -1;
        while (Add(last * FirstStep))
        {
            last++;
        }

        while (Add(first * FirstStep))
        {
            first--;
        }

        double mean = sum / weights;
        for (int halving = 0; halving < MostHalvings; halving++)
        {
            double step = FirstStep / (1 << halving);
            for (int node = first << halving; node < last << halving; node++)
            {
                _ = Add((node + 0.5) * step);
            }

            (double coarser, mean) = (mean, sum / weights);
            if (Math.Abs(mean - coarser) <= Agreement * mean)
            {
                break;
            }
        }

        return mean;
    }

    /// <summary>A fixed rule for the means of many functions at once. Its weights add to 1.</summary>
    /// <param name="events">The functions are no steeper than the Poisson chance of so many events.</param>
    /// <param name="negligible">What the means of functions up to max(1, factor) may lose of the upper tail.</param>
    public (double Factor, double Weight)[] Nodes(int events, double negligible)
    {
        const int FewestEvents = 10;
        double spread = Math.Log(NodeAt(0.5).Factor / NodeAt(-0.5).Factor);
        double step = 0.5 / Math.Sqrt(2 + (spread * spread * Math.Max(events, FewestEvents)));
        IEnumerable<(double Factor, double Weight)> Outwards(int first, int sign, double least) =>
            Enumerable.Range(first, int.MaxValue - 1).Select(node => NodeAt(sign * node * step))
                .TakeWhile(node => node.Weight * Math.Max(1, node.Factor) > least);

        var nodes = Outwards(1, -1, Negligible).Reverse().Concat(Outwards(0, 1, Math.Min(negligible, Negligible)))
            .ToArray();
        double weights = nodes.Sum(node => node.Weight);
        return Array.ConvertAll(nodes, node => (node.Factor, node.Weight / weights));
    }

    /// <summary>The factor at a place on the bell, whose width is about 1, and the bell's height there.</summary>
    protected abstract (double Factor, double Weight) NodeAt(double place);
}

using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Spares;

/// <summary>The chances of the depot's pipeline against a stock that falls one spare at a time.</summary>
/// <remarks>Each is given by node, times the node's weight, and as 0 where that is negligible.</remarks>
/// <param name="nodes">Of the quadrature over an uncertain rate; one for a rate that is known.</param>
internal sealed class DepotChances(double mean, (double Factor, double Weight)[] nodes, int stock, double negligible)
{
    /// <summary>A count k has a chance below exp(−(k − m)² / (2 max(k, m))) where m are expected.</summary>
    private readonly double remoteness = -2 * Math.Log(negligible);

    private double atLeast = nodes.Sum(node => node.Weight * Tails.PoissonAtMost(stock - 1, node.Factor * mean).Fails);

    public double Mean => mean;

    public (double Factor, double Weight)[] Nodes => nodes;

    public int Stock { get; private set; } = stock;

    /// <summary>That the pipeline equals the stock. It is set by <see cref="Lower"/>.</summary>
    public double[] Exactly { get; } = new double[nodes.Length];

    /// <summary>That it passes the stock, over all nodes. It is set by <see cref="Lower"/>.</summary>
    public double Beyond { get; private set; }

    public void Lower()
    {
        Stock--;
        Beyond = atLeast;
        for (int node = 0; node < nodes.Length; node++)
        {
            double own = nodes[node].Factor * mean, distance = Stock - own;
            bool isRemote = distance * distance > remoteness * Math.Max(Stock, own);
            Exactly[node] = isRemote ? 0 : Kept(nodes[node].Weight * Tails.PoissonExactly(Stock, own));
            atLeast += Exactly[node];
        }
    }

    /// <summary>That the pipeline is below the stock.</summary>
    public double[] InStock() => Array.ConvertAll(
        nodes, node => Stock == 0 ? 0 : Kept(node.Weight * Tails.PoissonAtMost(Stock - 1, node.Factor * mean).Works));

    private double Kept(double chance) => chance > negligible ? chance : 0;
}

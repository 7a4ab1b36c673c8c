using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>Identical stages that choose as one, with the choices left to them. The usual choice comes first.</summary>
/// <remarks>Losss and amounts count from the least of any choice, so that adding them never cancels.</remarks>
internal sealed class AggregatedSet
{
    public AggregatedSet(LagrangianDual dual, int[] constraints, int set, int copies, Choice[] choices)
    {
        (Set, Copies, Choices) = (set, copies, choices);
        var sets = dual.Sets;
        int resources = sets.Resources;
        (Reduced, Loss) = (new double[choices.Length], new double[choices.Length]);
        (Usage, LeastUsage, MostUsage) = (new FixedPointAmount[choices.Length * resources], new FixedPointAmount[resources], new FixedPointAmount[resources]);
        double leastLoss = double.PositiveInfinity;
        for (int i = 0; i < choices.Length; i++)
        {
            leastLoss = Math.Min(leastLoss, choices[i].Loss);
            for (int resource = 0; resource < resources; resource++)
            {
                var usage = Usage[(i * resources) + resource] = sets.Usage(choices[i], resource) * copies;
                LeastUsage[resource] = i == 0 ? usage : FixedPointAmount.Min(LeastUsage[resource], usage);
            }
        }

        LeastLoss = copies * leastLoss;
        for (int i = 0; i < choices.Length; i++)
        {
            Reduced[i] = copies * Math.Max(0, dual.Subproblem.Reduced(choices[i], choices[0]));
            Loss[i] = copies * (choices[i].Loss - leastLoss);
            MostLoss = Math.Max(MostLoss, Loss[i]);
            for (int resource = 0; resource < resources; resource++)
            {
                MostUsage[resource] = FixedPointAmount.Max(MostUsage[resource], Usage[(i * resources) + resource] -= LeastUsage[resource]);
            }

            double moved = 0;
            foreach (int dimension in constraints)
            {
                moved += dual.Multipliers[dimension] * Math.Abs(
                    dimension == 0 ? Loss[i] - Loss[0] : (Usage[(i * resources) + dimension - 1] - Usage[dimension - 1]).ToDouble());
            }

            Reluctance = moved > 0 ? Math.Min(Reluctance, Reduced[i] / moved) : Reluctance;
        }
    }

    public int Set { get; }

    public int Copies { get; }

    public Choice[] Choices { get; }

    public double[] Reduced { get; }

    public double[] Loss { get; }

    /// <summary>A row of resources for each choice.</summary>
    public FixedPointAmount[] Usage { get; }

    /// <summary>What <see cref="Loss"/> counts from.</summary>
    public double LeastLoss { get; }

    /// <summary>What <see cref="Usage"/> counts from.</summary>
    public FixedPointAmount[] LeastUsage { get; }

    public double MostLoss { get; }

    public FixedPointAmount[] MostUsage { get; }

    /// <summary>The least reduced cost for each priced unit by which leaving the usual choice moves the constraints.</summary>
    public double Reluctance { get; } = 1e20;

    /// <summary>Takes a resource out of play, so that states that differ only in it are compared.</summary>
    public void Ignore(int resource)
    {
        MostUsage[resource] = default;
        for (int cell = resource; cell < Usage.Length; cell += MostUsage.Length)
        {
            Usage[cell] = default;
        }
    }
}

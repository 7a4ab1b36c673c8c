using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>Copies of a set that choose as one, with the choices left to them. The base choice comes first.</summary>
/// <remarks>Losses and amounts count from the least of any choice, so that adding them never cancels.</remarks>
internal sealed class AggregatedSet
{
    public AggregatedSet(LagrangianDual dual, int[] constraints, int set, int copies, Choice[] choices)
    {
        (Set, Copies, Choices) = (set, copies, choices);
        int resources = dual.Sets.Resources;
        (Usage, MostUsage) = (new FixedPointAmount[choices.Length * resources], new FixedPointAmount[resources]);
        for (int resource = 0; resource < resources; resource++)
        {
            var least = FixedPointAmount.Unlimited;
            for (int i = 0, cell = resource; i < choices.Length; i++, cell += resources)
            {
                least = FixedPointAmount.Min(least, Usage[cell] = dual.Sets.Usage(choices[i], resource) * copies);
            }

            for (int cell = resource; cell < Usage.Length; cell += resources)
            {
                MostUsage[resource] = FixedPointAmount.Max(MostUsage[resource], Usage[cell] -= least);
            }
        }

        double leastLoss = choices.Min(choice => choice.Loss);
        (LeastLoss, Reduced, Loss) = (copies * leastLoss, new double[choices.Length], new double[choices.Length]);
        for (int i = 0; i < choices.Length; i++)
        {
            Reduced[i] = copies * Math.Max(0, dual.Subproblem.Reduced(choices[i], choices[0]));
            MostLoss = Math.Max(MostLoss, Loss[i] = copies * (choices[i].Loss - leastLoss));
            double moved = 0;
            foreach (int dimension in constraints)
            {
                moved += dual.Multipliers[dimension] * Math.Abs(Added(i, dimension));
            }

            ChangeRate = moved > 0 ? Math.Min(ChangeRate, Reduced[i] / moved) : ChangeRate;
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

    public double MostLoss { get; }

    public FixedPointAmount[] MostUsage { get; }

    /// <summary>The least reduced cost for each weighted unit by which another choice moves the constraints.</summary>
    public double ChangeRate { get; } = 1e20;

    /// <summary>How much more a choice has in a dimension than the base choice.</summary>
    public double Added(int choice, int dimension) => dimension == 0
        ? Copies * (Choices[choice].Loss - Choices[0].Loss)
        : (Usage[(choice * MostUsage.Length) + dimension - 1] - Usage[dimension - 1]).ToDouble();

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

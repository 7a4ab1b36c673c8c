using ReliabilityOpt.Core.Redundancy.Choices;
using ReliabilityOpt.Core.Redundancy.Pricing;

namespace ReliabilityOpt.Core.Redundancy.Search;

/// <summary>Identical stages that choose as one, with the choices left to them. The usual choice comes first.</summary>
/// <remarks>Hazards and amounts count from the least of any choice, so that adding them never cancels.</remarks>
internal sealed class Bundle
{
    public Bundle(Dual dual, int[] constraints, int kind, int copies, Choice[] choices)
    {
        (Kind, Copies, Choices) = (kind, copies, choices);
        var catalog = dual.Catalog;
        int resources = catalog.Resources;
        (Reduced, Hazard) = (new double[choices.Length], new double[choices.Length]);
        (Usage, LeastUsage, MostUsage) = (new Ticks[choices.Length * resources], new Ticks[resources], new Ticks[resources]);
        double leastHazard = double.PositiveInfinity;
        for (int i = 0; i < choices.Length; i++)
        {
            leastHazard = Math.Min(leastHazard, choices[i].Hazard);
            for (int resource = 0; resource < resources; resource++)
            {
                var usage = Usage[(i * resources) + resource] = catalog.Usage(choices[i], resource) * copies;
                LeastUsage[resource] = i == 0 ? usage : Ticks.Min(LeastUsage[resource], usage);
            }
        }

        LeastHazard = copies * leastHazard;
        for (int i = 0; i < choices.Length; i++)
        {
            Reduced[i] = copies * Math.Max(0, dual.Shopper.Reduced(choices[i], choices[0]));
            Hazard[i] = copies * (choices[i].Hazard - leastHazard);
            MostHazard = Math.Max(MostHazard, Hazard[i]);
            for (int resource = 0; resource < resources; resource++)
            {
                MostUsage[resource] = Ticks.Max(MostUsage[resource], Usage[(i * resources) + resource] -= LeastUsage[resource]);
            }

            double moved = 0;
            foreach (int dimension in constraints)
            {
                moved += dual.Prices[dimension] * Math.Abs(
                    dimension == 0 ? Hazard[i] - Hazard[0] : (Usage[(i * resources) + dimension - 1] - Usage[dimension - 1]).ToDouble());
            }

            Reluctance = moved > 0 ? Math.Min(Reluctance, Reduced[i] / moved) : Reluctance;
        }
    }

    public int Kind { get; }

    public int Copies { get; }

    public Choice[] Choices { get; }

    public double[] Reduced { get; }

    public double[] Hazard { get; }

    /// <summary>A row of resources for each choice.</summary>
    public Ticks[] Usage { get; }

    /// <summary>What <see cref="Hazard"/> counts from.</summary>
    public double LeastHazard { get; }

    /// <summary>What <see cref="Usage"/> counts from.</summary>
    public Ticks[] LeastUsage { get; }

    public double MostHazard { get; }

    public Ticks[] MostUsage { get; }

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

using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Blocks;

/// <summary>The reliability and exact cost of every block of a design, each with all its <see cref="Block.Quantity"/> copies.</summary>
/// <remarks>Every figure that users see comes from here, not from the search that found the design.</remarks>
internal sealed class Evaluation
{
    private readonly Probability[] reliabilities;
    private readonly double[] hazards;
    private readonly decimal[] costs;

    public Evaluation(Design design)
    {
        Design = design;
        var blocks = design.System.Blocks;
        reliabilities = new Probability[blocks.Count];
        hazards = new double[blocks.Count];
        for (int index = blocks.Count - 1; index >= 0; index--)
        {
            Evaluate(blocks[index]);
        }

        costs = Totals(fitting => fitting.UnitCost);
    }

    public Design Design { get; }

    public Probability Reliability => reliabilities[0];

    /// <summary>The system's −ln R, which stays finite where R itself is too small for a double.</summary>
    public double Hazard => hazards[0];

    public decimal Cost => costs[0];

    public Probability ReliabilityOf(Block block) => reliabilities[block.Index];

    public double HazardOf(Block block) => hazards[block.Index];

    /// <summary>The cost within one copy of the block's parent.</summary>
    public decimal CostOf(Block block) => costs[block.Index];

    /// <summary>The system's total of the resource at that place in <see cref="Part.Usage"/>.</summary>
    public decimal Usage(int resource) => Totals(fitting => fitting.Part.Usage[resource])[0];

    private void Evaluate(Block block)
    {
        CompensatedSum sum = default;
        var children = block.Children;
        for (int i = 0; i < children.Count; i++)
        {
            sum.Add(block.Kind == BlockKind.Series ? hazards[children[i].Index] : reliabilities[children[i].Index].Assurance);
        }

        var copy = block.Kind switch
        {
            BlockKind.Series => Probability.FromHazard(sum.Value),
            BlockKind.Parallel => Probability.FromAssurance(sum.Value),
            _ => UnitGroup.Of(Design[block]),
        };
        double hazard = block.Quantity * (block.Kind == BlockKind.Series ? sum.Value : copy.Hazard);
        hazards[block.Index] = hazard;
        reliabilities[block.Index] = block.Quantity == 1 ? copy : Probability.FromHazard(hazard);
    }

    private decimal[] Totals(Func<Fitting, decimal> perUnit)
    {
        var blocks = Design.System.Blocks;
        var totals = new decimal[blocks.Count];
        try
        {
            for (int index = blocks.Count - 1; index > 0; index--)
            {
                var block = blocks[index];
                var fittings = Design[block];
                for (int i = 0; i < fittings.Count; i++)
                {
                    totals[index] += fittings[i].Units * perUnit(fittings[i]);
                }

                totals[index] *= block.Quantity;
                totals[block.Parent!.Index] += totals[index];
            }
        }
        catch (OverflowException)
        {
            throw ProblemException.LimitExceeded($"A total passes {decimal.MaxValue:0.0e0}, the limit of exact addition. Use a larger unit.");
        }

        return totals;
    }
}

using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Structure;

/// <summary>The reliability and exact cost of every block of a design, each with all its own copies.</summary>
/// <remarks>Every figure that users see comes from here, not from the search that found the design.</remarks>
internal sealed class Evaluation
{
    private readonly StructureFunction structure;
    private readonly decimal[] costs;

    public Evaluation(SystemDesign design)
    {
        (Design, structure) = (design, StructureFunction.Of(design));
        (Reliability, Hazard) = structure.Evaluate();
        costs = Totals(resource: 0);
    }

    public SystemDesign Design { get; }

    public Probability Reliability { get; }

    /// <summary>The system's −ln R.</summary>
    public double Hazard { get; }

    public decimal Cost => costs[0];

    /// <summary>
    /// Of the same design in <see cref="BlockSystem.Modular"/>, whose groups have independent children.
    /// </summary>
    public Evaluation Modular => field ??= Design.System.Form is null ? this : new(Design.Modular());

    /// <inheritdoc cref="StructureFunction.Sensitivities"/>
    public Sensitivity[] Sensitivities => field ??= structure.Sensitivities();

    public Probability ReliabilityOf(Block block) => structure[block].Reliability;

    public double HazardOf(Block block) => structure[block].Hazard;

    /// <inheritdoc cref="StructureFunction.CopyOf"/>
    public Probability CopyOf(Block group) => structure.CopyOf(group).Reliability;

    /// <inheritdoc cref="StructureFunction.GroupsWith"/>
    public InnerGroups GroupsWith(Block inner) => structure.GroupsWith(inner);

    /// <summary>The cost within one copy of the block's parent.</summary>
    public decimal CostOf(Block block) => costs[block.Index];

    /// <summary>The system's total of the resource at that place in <see cref="Part.Usage"/>.</summary>
    public decimal Usage(int limit) => Totals(limit + 1)[0];

    /// <summary>The system's total of a resource: 0 is cost, and the limits follow.</summary>
    public decimal AmountOf(int resource) => resource == 0 ? Cost : Usage(resource - 1);

    private decimal[] Totals(int resource)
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
                    decimal amount = fittings[i].AmountOf(resource);
                    totals[index] = i == 0 ? amount : totals[index] + amount;
                }

                if (block.HasCopies)
                {
                    totals[index] *= (long)block.Quantity * Design.CountOf(block);
                }

                totals[block.Parent!.Index] += totals[index];
            }
        }
        catch (OverflowException)
        {
            throw Amounts.Overflow();
        }

        return totals;
    }
}

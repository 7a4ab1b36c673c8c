using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>A target to share among all the blocks of a design, whose leaves have one part each.</summary>
/// <param name="Figures">
/// By block index. A leaf's hazards are those of one unit, and NaN where not known. A group's present hazard is not
/// used, and its weight is that of its children if it is 0.
/// </param>
internal sealed record SystemGoalProblem(
    SystemDesign Design, Subsystem[] Figures, Probability Target, ApportionmentMethod Method)
{
    public BlockSystem System => Design.System;

    /// <summary>Whether the system fails with any one of its units, so that their hazards add.</summary>
    public bool IsPureSeries => System.Form is null && System.Blocks.All(block => block.IsLeaf
        ? Design[block] is [var (part, units, _)] && units == part.Required
            && (units == 1 || part.Model is not CommonCause)
        : block.Gate == Gate.Series && Design.CountOf(block) == (block.Train?.Required ?? 1));

    /// <summary>The hazard of one copy of a leaf whose units each have that hazard.</summary>
    public double HazardOf(Block leaf, double unit) => Design[leaf] is not [var (part, units, _)]
        ? double.PositiveInfinity
        : units == 1 && part.Required == 1 ? unit : part.Model.Of(Probability.FromHazard(unit), units).Hazard;

    /// <summary>The hazard of one Quantity copy of any block, given that of a unit of each leaf.</summary>
    public Func<Block, double> Evaluate(Func<Block, double> unitOf)
    {
        double OfLeaf(Block leaf) => HazardOf(leaf, Design[leaf] is [{ Part.IsWire: true }] ? 0 : unitOf(leaf));
        var structure = new StructureFunction(System, Design.CountOf);
        Array.ForEach(System.Leaves, leaf => structure.Set(leaf, Probability.FromHazard(OfLeaf(leaf))));
        structure.Evaluate();
        return block => block.IsLeaf ? OfLeaf(block) : structure[block].Hazard / block.Quantity;
    }
}

/// <summary>What one block is asked for. A block that can't matter, such as a wire, is asked for nothing.</summary>
/// <param name="Hazard">Of one Quantity copy.</param>
/// <param name="Unit">The hazard of one unit of a leaf; for a group the same as <paramref name="Hazard"/>.</param>
/// <param name="Share">Of the system's hazard, for all copies. Null where hazards don't add.</param>
internal readonly record struct BlockGoal(double? Hazard, double? Unit, double? Share);

/// <param name="Goals">By block index.</param>
/// <param name="Effort">What the method minimised, if it did so for the system as a whole.</param>
internal sealed record SystemGoals(BlockGoal[] Goals, Probability System, double? Effort, Proof Proof);

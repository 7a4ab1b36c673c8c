using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>One way to build a module: the fittings of its leaf, or a design of each of its children.</summary>
/// <param name="Usage">By resource.</param>
/// <param name="Size">The usage summed by weights, which orders designs that are equally reliable.</param>
/// <param name="Own">What is fitted in a leaf, or the copies of a train.</param>
internal sealed record ModuleDesign(
    BlockState State, FixedPointAmount[] Usage, double Size, ModuleDesign[] Children, (Block, Fitting[])? Own = null)
{
    /// <param name="fittings">By block index.</param>
    public void Fit(Fitting[]?[] fittings)
    {
        for (var waiting = new Stack<ModuleDesign>([this]); waiting.Count > 0;)
        {
            var design = waiting.Pop();
            Array.ForEach(design.Children, waiting.Push);
            if (design.Own is var (block, own))
            {
                fittings[block.Index] = own;
            }
        }
    }
}

/// <summary>Bounds on the designs of each module that can be part of a good enough design of the system.</summary>
/// <param name="Weights">By resource, per unit that the user counts in. They sum a design's usage to its size.</param>
/// <param name="Of">The largest size, and the most loss at each: ln(1 − R) if parallel, else −ln R.</param>
internal sealed record ModuleCeilings(
    double[] Weights, Func<Module, (double MostSize, Func<double, double> MostLossAt)> Of);

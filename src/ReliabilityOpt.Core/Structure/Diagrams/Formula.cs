using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Structure;

/// <summary>A gate over blocks that share others, as a function of the independent modules below them.</summary>
internal sealed class Formula : DiagramGate
{
    private readonly Circuit written;
    private readonly Circuit reduced;
    private readonly string module;
    private readonly SolveContext context;

    /// <param name="module">The name to give if the diagram is too large.</param>
    public Formula(
        Gate top, IReadOnlyList<Block> inputs, Func<Block, bool> isModule, string module, SolveContext context)
    {
        (Name, this.module, this.context) = (top.Name, module, context);
        (written, Blocks) = Circuit.Of(top, inputs, isModule);
        (reduced, Variables) = CircuitReduction.Of(written);
    }

    public override string Name { get; }

    /// <summary>The modules below the gate, then the groups between, which are no modules.</summary>
    public Block[] Blocks { get; }

    /// <summary>The gate's children, which are made of the modules in <see cref="Blocks"/>.</summary>
    public MergedVariable[] Variables { get; }

    /// <summary>
    /// What the diagram leaves out: the groups between the gate and the modules, as they were written.
    /// </summary>
    public InnerGroups InnerGroupsAt(Func<Block, Probability> chanceOf)
    {
        int[] order = [.. Diagram.Order.SelectMany(variable => Variables[variable].Originals)];
        return new(written, Blocks, order, chanceOf, module, context);
    }

    protected override DecisionDiagram Build() => OrderRace.Build(reduced, module, context);
}

using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Structure;

/// <summary>A gate that is given by its decision diagram, whose variables are the children.</summary>
internal abstract class DiagramGate : Gate
{
    /// <exception cref="ProblemException">It would pass the memory cap.</exception>
    public DecisionDiagram Diagram => field ??= Build();

    public sealed override DecisionDiagram DiagramFor(int children) => Diagram;

    public sealed override BlockState Evaluate(BlockState[] children) =>
        BlockState.Of(Diagram.Evaluate(ChancesOf(children)));

    public sealed override Sensitivity[] Sensitivities(BlockState[] children) =>
        DiagramGradient.Of(Diagram, ChancesOf(children));

    protected static Probability[] ChancesOf(BlockState[] states) => Array.ConvertAll(states, each => each.Reliability);

    protected abstract DecisionDiagram Build();
}

using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Structure;

/// <summary>So many of a group's unlike children must work.</summary>
/// <param name="group">The name to give if the diagram is too large.</param>
internal sealed class VotingGate(int required, int children, string group, SolveContext context) : DiagramGate
{
    public override string Name => "KOutOfN";

    public override bool IsSymmetric => true;

    public int Required => required;

    protected override DecisionDiagram Build()
    {
        DiagramTooLarge.Check(required * (children - required + 1.0), group, context);
        return DecisionDiagram.AtLeast(required, children);
    }
}

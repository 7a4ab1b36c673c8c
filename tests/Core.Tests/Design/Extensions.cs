using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Tests.Design;

/// <summary>A failure model unknown to the solvers. Some counts add a hazard, so one more unit may harm.</summary>
internal sealed record Interfering(int Required, double Harm) : FailureModel(Required)
{
    public override ulong Signature => Bits(Harm);

    public double ExtraHazard(int units) => Harm * (units % 2 == 0 ? 3 * units : units - 1);

    protected override Probability OfEnough(Probability unit, int units) =>
        Tails.AtLeast(Required, units, unit).And(Probability.FromHazard(ExtraHazard(units)));
}

/// <summary>A gate of which the solvers know nothing: it works if all the children of any of its paths do.</summary>
internal sealed class TruthTableGate(params int[][] paths) : DiagramGate
{
    public override string Name => "Paths";

    public bool Works(bool[] children) => paths.Any(path => path.All(child => children[child]));

    /// <summary>A whole decision tree, with nothing merged.</summary>
    protected override DecisionDiagram Build()
    {
        int children = paths.Max(path => path.Max()) + 1;
        var nodes = DecisionDiagram.Terminals(children);
        int Given(bool[] known)
        {
            if (known.Length == children)
            {
                return Works(known) ? DecisionDiagram.Works : DecisionDiagram.Fails;
            }

            var node = new DiagramNode(known.Length, Given([.. known, true]), Given([.. known, false]));
            nodes.Add(node);
            return nodes.Count - 1;
        }

        int root = Given([]);
        return new([.. nodes], root, [.. Enumerable.Range(0, children)]);
    }
}

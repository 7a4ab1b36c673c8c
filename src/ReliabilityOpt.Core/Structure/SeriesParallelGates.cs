using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Structure;

/// <summary>A gate under which some measure of the children adds up.</summary>
internal abstract class AdditiveGate : Gate
{
    public override bool IsSymmetric => true;

    /// <summary>The measure of one child.</summary>
    public abstract double TermOf(BlockState child);

    /// <summary>The group whose children's measures have that sum.</summary>
    public abstract BlockState FromSum(double sum);

    public override BlockState Evaluate(BlockState[] children) => FromSum(CompensatedSum.Of(children.Select(TermOf)));

    /// <remarks>The other children's terms are summed from both ends, since subtracting one could cancel.</remarks>
    public override Sensitivity[] Sensitivities(BlockState[] children)
    {
        double[] terms = Array.ConvertAll(children, TermOf), others = new double[children.Length];
        var (before, after) = (0.0, 0.0);
        for (int front = 0, back = terms.Length - 1; back >= 0; front++, back--)
        {
            others[front] += before;
            others[back] += after;
            (before, after) = (before + terms[front], after + terms[back]);
        }

        return Array.ConvertAll(others, sum => new Sensitivity(this == Series ? -LogMath.Expm1(-sum) : 0, -sum));
    }
}

/// <summary>Every child must work, so −ln R adds.</summary>
internal sealed class SeriesGate : AdditiveGate
{
    public override string Name => "Series";

    public override double TermOf(BlockState child) => child.Hazard;

    public override BlockState FromSum(double sum) => BlockState.OfHazard(sum);

    public override DecisionDiagram DiagramFor(int children) => DecisionDiagram.AtLeast(children, children);
}

/// <summary>One child must work, so −ln(1 − R) adds.</summary>
internal sealed class ParallelGate : AdditiveGate
{
    public override string Name => "Parallel";

    public override double TermOf(BlockState child) => child.Reliability.Assurance;

    public override BlockState FromSum(double sum) => BlockState.Of(Probability.FromAssurance(sum));

    public override DecisionDiagram DiagramFor(int children) => DecisionDiagram.AtLeast(1, children);
}

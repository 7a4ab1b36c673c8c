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
internal sealed class TruthTableGate(params int[][] paths) : Gate
{
    public override string Name => "Paths";

    public bool Works(bool[] children) => paths.Any(path => path.All(child => children[child]));

    public override BlockState Evaluate(BlockState[] children)
    {
        (double Works, double Fails) Given(bool[] known)
        {
            if (known.Length == children.Length)
            {
                return Works(known) ? (1, 0) : (0, 1);
            }

            var child = children[known.Length].Reliability;
            var (up, down) = (Given([.. known, true]), Given([.. known, false]));
            double works = (child.Works * up.Works) + (child.Fails * down.Works);
            double fails = (child.Works * up.Fails) + (child.Fails * down.Fails);
            return (works, fails);
        }

        return BlockState.Of(new(Given([]).Works, Given([]).Fails));
    }
}

using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Structure;

/// <summary>The chances of a block, with its hazard −ln R, which stays finite where R underflows.</summary>
internal readonly record struct BlockState(Probability Reliability, double Hazard)
{
    public static BlockState Of(Probability reliability) => new(reliability, reliability.Hazard);

    public static BlockState OfHazard(double hazard) => new(Probability.FromHazard(hazard), hazard);

    /// <summary>That many independent copies in series.</summary>
    public BlockState Repeated(int copies) => copies == 1 ? this : OfHazard(copies * Hazard);
}

/// <summary>A group's chance of failing is linear in one child's, q: it is FailsIfWorks + Birnbaum·q.</summary>
/// <param name="LogBirnbaum">The logarithm, since the chance that the child decides may underflow.</param>
internal readonly record struct Sensitivity(double FailsIfWorks, double LogBirnbaum)
{
    public double Birnbaum => Math.Exp(LogBirnbaum);
}

/// <summary>How a group's independent children make it work or fail. A better child never makes it worse.</summary>
/// <remarks>A gate need only give its name and <see cref="Evaluate"/>. The rest follows, for a few children.</remarks>
internal abstract class Gate
{
    public static Gate Series { get; } = new SeriesGate();

    public static Gate Parallel { get; } = new ParallelGate();

    /// <summary>As a table's Structure column has it.</summary>
    public abstract string Name { get; }

    /// <summary>Whether the order of the children makes no difference.</summary>
    public virtual bool IsSymmetric => false;

    public abstract BlockState Evaluate(BlockState[] children);

    /// <summary>The gradient, by child.</summary>
    public virtual Sensitivity[] Sensitivities(BlockState[] children)
    {
        double FailsWith(int child, Probability state) =>
            Evaluate([.. children.Select((own, i) => i == child ? BlockState.Of(state) : own)]).Reliability.Fails;

        return [.. from child in Enumerable.Range(0, children.Length)
                   let ifWorks = FailsWith(child, Probability.Perfect)
                   let ifFails = FailsWith(child, Probability.Failed)
                   select new Sensitivity(ifWorks, Math.Log(Math.Max(0, ifFails - ifWorks)))];
    }

    /// <summary>Sets of children that are enough for the group to work, among them all the minimal ones.</summary>
    public virtual IEnumerable<int[]> PathSets(int children)
    {
        int[] all = [.. Enumerable.Range(0, children)];
        return from set in Enumerable.Range(1, checked((int)Math.Pow(2, children)) - 1)
               let states = all.Select(i => BlockState.OfHazard((set >> i & 1) == 1 ? 0 : double.PositiveInfinity))
               where Evaluate([.. states]).Reliability.Works > 0
               select Array.FindAll(all, i => (set >> i & 1) == 1);
    }
}

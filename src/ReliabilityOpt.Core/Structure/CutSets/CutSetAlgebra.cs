using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using static ReliabilityOpt.Core.Structure.CutSetFamily;

namespace ReliabilityOpt.Core.Structure;

/// <summary>Makes the minimal cut sets of a module from those of its independent parts.</summary>
internal sealed class CutSetAlgebra(SolveContext context)
{
    /// <summary>A family takes about twice the memory of a diagram's node.</summary>
    private const int NodesPerFamily = 2;

    private readonly Dictionary<(CutSetFamily, double, double), CutSetFamily> byOrder = [];
    private long families;

    /// <summary>The name to give if there are too many families.</summary>
    public string Module { get; set; } = "System";

    public CutSetFamily OfGate(Gate gate, CutSetFamily[] children)
    {
        if (gate is AdditiveGate)
        {
            return gate == Gate.Parallel ? children.ToList().Balanced((first, second) => Join(first, second, None))
                : children.Contains(EmptySet) ? EmptySet
                : children.ToList().Balanced((first, second) => Join(first, EmptySet, second));
        }

        bool?[] works =
            Array.ConvertAll(children, child => child == None ? true : child == EmptySet ? false : (bool?)null);
        var sets = Zbdd.MinimalCutSets(gate.DiagramFor(children.Length), works, Module, context);
        var byNode = new CutSetFamily[sets.Nodes.Length];
        (byNode[DecisionDiagram.Fails], byNode[DecisionDiagram.Works]) = (EmptySet, None);
        for (int node = 2; node < byNode.Length; node++)
        {
            var (level, without, with) = sets.Nodes[node];
            byNode[node] = Join(children[sets.Order[level]], byNode[with], byNode[without]);
        }

        return byNode[sets.Root];
    }

    /// <summary>
    /// Of identical copies that fail when so many of them do. The copies are halved, so may be very many.
    /// </summary>
    /// <param name="stride">How many of the group's copies each of these is made of.</param>
    public CutSetFamily OfCopies(CutSetFamily copy, int failed, int copies, Block group, int stride)
    {
        var known = new Dictionary<(int, int), CutSetFamily>();
        return failed <= 0 ? EmptySet : copy == EmptySet ? copy : Choose(failed, copies);

        CutSetFamily Choose(int chosen, int among)
        {
            if (chosen == 0 || among == 1)
            {
                return chosen == 0 ? EmptySet : copy;
            }

            if (!known.TryGetValue((chosen, among), out var sets))
            {
                (int front, sets) = (among / 2, None);
                for (int inFront = Math.Max(0, chosen - (among - front)); inFront <= Math.Min(chosen, front); inFront++)
                {
                    var back = Shifted(Choose(chosen - inFront, among - front), (group, (long)front * stride));
                    sets = Join(Choose(inFront, front), back, sets);
                }

                known[(chosen, among)] = sets;
            }

            return sets;
        }
    }

    /// <summary>The sets with no more than so many leaves.</summary>
    public CutSetFamily UpToOrder(CutSetFamily sets, int most) =>
        NodeTable.WithStackFor(sets.Depth, () => WithOrder(sets, 0, most));

    private CutSetFamily WithOrder(CutSetFamily sets, double least, double most)
    {
        (least, most) = (Math.Max(least, sets.LeastOrder), Math.Min(most, sets.MostOrder));
        if (least > most || (least == sets.LeastOrder && most == sets.MostOrder))
        {
            return least > most ? None : sets;
        }

        if (!byOrder.TryGetValue((sets, least, most), out var kept))
        {
            var (factor, then, otherwise) = sets.Parts!.Value;
            kept = WithOrder(otherwise, least, most);
            double last = Math.Min(factor.MostOrder, most - then.LeastOrder);
            for (double order = Math.Max(factor.LeastOrder, least - then.MostOrder); order <= last; order++)
            {
                kept = Join(WithOrder(factor, order, order), WithOrder(then, least - order, most - order), kept);
            }

            Hold();
            byOrder[(sets, least, most)] = kept = sets.Shift is { } shift ? Shifted(kept, shift) : kept;
        }

        return kept;
    }

    private CutSetFamily Join(CutSetFamily factor, CutSetFamily then, CutSetFamily otherwise)
    {
        Hold();
        return factor == None || then == None ? otherwise
            : otherwise == None && factor == EmptySet ? then
            : otherwise == None && then == EmptySet ? factor
            : new(factor, then, otherwise);
    }

    private static CutSetFamily Shifted(CutSetFamily sets, (Block, long) shift) =>
        sets == None || sets == EmptySet ? sets : new(sets, EmptySet, None) { Shift = shift };

    private void Hold()
    {
        context.Cancellation.ThrowIfCancellationRequested();
        DiagramTooLarge.Check(++families * NodesPerFamily, Module, context);
    }
}

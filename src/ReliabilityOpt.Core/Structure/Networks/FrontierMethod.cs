using System.Runtime.CompilerServices;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Structure;

/// <summary>Builds a network's decision diagram from the top down, by the frontier method (Sekine and Imai).</summary>
/// <remarks>Each level decides one child. Paths that leave the frontier in the same state meet in one node.</remarks>
internal sealed class FrontierMethod(NetworkGate network, string group, SolveContext context)
{
    private const int Fails = DecisionDiagram.Fails, Works = DecisionDiagram.Works;

    private readonly int[] order = LinkOrder.Of(network);
    private readonly HashSet<int> terminals = [.. network.Terminals];

    public DecisionDiagram Build()
    {
        bool[] reached = network.Reached;
        if (!terminals.All(terminal => reached[terminal]))
        {
            return new([.. DecisionDiagram.Terminals(0)], Fails, []);
        }

        var (steps, slots) = Steps();
        DiagramTooLarge.Check(slots > FrontierState.MostSlots ? double.PositiveInfinity : 0, group, context);
        var state = new FrontierState(slots, terminals.Count);
        var (present, next) = (new StateTable(), new StateTable());
        present.NumberOf(state.Words, state.Length);

        var (branches, total) = (new List<int[]>(), 0L);
        foreach (var step in steps)
        {
            // The levels ahead that are wider will hold at least as many states.
            double ahead = present.Count < 100_000 ? 0 : steps.Skip(branches.Count).Count(s => s.Width > step.Width);
            DiagramTooLarge.Check(total + (present.Count * (1 + ahead)), group, context);
            context.Progress($"Building the decision diagram of '{group}'", (double)branches.Count / steps.Count);
            branches.Add(Branches(state, step, present, next));
            total += present.Count;
            (present, next) = (next, present);
            next.Clear();
        }

        return Reduced(branches);
    }

    /// <summary>For each state of a level: where it goes if the child works, and if not. States count from 2.</summary>
    [MethodImpl(Jit.AtOnce)]
    private int[] Branches(FrontierState state, Step step, StateTable present, StateTable next)
    {
        var (targets, masks) = (new int[2 * present.Count], state.MasksFor(step.Heads, step.Tails));
        for (int branch = 0; branch < targets.Length; branch++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            state.Load(present.Words, present.StartOf(branch / 2), present.StartOf((branch / 2) + 1));
            targets[branch] = !Decide(state, step, works: branch % 2 == 0 || step.Element.IsWire) ? Fails
                : step.HasAllTerminals && state.HasAllReached ? Works
                : !state.Narrow(masks, step.Heads) || (step.HasSource && !state.ReachesAny) ? Fails
                : 2 + next.NumberOf(state.Words, state.Length);
        }

        return targets;
    }

    /// <summary>Moves the state on by one child. Returns false if a terminal has failed.</summary>
    [MethodImpl(Jit.AtOnce)]
    private bool Decide(FrontierState state, Step step, bool works)
    {
        foreach (var (slot, isSource, isTerminal) in step.Entering)
        {
            state.Enter(slot, isSource, isTerminal);
        }

        if (step.Element.IsNode && !works)
        {
            if (terminals.Contains(step.Element.From))
            {
                return false;
            }

            state.FailNode(step.From);
        }
        else if (works && !step.Element.IsNode)
        {
            state.AddArc(step.From, step.To);
            if (!step.Element.IsOneWay)
            {
                state.AddArc(step.To, step.From);
            }
        }

        return true;
    }

    private (List<Step> Steps, int Slots) Steps()
    {
        // By node: the last levels at which a link leads into it and out of it.
        int nodes = network.Nodes.Length, source = network.Terminals[0];
        int[] lastIn = new int[nodes], lastOut = new int[nodes], slotOf = new int[nodes];
        for (int level = 0; level < order.Length; level++)
        {
            if (network.Elements[order[level]] is { IsNode: false } link)
            {
                lastOut[link.From] = lastIn[link.To] = level;
                if (!link.IsOneWay)
                {
                    lastOut[link.To] = lastIn[link.From] = level;
                }
            }
        }

        var (steps, holders, entered) = (new List<Step>(), new List<int>(), new HashSet<int>());
        foreach (var element in order.Select(child => network.Elements[child]))
        {
            int level = steps.Count;
            int[] entering = [.. new[] { element.From, element.To }.Where(entered.Add)];
            foreach (int node in entering)
            {
                holders.AddRange(holders.Contains(-1) ? [] : [-1]);
                holders[slotOf[node] = holders.IndexOf(-1)] = node;
            }

            if (holders.Count > FrontierState.MostSlots)
            {
                break;
            }

            ulong MaskOf(int[] last) => holders.Where(node => node >= 0 && last[node] > level)
                .Aggregate(0UL, (mask, node) => mask | (1UL << slotOf[node]));
            steps.Add(new(element, slotOf[element.From], slotOf[element.To], MaskOf(lastIn), MaskOf(lastOut))
            {
                Entering = [.. entering.Select(node => (slotOf[node], node == source, terminals.Contains(node)))],
                Width = holders.Count(node => node >= 0),
                HasSource = entered.Contains(source),
                HasAllTerminals = terminals.All(entered.Contains),
            });
            foreach (int node in new[] { element.From, element.To })
            {
                holders[slotOf[node]] = Math.Max(lastIn[node], lastOut[node]) > level ? node : -1;
            }
        }

        return (steps, holders.Count);
    }

    /// <summary>From the bottom up, drops the nodes that decide nothing and merges those that are alike.</summary>
    [MethodImpl(Jit.AtOnce)]
    private DecisionDiagram Reduced(List<int[]> branches)
    {
        var (nodes, alike, pair) = (DecisionDiagram.Terminals(order.Length), new StateTable(), new ulong[1]);
        int[] below = [Fails, Works];
        for (int level = branches.Count - 1; level >= 0; level--)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            int[] targets = branches[level], own = new int[2 + (targets.Length / 2)];
            int first = nodes.Count;
            own[Works] = Works;
            for (int state = 2; state < own.Length; state++)
            {
                int up = below[targets[(2 * state) - 4]], down = below[targets[(2 * state) - 3]];
                pair[0] = ((ulong)up << 32) | (uint)down;
                own[state] = up == down ? up : first + alike.NumberOf(pair, 1);
                if (own[state] == nodes.Count)
                {
                    nodes.Add(new(level, up, down));
                }
            }

            (below, branches[level]) = (own, []);
            alike.Clear();
        }

        return new([.. nodes], below[2], order);
    }

    /// <summary>One level: its child, the slots of that child's ends, and the masks for narrowing after it.</summary>
    private sealed record Step(NetworkElement Element, int From, int To, ulong Heads, ulong Tails)
    {
        public (int Slot, bool IsSource, bool IsTerminal)[] Entering { get; init; } = [];

        public int Width { get; init; }

        public bool HasSource { get; init; }

        public bool HasAllTerminals { get; init; }
    }
}

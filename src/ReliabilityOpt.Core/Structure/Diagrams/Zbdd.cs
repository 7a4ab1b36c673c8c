using System.Runtime.CompilerServices;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Structure;

/// <summary>Finds the minimal cut sets of a monotone function as a zero-suppressed diagram, as Rauzy does.</summary>
/// <remarks>
/// A node stands for the sets of IfWorks, and those of IfFails with its variable added. The terminal Fails holds just
/// the empty set, and Works holds no set. A node whose IfFails is Works is left out.
/// </remarks>
internal sealed class Zbdd(int[] order, string module, SolveContext context) : NodeTable(order, module, context)
{
    /// <param name="fixedAs">By variable: whether it always works or always fails; null if it may do either.</param>
    /// <returns>Nodes in this class's meaning.</returns>
    public static DecisionDiagram MinimalCutSets(
        DecisionDiagram function, bool?[] fixedAs, string module, SolveContext context) =>
        WithStackFor(function.Order.Length, () =>
        {
            var (zbdd, sets) = (new Zbdd(function.Order, module, context), new int[function.Nodes.Length]);
            sets[Works] = Works;
            for (int node = 2; node < sets.Length; node++)
            {
                // A cut set of the failed branch that holds one of the working branch is that very set, or it would
                // not be minimal. So a plain difference removes those in which the variable is not needed.
                var (level, up, down) = function.Nodes[node];
                sets[node] = fixedAs[function.Order[level]] is { } works
                    ? sets[works ? up : down]
                    : zbdd.Node(level, sets[up], zbdd.Difference(sets[down], sets[up]));
            }

            return zbdd.Extract(sets[function.Root]);
        });

    private int Node(int level, int without, int with) => with == Works ? without : Unique(level, without, with);

    [MethodImpl(Jit.AtOnce)]
    private int Difference(int sets, int removed)
    {
        while (this[removed].Level < this[sets].Level && sets != Works)
        {
            removed = this[removed].IfWorks;
        }

        if (sets == removed || sets <= Works || removed == Works)
        {
            return sets == removed ? Works : sets;
        }

        int known = Recall(sets, removed, 0);
        if (known >= 0)
        {
            return known;
        }

        var (own, other) = (this[sets], this[removed]);
        return Remember(sets, removed, 0, own.Level < other.Level
            ? Node(own.Level, Difference(own.IfWorks, removed), own.IfFails)
            : Node(own.Level, Difference(own.IfWorks, other.IfWorks), Difference(own.IfFails, other.IfFails)));
    }
}

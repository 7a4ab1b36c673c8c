using System.Runtime.CompilerServices;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Structure;

/// <summary>Builds reduced ordered binary decision diagrams by if-then-else.</summary>
/// <remarks>A function is the number of its node. The terminals are those of <see cref="DecisionDiagram"/>.</remarks>
internal sealed class Bdd(int[] order, string module, SolveContext context) : NodeTable(order, module, context)
{
    /// <summary>By node of the circuit: the functions of its variables, with room for those of its gates.</summary>
    public int[] VariablesOf(Circuit circuit)
    {
        var functions = new int[circuit.Count];
        for (int level = 0; level < Order.Length; level++)
        {
            functions[Order[level]] = Unique(level, Works, Fails);
        }

        return functions;
    }

    /// <summary>The function of one gate of a circuit, from those of the nodes before it.</summary>
    public int Apply(Circuit circuit, int gate, int[] functions)
    {
        int[] inputs = Array.ConvertAll(circuit.InputsOf(gate), input => functions[input]);
        return circuit.GateOf(gate) is AdditiveGate additive
            ? Fold(inputs, isSeries: additive == Gate.Series)
            : Compose(circuit.GateOf(gate).DiagramFor(inputs.Length), inputs);
    }

    [MethodImpl(Jit.AtOnce)]
    public int IfThenElse(int test, int then, int otherwise)
    {
        (then, otherwise) = (then == test ? Works : then, otherwise == test ? Fails : otherwise);
        if (test <= Works || then == otherwise)
        {
            return test == Fails ? otherwise : then;
        }

        // 'And' and 'or' commute, so the smaller operand goes first, and both orders find one result.
        if (otherwise == Fails && then < test)
        {
            (test, then) = (then, test);
        }
        else if (then == Works && otherwise > Works && otherwise < test)
        {
            (test, otherwise) = (otherwise, test);
        }

        int known = test == Works ? then : Recall(test, then, otherwise);
        if (known >= 0)
        {
            return known;
        }

        DiagramNode first = this[test], second = this[then], third = this[otherwise];
        int level = Math.Min(first.Level, Math.Min(second.Level, third.Level));
        first = first.Level == level ? first : new(level, test, test);
        second = second.Level == level ? second : new(level, then, then);
        third = third.Level == level ? third : new(level, otherwise, otherwise);
        int up = IfThenElse(first.IfWorks, second.IfWorks, third.IfWorks);
        int down = IfThenElse(first.IfFails, second.IfFails, third.IfFails);
        return Remember(test, then, otherwise, up == down ? up : Unique(level, up, down));
    }

    /// <summary>Joins the lowest functions first, so that each further one lies mostly above the result.</summary>
    private int Fold(int[] inputs, bool isSeries)
    {
        Array.Sort(Array.ConvertAll(inputs, input => -this[input].Level), inputs);
        int result = isSeries ? Works : Fails;
        foreach (int input in inputs)
        {
            result = isSeries ? IfThenElse(input, result, Fails) : IfThenElse(input, Works, result);
        }

        return result;
    }

    private int Compose(DecisionDiagram diagram, int[] inputs)
    {
        var functions = new int[diagram.Nodes.Length];
        functions[Works] = Works;
        for (int node = 2; node < functions.Length; node++)
        {
            var (level, up, down) = diagram.Nodes[node];
            functions[node] = IfThenElse(inputs[diagram.Order[level]], functions[up], functions[down]);
        }

        return functions[diagram.Root];
    }
}

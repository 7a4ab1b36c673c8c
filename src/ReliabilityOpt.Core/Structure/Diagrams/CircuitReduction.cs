namespace ReliabilityOpt.Core.Structure;

/// <summary>A variable of a reduced circuit: one of the original's, or several such in series or in parallel.</summary>
/// <param name="Gate">Null for an original variable.</param>
internal sealed record MergedVariable(int Original, Gate? Gate, List<MergedVariable> Members)
{
    public IEnumerable<int> Originals => Gate is null ? [Original] : Members.SelectMany(member => member.Originals);
}

/// <summary>Rewrites a circuit as a smaller one with the same function, which makes its diagram smaller too.</summary>
/// <remarks>
/// Until nothing changes, it drops gates with one input or with a twin, merges a series or parallel gate into its only
/// user of the same kind, and makes one variable of those that the same gates, all of one kind, use together.
/// </remarks>
internal sealed class CircuitReduction
{
    private readonly Circuit original;
    private readonly MergedVariable[] variables;

    /// <summary>By node. A gate that is gone has no inputs.</summary>
    private readonly int[][] inputs;

    /// <summary>By node: the one that has taken its place, or itself.</summary>
    private readonly int[] standIns;

    private CircuitReduction(Circuit circuit)
    {
        (original, standIns) = (circuit, [.. Enumerable.Range(0, circuit.Count)]);
        inputs = Array.ConvertAll(standIns, circuit.InputsOf);
        variables = [.. Enumerable.Range(0, circuit.Variables).Select(each => new MergedVariable(each, null, []))];
    }

    public static (Circuit Circuit, MergedVariable[] Variables) Of(Circuit circuit)
    {
        var reduction = new CircuitReduction(circuit);
        do
        {
            reduction.DropGates();
        }
        while (reduction.MergeGates() || reduction.MergeVariables());
        return reduction.Renumbered();
    }

    private bool IsAdditive(int node) => node >= original.Variables && original.GateOf(node) is AdditiveGate;

    private void DropGates()
    {
        Dictionary<int[], int> series = new(new SameNumbers()), parallel = new(new SameNumbers());
        for (int gate = original.Variables; gate < original.Count; gate++)
        {
            var current = Array.ConvertAll(inputs[gate], input => standIns[input]);
            inputs[gate] = current = IsAdditive(gate) ? [.. current.Distinct()] : current;
            if (current.Length == 0 || !IsAdditive(gate) || gate == original.Top)
            {
                continue;
            }

            int[] sorted = [.. current];
            Array.Sort(sorted);
            var twins = original.GateOf(gate) == Gate.Series ? series : parallel;
            standIns[gate] = current is [var only] ? only
                : twins.TryGetValue(sorted, out int twin) ? twin
                : twins[sorted] = gate;
            inputs[gate] = standIns[gate] == gate ? current : [];
        }
    }

    private bool MergeGates()
    {
        var (users, merged, hasChanged) = (Users(), new List<int>(), false);
        void Gather(int gate)
        {
            foreach (int input in inputs[gate])
            {
                if (IsAdditive(input) && original.GateOf(input) == original.GateOf(gate) && users[input].Count == 1)
                {
                    Gather(input);
                    (inputs[input], hasChanged) = ([], true);
                }
                else
                {
                    merged.Add(input);
                }
            }
        }

        for (int gate = original.Top; gate >= original.Variables; gate--)
        {
            merged.Clear();
            Gather(gate);
            inputs[gate] = [.. merged];
        }

        return hasChanged;
    }

    private bool MergeVariables()
    {
        var (users, firstWith, hasChanged) = (Users(), new Dictionary<int[], int>(new SameNumbers()), false);
        for (int variable = 0; variable < variables.Length; variable++)
        {
            var gate = users[variable] is [var user, ..] && IsAdditive(user) ? original.GateOf(user) : null;
            if (gate is null || !users[variable].TrueForAll(other => original.GateOf(other) == gate))
            {
                continue;
            }

            if (!firstWith.TryGetValue([.. users[variable]], out int first))
            {
                firstWith[[.. users[variable]]] = variable;
                continue;
            }

            var (into, added) = (variables[first], variables[variable]);
            variables[first] = into = into.Gate == gate ? into : new(-1, gate, [into]);
            into.Members.AddRange(added.Gate == gate ? added.Members : [added]);
            (standIns[variable], hasChanged) = (first, true);
        }

        return hasChanged;
    }

    /// <summary>By node: the gates that have it as an input, in their order.</summary>
    private List<int>[] Users()
    {
        var users = Array.ConvertAll(inputs, _ => new List<int>());
        for (int gate = original.Variables; gate < original.Count; gate++)
        {
            foreach (int input in inputs[gate])
            {
                users[input].Add(gate);
            }
        }

        return users;
    }

    private (Circuit, MergedVariable[]) Renumbered()
    {
        var (kept, gates, places) = (new List<MergedVariable>(), new List<(Gate, int[])>(), new int[original.Count]);
        for (int node = 0; node < original.Count; node++)
        {
            places[node] = kept.Count + gates.Count;
            if (node < variables.Length && standIns[node] == node)
            {
                kept.Add(variables[node]);
            }
            else if (inputs[node].Length > 0)
            {
                gates.Add((original.GateOf(node), Array.ConvertAll(inputs[node], input => places[input])));
            }
        }

        return (new(kept.Count, gates), [.. kept]);
    }

    private sealed class SameNumbers : IEqualityComparer<int[]>
    {
        public bool Equals(int[]? x, int[]? y) => Enumerable.SequenceEqual(x!, y!);

        public int GetHashCode(int[] obj) => obj.Aggregate(0, (hash, number) => (hash * 1_000_003) + number + 1);
    }
}

using System.Runtime.CompilerServices;

namespace ReliabilityOpt.Core.Structure;

/// <summary>Heuristic orders for the diagram of a circuit. Each gives, by level, the variable to test there.</summary>
internal static class VariableOrders
{
    /// <summary>The most visits to edges that an order may take.</summary>
    private const double MostVisits = 3e8;

    private const int ForceRounds = 30;

    /// <summary>
    /// As a walk from the top meets them. A network's children are met in the order of its own diagram.
    /// </summary>
    public static int[] DepthFirst(Circuit circuit)
    {
        var (order, seen) = (new List<int>(), new bool[circuit.Count]);
        void Visit(int node)
        {
            if (seen[node])
            {
                return;
            }

            seen[node] = true;
            int[] inputs = circuit.InputsOf(node);
            if (node < circuit.Variables)
            {
                order.Add(node);
            }
            else if (!circuit.GateOf(node).IsSymmetric)
            {
                Array.ForEach(circuit.GateOf(node).DiagramFor(inputs.Length).Order, child => Visit(inputs[child]));
            }

            Array.ForEach(inputs, Visit);
        }

        Visit(circuit.Top);
        return [.. order];
    }

    /// <summary>Minato's dynamic weight assignment, or null if the circuit is too large for it.</summary>
    /// <remarks>
    /// Each gate shares its weight among its inputs. The heaviest variable comes next and is taken out, which makes
    /// its neighbours heavier.
    /// </remarks>
    [MethodImpl(Jit.AtOnce)]
    public static int[]? ByDynamicWeights(Circuit circuit)
    {
        if ((double)circuit.Variables * circuit.Edges > MostVisits)
        {
            return null;
        }

        int[][] inputs = [.. Enumerable.Range(0, circuit.Count).Select(circuit.InputsOf)];
        var (order, isOut) = (new int[circuit.Variables], new bool[circuit.Count]);
        var (left, weights) = (new int[circuit.Count], new double[circuit.Count]);
        for (int level = 0; level < order.Length; level++)
        {
            for (int gate = order.Length; gate < inputs.Length; gate++)
            {
                left[gate] = 0;
                foreach (int input in inputs[gate])
                {
                    left[gate] += isOut[input] ? 0 : 1;
                }

                isOut[gate] = left[gate] == 0;
            }

            Array.Clear(weights, 0, weights.Length);
            weights[circuit.Top] = 1;
            for (int gate = circuit.Top; gate >= order.Length; gate--)
            {
                double share = weights[gate] / Math.Max(left[gate], 1);
                foreach (int input in inputs[gate])
                {
                    weights[input] += share;
                }
            }

            int heaviest = -1;
            for (int variable = 0; variable < order.Length; variable++)
            {
                bool isHeavier = heaviest < 0 || weights[variable] > weights[heaviest];
                heaviest = isHeavier && !isOut[variable] ? variable : heaviest;
            }

            isOut[order[level] = heaviest] = true;
        }

        return order;
    }

    /// <summary>
    /// FORCE (Aloul, Markov and Sakallah): moves each node to the centre of the gates that it is part of.
    /// </summary>
    public static int[] ByForce(Circuit circuit, int[] start)
    {
        var places = new double[circuit.Count];
        for (int node = 0; node < circuit.Count; node++)
        {
            places[node < start.Length ? start[node] : node] =
                node < start.Length ? node : circuit.InputsOf(node).Average(input => places[input]);
        }

        int[] nodes = [.. Enumerable.Range(0, circuit.Count)];
        for (int round = 0; round < ForceRounds; round++)
        {
            var (sums, counts) = (new double[circuit.Count], new int[circuit.Count]);
            for (int gate = circuit.Variables; gate < circuit.Count; gate++)
            {
                int[] joined = [gate, .. circuit.InputsOf(gate)];
                double centre = joined.Average(node => places[node]);
                Array.ForEach(joined, node => (sums[node], counts[node]) = (sums[node] + centre, counts[node] + 1));
            }

            nodes = [.. nodes.OrderBy(node => sums[node] / counts[node])];
            for (int place = 0; place < nodes.Length; place++)
            {
                places[nodes[place]] = place;
            }
        }

        return Array.FindAll(nodes, node => node < circuit.Variables);
    }
}

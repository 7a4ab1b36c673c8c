using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Structure;

/// <summary>
/// Builds a circuit's diagram under several variable orders by turns, and keeps the first that is done.
/// </summary>
/// <remarks>
/// No one order suits every circuit, and a poor one costs a hundred times as much. Turns are counted in steps, so the
/// same order wins on every run. The order that has got furthest has four times the steps of the others.
/// </remarks>
internal static class OrderRace
{
    private const long FirstTurn = 1 << 18, StepsPerEdge = 20;

    /// <exception cref="ProblemException">The leading order's diagram would pass the memory cap.</exception>
    public static DecisionDiagram Build(Circuit circuit, string module, SolveContext context)
    {
        Entrant Enter(int[] order) => new(circuit, new(order, module, context));

        // The plain order comes first, so that an easy circuit does not pay for working out the others.
        int[] plain = VariableOrders.DepthFirst(circuit);
        var first = Enter(plain);
        if (first.Advance(StepsPerEdge * circuit.Edges) is { } easy)
        {
            return easy;
        }

        var weighted = VariableOrders.ByDynamicWeights(circuit);
        List<Lazy<Entrant>> entrants = [new(() => first), new(() => Enter(VariableOrders.ByForce(circuit, plain)))];
        entrants.InsertRange(0, weighted is null ? [] : [new(() => Enter(weighted))]);
        for (long turn = FirstTurn; ; turn *= 4)
        {
            for (int place = 0; place < entrants.Count; place++)
            {
                if (entrants[place].Value.Advance(place == 0 ? turn : turn / 4) is { } diagram)
                {
                    return diagram;
                }
            }

            entrants = [.. entrants.OrderByDescending(entrant => entrant.Value.GatesWithin(turn / 4))];
        }
    }

    private sealed class Entrant(Circuit circuit, Bdd bdd)
    {
        private readonly int[] functions = bdd.VariablesOf(circuit);

        /// <summary>By gate that is built: the steps taken until then.</summary>
        private readonly List<long> stepsUntil = [];

        public int GatesWithin(long steps) => stepsUntil.Count(taken => taken <= steps);

        /// <summary>Goes on until it has taken so many steps in all. Null if it is not done by then.</summary>
        public DecisionDiagram? Advance(long steps) => NodeTable.WithStackFor(circuit.Variables, () =>
        {
            bdd.StepLimit = steps;
            try
            {
                for (int gate = circuit.Variables + stepsUntil.Count; gate < circuit.Count; gate++)
                {
                    functions[gate] = bdd.Apply(circuit, gate, functions);
                    stepsUntil.Add(bdd.Steps);
                }
            }
            catch (SearchStoppedException)
            {
                return null;
            }

            return bdd.Extract(functions[circuit.Top]);
        });
    }
}

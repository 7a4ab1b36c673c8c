using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Tests.Design;

/// <summary>A repaired block as its table row states it, with a solution of its chain that the product lacks.</summary>
/// <param name="Dormancy">Null for active units.</param>
public sealed record PlantBlock(
    double Mtbf, double Mttr, int Required = 1, int? Crews = null, double? Dormancy = null, double Switch = 1,
    double Beta = 0)
{
    internal bool IsIndependent => Crews is null && Dormancy is null && Beta == 0;

    internal Part Part
    {
        get
        {
            int crews = Crews ?? RepairModel.EnoughCrews;
            RepairModel alone = Switch < 1
                ? new SwitchedStandbyRepair(Required, crews, Dormancy.Value, new(Switch, 1 - Switch))
                : new BirthDeathRepair(Required, crews, Dormancy);
            return new()
            {
                Model = IsIndependent ? new ActiveRedundancy(Required)
                    : Beta > 0 ? new CommonCauseRepair(alone, Beta)
                    : alone,
                Unit = RepairModel.UnitAt(Mttr / Mtbf),
                RepairTime = Mttr,
            };
        }
    }

    internal static PlantBlock Draw(Random random, int required)
    {
        bool waits = random.Next(5) < 2;
        return new(
            Mtbf: Math.Round(Math.Pow(10, 1 + (3 * random.NextDouble()))),
            Mttr: 1 + random.Next(30),
            required,
            Crews: random.Next(3) == 0 ? 1 + random.Next(3) : null,
            Dormancy: waits ? new[] { 0, 0.1, 1 }[random.Next(3)] : null,
            Switch: waits ? new[] { 1, 0.99, 0.5, 0.05, 0 }[random.Next(5)] : 1,
            Beta: random.Next(5) == 0 ? 0.1 : 0);
    }

    /// <summary>Writes out the whole generator matrix, and solves it by state reduction.</summary>
    internal (Probability Chances, double Frequency) Solve(int units)
    {
        double common = units > 1 ? Beta / Mtbf : 0, rate = (1 / Mtbf) - common;
        int positions = Dormancy is null ? units : Required;
        List<(int Running, int Waiting)> states = [(positions, units - positions)];
        var rates = new Dictionary<(int From, int To), double>();
        for (int from = 0; from < states.Count; from++)
        {
            var (running, waiting) = states[from];
            double takeover = waiting > 0 ? Switch : 0;
            double repairs = Math.Min(units - running - waiting, Crews ?? units) / Mttr;
            Add((running, waiting - 1), (running * rate * takeover) + (waiting * rate * (Dormancy ?? 0)));
            Add((running - 1, waiting), running * rate * (1 - takeover));
            Add(running < positions ? (running + 1, waiting) : (running, waiting + 1), repairs);

            void Add((int, int) state, double flow)
            {
                if (flow > 0)
                {
                    states.AddRange(states.Contains(state) ? [] : [state]);
                    rates[(from, states.IndexOf(state))] = flow;
                }
            }
        }

        double[] weights = Stationary(states.Count, rates);
        bool IsUp(int state) => states[state].Running >= Required;
        double up = weights.Where((_, state) => IsUp(state)).Sum();
        double down = weights.Where((_, state) => !IsUp(state)).Sum();
        double failures = rates.Where(flow => IsUp(flow.Key.From) && !IsUp(flow.Key.To))
            .Sum(flow => weights[flow.Key.From] * flow.Value);
        double spared = 1 / (1 + (common * Mttr));
        return (new(up * spared, down + (up * common * Mttr * spared)), spared * (failures + (up * common)));
    }

    private static double[] Stationary(int count, Dictionary<(int From, int To), double> rates)
    {
        double[][] matrix = [.. Enumerable.Range(0, count).Select(_ => new double[count])];
        rates.ToList().ForEach(flow => matrix[flow.Key.From][flow.Key.To] = flow.Value);
        for (int last = count - 1; last > 0; last--)
        {
            double leaving = matrix[last].Take(last).Sum();
            foreach (var row in matrix.Take(last).Where(row => row[last] > 0))
            {
                row[last] /= leaving;
                for (int to = 0; to < last; to++)
                {
                    row[to] += row[last] * matrix[last][to];
                }
            }
        }

        List<double> weights = [1];
        while (weights.Count < count)
        {
            weights.Add(weights.Select((weight, from) => weight * matrix[from][weights.Count]).Sum());
        }

        double total = weights.Sum();
        return [.. weights.Select(weight => weight / total)];
    }
}

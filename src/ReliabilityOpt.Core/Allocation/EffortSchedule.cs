using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>In one period the level becomes Gain·effort^Exponent + Retention·level.</summary>
/// <param name="Gain">Not negative.</param>
/// <param name="Exponent">Between 0 and 1, both excluded.</param>
/// <param name="Cost">Of one unit of effort; positive.</param>
/// <param name="Max">The most effort.</param>
internal readonly record struct EffortPeriod(
    string Name, double Gain, double Exponent, double Retention,
    double Cost = 1, double Min = 0, double Max = double.PositiveInfinity);

/// <param name="Level">At the end of the period.</param>
/// <param name="Multiplier">The cost that one more unit of level at the end of the period would save.</param>
internal readonly record struct EffortStep(double Effort, double Level, double Multiplier);

/// <summary>The cheapest efforts that bring a decaying level to at least a target by the last period.</summary>
/// <remarks>
/// What a period's effort x adds to the last level is y = w·x^β, where w is its gain times all later retentions. The y
/// must add up to what the initial level leaves missing, and each costs c·(y/w)^(1/β): an allocation among power
/// losses. With one exponent throughout they share θ, and the multiplier search gives the closed form.
/// </remarks>
/// <param name="ShadowPrice">The cost of one more unit of target.</param>
internal sealed record EffortSchedule(
    IReadOnlyList<EffortStep> Steps, double TotalEffort, double TotalCost, double? ShadowPrice, Proof Proof)
{
    /// <summary>A weight below this is a period too early to matter, and too near underflow to divide by.</summary>
    private const double LeastWeight = 1e-290;

    private const double LevelTolerance = 1e-10;

    public static EffortSchedule Solve(EffortPeriod[] periods, double initial, double target, SolveContext context)
    {
        var kept = new double[periods.Length];
        double keptFromStart = 1;
        for (int i = periods.Length - 1; i >= 0; i--)
        {
            kept[i] = keptFromStart;
            keptFromStart *= periods[i].Retention;
        }

        AllocationItem[] items = [.. periods.Select((period, i) => Contribution(period, period.Gain * kept[i]))];
        var allocator = new Allocator(new(items), context);
        double carried = initial * keptFromStart, least = allocator.Least.Total, most = allocator.Most.Total;
        if (target - (carried + most) > Rounding.Printed * (Math.Abs(carried) + most))
        {
            throw new ProblemException(ErrorKind.Infeasible, new LevelOutOfReach(target, carried + most));
        }

        var solution = allocator.Solve(Math.Clamp(target - carried, least, most));
        double? shadowPrice = target - carried < least ? 0 : 0 - solution.ShadowPrice;
        var steps = new EffortStep[periods.Length];
        CompensatedSum effortSum = default, cost = default;
        double level = initial;
        for (int i = 0; i < steps.Length; i++)
        {
            var period = periods[i];
            double free = Math.Pow(solution.Amounts[i] / (period.Gain * kept[i]), 1 / period.Exponent);
            double effort = solution.PositionOf(i) switch
            {
                Position.AtMin => period.Min,
                Position.AtMax => period.Max,
                _ => Math.Clamp(free, period.Min, period.Max),
            };
            level = (period.Gain * Math.Pow(effort, period.Exponent)) + (period.Retention * level);
            steps[i] = new(effort, level, (shadowPrice ?? 0) * kept[i]);
            effortSum.Add(effort);
            cost.Add(period.Cost * effort);
        }

        if (!(level >= target - (LevelTolerance * (Math.Abs(target) + Math.Abs(carried)))))
        {
            throw steps.Where((step, i) => step.Effort < LeastWeight && solution.Amounts[i] > 0).Any()
                ? new ProblemException(ErrorKind.InvalidInput, new EffortUnderflows(target))
                : ProblemException.FailedCheck($"the level reaches {level}, not {target}");
        }

        // The allocation's gap carries over, since its cost is this one but for rounding.
        var proof = solution.Proof with { Bound = cost.Value * (1 - solution.Proof.Gap) };
        return new(steps, effortSum.Value, cost.Value, shadowPrice, proof);
    }

    private static AllocationItem Contribution(EffortPeriod period, double weight)
    {
        double Added(double effort) => weight * Math.Pow(effort, period.Exponent);
        var loss = new PowerLoss(period.Cost, 1 / period.Exponent, weight);
        return weight < LeastWeight
            ? new(period.Name, QuadraticLoss.Constant(-period.Cost * period.Min), 0, 0)
            : new(period.Name, loss, Added(period.Min), Added(period.Max));
    }
}

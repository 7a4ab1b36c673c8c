using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Design;

/// <summary>The best unit counts of active parallel stages if counts could be fractions. The limits must admit the least counts.</summary>
/// <remarks>
/// With a = −ln q and a cost p for one unit, counted in ln R, a stage takes x = ln(1 + a/p)/a units, within its bounds. The
/// high-reliability approximation drops the 1. Each constraint's multiplier is found by a root search on its logarithm, so
/// that no budget can make it underflow; several constraints take turns until none moves.
/// </remarks>
internal sealed class Relaxation
{
    private const int MostSweeps = 300;

    /// <summary>The logarithm of a cost at which every stage is at a bound.</summary>
    private const double Extreme = 1e12;

    private readonly StageKinds kinds;
    private readonly bool approximate;
    private readonly Part[] parts;
    private readonly double[] assurances;
    private readonly double[][] usage;

    /// <summary>The logarithms of the costs, by dimension: the hazard, then the resources.</summary>
    private readonly double[] levels;

    public Relaxation(SeriesStages stages, Goal goal, bool approximate, SolveContext context)
    {
        (kinds, this.approximate) = (stages.Kinds, approximate);
        parts = [.. Enumerable.Range(0, kinds.Count).Select(kind => kinds.Stage(kind).Parts[0])];
        assurances = Array.ConvertAll(parts, part => part.Unit.Assurance);
        usage = [.. Enumerable.Range(0, goal.Caps.Length).Select(resource => Array.ConvertAll(parts, part => Amounts.ToDouble(part.AmountOf(resource))))];
        int objective = goal.Target is null ? 0 : 1;
        double[] caps = [goal.Target?.Hazard ?? double.PositiveInfinity, .. goal.Caps.Select(cap => cap is { } amount ? Amounts.ToDouble(amount) : double.PositiveInfinity)];
        levels = [.. caps.Select((_, dimension) => dimension == objective ? 0 : -Extreme)];
        int[] constraints = [.. Enumerable.Range(0, caps.Length).Where(dimension => dimension != objective && double.IsFinite(caps[dimension]))];
        for (int sweep = 0; sweep < (constraints.Length > 1 ? MostSweeps : 1) && (sweep == 0 || !context.IsOutOfTime()); sweep++)
        {
            if (constraints.Sum(dimension => Balance(dimension, caps[dimension], context)) < 1e-10)
            {
                break;
            }
        }
    }

    /// <summary>The ln R that one more unit of money gains.</summary>
    public double ShadowPrice => levels[0] <= -Extreme ? 0 : Math.Exp(levels[1] - levels[0]);

    public double Hazard => Total(0);

    public double Cost => Total(1);

    /// <summary>Requires a list of stages, and for fractional counts that each is one part in active parallel.</summary>
    /// <param name="method">Null for the relaxation itself.</param>
    public static void RequireStages(DesignProblem problem, DesignMethod? method)
    {
        var obstacle = problem.System.Root.Children.FirstOrDefault(stage => !stage.IsLeaf || stage.HasCurve
            || (method != DesignMethod.Lagrange && stage.Parts is not [{ Model: ActiveRedundancy { Required: 1 } }]));
        _ = obstacle is null ? 0 : throw new ProblemException(ErrorKind.NotSupported, new MethodDoesNotApply(method, obstacle));
    }

    public double Units(int kind)
    {
        var (part, assurance) = (parts[kind], assurances[kind]);
        if (assurance is 0 or double.PositiveInfinity)
        {
            return part.LeastUnits;
        }

        double worth = Math.Log(assurance) - LogPrice(kind);
        return Math.Clamp((approximate ? worth : LogMath.SoftPlus(worth)) / assurance, part.LeastUnits, part.MaxUnits ?? double.MaxValue);
    }

    /// <summary>One copy of a stage, with that many units.</summary>
    public Probability Reliability(int kind, double units) => Probability.FromAssurance(units * assurances[kind]);

    /// <summary>The logarithm of what one unit costs, in ln R.</summary>
    public double LogPrice(int kind)
    {
        double cost = double.NegativeInfinity;
        for (int resource = 0; resource < usage.Length; resource++)
        {
            double own = levels[resource + 1] + Math.Log(usage[resource][kind]);
            cost = double.IsNegativeInfinity(cost) ? own : Math.Max(cost, own) + LogMath.SoftPlus(-Math.Abs(own - cost));
        }

        return cost - levels[0];
    }

    private double Total(int dimension)
    {
        CompensatedSum total = default;
        for (int kind = 0; kind < parts.Length; kind++)
        {
            double each = dimension == 0 ? Reliability(kind, Units(kind)).Hazard : Units(kind) * usage[dimension - 1][kind];
            total.Add(each * kinds.Copies(kind) * kinds.Stage(kind).Quantity);
        }

        return total.Value;
    }

    /// <summary>Sets one constraint's cost to the lowest at which it holds, and returns how far its logarithm moved.</summary>
    private double Balance(int dimension, double cap, SolveContext context)
    {
        double before = levels[dimension];
        Probe At(double level)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            levels[dimension] = level;

            // A budget that is just the least cost must count as met, though the costs add with rounding here.
            return new Probe(level, (cap * (1 + 1e-15)) - Total(dimension));
        }

        var bracket = new Bracket(At(-Extreme), At(Extreme));
        for (double step = 1, start = Math.Abs(before) < Extreme ? before : 0, level = start; bracket.Below.Excess < 0 && bracket.Above.Excess >= 0 && bracket.Holds(level); step *= 4)
        {
            bracket = bracket.With(At(level));
            level += bracket.Below.At == level ? step : -step;
        }

        levels[dimension] = bracket.Below.Excess >= 0 ? -Extreme : bracket.Above.Excess < 0 ? Extreme : bracket.Narrow(At).Above.At;
        return Math.Abs(levels[dimension] - before);
    }
}

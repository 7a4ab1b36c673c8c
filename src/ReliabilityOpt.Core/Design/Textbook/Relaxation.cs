using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>The best unit counts of active parallel stages, if counts could be fractions.</summary>
/// <remarks>
/// With a = −ln q, and the multipliers charging p of ln R for a unit, a stage takes x = ln(1 + a/p)/a units, within its
/// bounds. The high-reliability approximation drops the 1. Each multiplier is found by a root search on its logarithm,
/// so that no budget can make it underflow; several take turns until none moves. The least counts must fit.
/// </remarks>
internal sealed class Relaxation
{
    private const int MostSweeps = 300;

    /// <summary>The logarithm of a multiplier at which every stage is at a bound.</summary>
    private const double Extreme = 1e12;

    private readonly StageKinds kinds;
    private readonly bool approximate;
    private readonly Part[] parts;
    private readonly double[] assurances;

    /// <summary>By resource and kind of stage.</summary>
    private readonly double[][] usage;

    /// <summary>By dimension: the hazard, then the resources. That of the objective is 0.</summary>
    private readonly double[] logMultipliers;

    public Relaxation(SeriesStages stages, Goal goal, bool approximate, SolveContext context)
    {
        (kinds, this.approximate) = (stages.Kinds, approximate);
        parts = [.. Enumerable.Range(0, kinds.Count).Select(kind => kinds.Stage(kind).Parts[0])];
        assurances = Array.ConvertAll(parts, part => part.Unit.Assurance);
        usage = [.. goal.Caps.Select((_, r) => Array.ConvertAll(parts, part => Amounts.ToDouble(part.AmountOf(r))))];
        int objective = goal.Target is null ? 0 : 1;
        var amounts = goal.Caps.Select(cap => cap is { } amount ? Amounts.ToDouble(amount) : double.PositiveInfinity);
        double[] caps = [goal.Target?.Hazard ?? double.PositiveInfinity, .. amounts];
        logMultipliers = [.. caps.Select((_, dimension) => dimension == objective ? 0 : -Extreme)];
        int[] capped = [.. Enumerable.Range(0, caps.Length).Where(i => i != objective && double.IsFinite(caps[i]))];
        for (int sweep = 1; sweep <= MostSweeps; sweep++)
        {
            double moved = capped.Sum(dimension => Balance(dimension, caps[dimension], context));
            if (moved < 1e-10 || capped.Length == 1 || context.IsOutOfTime())
            {
                break;
            }
        }
    }

    /// <summary>The ln R that one more unit of money gains.</summary>
    public double ShadowPrice => logMultipliers[0] <= -Extreme ? 0 : Math.Exp(logMultipliers[1] - logMultipliers[0]);

    public double Hazard => Total(0);

    /// <summary>Requires a list of stages, and for fractional counts one part in active parallel in each.</summary>
    /// <param name="method">Null for the relaxation itself.</param>
    public static void RequireStages(DesignProblem problem, DesignMethod? method)
    {
        bool Suits(Block stage) => stage is { IsLeaf: true, HasCurve: false }
            && (method == DesignMethod.Lagrange || stage.Parts is [{ Model: ActiveRedundancy { Required: 1 } }]);
        var root = problem.System.Root;
        if ((root.Gate == Gate.Series ? root.Children.FirstOrDefault(stage => !Suits(stage)) : root) is { } obstacle)
        {
            throw new ProblemException(ErrorKind.NotSupported, new MethodDoesNotApply(method, obstacle));
        }
    }

    /// <summary>The counts by kind of stage.</summary>
    /// <exception cref="ProblemException">One is above the most.</exception>
    public double[] Counts(int most) => [.. parts.Select((_, kind) => Units(kind) is var units && units <= most
        ? units
        : throw new ProblemException(ErrorKind.LimitExceeded, new TooManyUnits(kinds.Stage(kind), units)))];

    /// <summary>One copy of a stage, with that many units.</summary>
    public Probability Reliability(int kind, double units) => Probability.FromAssurance(units * assurances[kind]);

    /// <summary>The logarithm of the ln R that the multipliers charge for one unit.</summary>
    public double LogCharge(int kind)
    {
        double sum = logMultipliers[1] + Math.Log(usage[0][kind]);
        for (int resource = 1; resource < usage.Length; resource++)
        {
            double own = logMultipliers[resource + 1] + Math.Log(usage[resource][kind]);
            sum = double.IsNegativeInfinity(sum) ? own : Math.Max(sum, own) + LogMath.SoftPlus(-Math.Abs(own - sum));
        }

        return sum - logMultipliers[0];
    }

    private double Units(int kind)
    {
        var (part, assurance) = (parts[kind], assurances[kind]);
        double logRatio = Math.Log(assurance) - LogCharge(kind);
        double units = (approximate ? logRatio : LogMath.SoftPlus(logRatio)) / assurance;
        return assurance is 0 or double.PositiveInfinity
            ? part.LeastUnits
            : Math.Clamp(units, part.LeastUnits, part.MaxUnits ?? double.MaxValue);
    }

    private double Total(int dimension) => CompensatedSum.Of(parts.Select((_, kind) =>
    {
        double each = dimension == 0 ? Reliability(kind, Units(kind)).Hazard : Units(kind) * usage[dimension - 1][kind];
        return each * kinds.Copies(kind) * kinds.Stage(kind).Quantity;
    }));

    /// <summary>Sets a multiplier to the lowest that keeps its cap, and returns how far its logarithm moved.</summary>
    private double Balance(int dimension, double cap, SolveContext context)
    {
        double before = logMultipliers[dimension];
        Probe At(double place)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            logMultipliers[dimension] = place;

            // A budget that is just the least cost must count as met, though the costs add with rounding here.
            return new(place, (cap * (1 + 1e-15)) - Total(dimension));
        }

        // Steps out from the last sweep's multiplier give a far narrower bracket than the extremes.
        var bracket = new Bracket(At(-Extreme), At(Extreme));
        bool isInside = bracket.Below.Excess < 0 && bracket.Above.Excess >= 0;
        for (double step = 1, at = Math.Abs(before) < Extreme ? before : 0; isInside && bracket.Holds(at); step *= 4)
        {
            bracket = bracket.With(At(at));
            at += bracket.Below.At == at ? step : -step;
        }

        double after = isInside ? bracket.Narrow(At).Above.At : bracket.Below.Excess >= 0 ? -Extreme : Extreme;
        logMultipliers[dimension] = after;
        return Math.Abs(after - before);
    }
}

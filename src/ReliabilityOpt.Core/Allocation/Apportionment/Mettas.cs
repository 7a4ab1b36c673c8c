using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>The goals with the least sum of exp(k·(R − R_now)/(R_max − R)), where k is the difficulty.</summary>
/// <remarks>
/// With the headroom s = ln(R_max/R) and g = 1 − e^(−s), the effort is exp(k·(g_now/g − 1)). That is convex in s, so
/// one multiplier on hazard gives the optimum. A thousandfold cut in failures makes the effort and the multiplier
/// overflow, so this search, unlike the <see cref="MultiplierSearch"/>, works with the multiplier's logarithm.
/// </remarks>
internal static class Mettas
{
    /// <summary>Headrooms are found to this many doubles, as rounding in the logarithm hides anything finer.</summary>
    private const int Resolution = 4;

    /// <summary>The target must be above the present reliability, and below the greatest.</summary>
    public static double[] Solve(ApportionmentProblem problem, SolveContext context)
    {
        var subsystems = problem.Subsystems;
        double room = problem.Target.Hazard - problem.SystemHazard(subsystems.Select(each => each.LeastHazard));
        double evenShare = room / subsystems.Sum(each => (double)each.Copies);

        // At the lowest of these nothing has moved, and at the highest nothing keeps more than an even share.
        var movable = subsystems.Where(each => Present(each) > 0).ToArray();
        double lowest = movable.Min(each => LogSlope(each, Math.Min(Present(each), 2 * room)));
        double highest = movable.Max(each => LogSlope(each, Math.Min(Present(each), evenShare / 2)));
        double found = new Bracket(At(lowest), At(highest)).Narrow(At).Above.At;
        return [.. subsystems.Select(each => Headroom(each, found) is var headroom && headroom < Present(each)
            ? Math.Min(each.LeastHazard + headroom, each.Hazard)
            : each.Hazard)];

        Probe At(double logMultiplier)
        {
            double spare = room - problem.SystemHazard(subsystems.Select(each => Headroom(each, logMultiplier)));
            return new(logMultiplier, spare, spare >= 0 && spare <= Resolution * Rounding.Unit * room);
        }

        double Headroom(Subsystem subsystem, double logMultiplier)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            double present = Present(subsystem);
            double Excess(double headroom) => logMultiplier - LogSlope(subsystem, headroom);
            return present > 0 && Excess(present) > 0 ? Bracket.Root(Excess, 0, present, Resolution) : present;
        }
    }

    public static double Effort(Subsystem subsystem, double goal)
    {
        double cut = Shortfall(Present(subsystem)) / Shortfall(goal - subsystem.LeastHazard);
        return goal == subsystem.Hazard ? 1 : Math.Exp(subsystem.Difficulty * (cut - 1));
    }

    private static double Present(Subsystem subsystem) =>
        subsystem.Hazard > subsystem.LeastHazard ? subsystem.Hazard - subsystem.LeastHazard : 0;

    private static double Shortfall(double headroom) => -LogMath.Expm1(-headroom);

    /// <summary>ln(−d effort/ds), which falls as the headroom grows.</summary>
    private static double LogSlope(Subsystem subsystem, double headroom)
    {
        double k = subsystem.Difficulty, shortfall = Shortfall(headroom);
        double cut = Shortfall(Present(subsystem)) / shortfall;
        return Math.Log(k * cut) - Math.Log(shortfall) - headroom + (k * (cut - 1));
    }
}

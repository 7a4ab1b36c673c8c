using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>The goals with the least sum of exp(k·(R − R_now)/(R_max − R)), where k is the subsystem's difficulty.</summary>
/// <remarks>
/// With the headroom s = ln(R_max/R) and g = 1 − e^(−s), the effort is exp(k·(g_now/g − 1)). That is convex in s, so one price
/// on hazard gives the optimum. A thousandfold cut in failures makes the effort overflow, so this search, unlike the
/// <see cref="PriceSearch"/>, works with the logarithm of the price.
/// </remarks>
internal static class Mettas
{
    /// <summary>Headrooms are found to this many doubles, as the rounding of a log price hides anything finer.</summary>
    private const int Resolution = 4;

    /// <summary>The target must be above the present reliability, and below the greatest.</summary>
    public static double[] Solve(ApportionmentProblem problem, SolveContext context)
    {
        var subsystems = problem.Subsystems;
        double room = problem.Target.Hazard - problem.SystemHazard(subsystems.Select(subsystem => subsystem.LeastHazard));
        double evenShare = room / subsystems.Sum(subsystem => (double)subsystem.Copies);
        double Headroom(Subsystem subsystem, double logPrice)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            return HeadroomAt(subsystem, logPrice);
        }

        Probe At(double logPrice)
        {
            double spare = room - problem.SystemHazard(subsystems.Select(subsystem => Headroom(subsystem, logPrice)));
            return new(logPrice, spare, spare >= 0 && spare <= Resolution * Rounding.Unit * room);
        }

        // At the lowest of these prices nothing has moved, and at the highest nothing keeps more than an even share.
        var movable = subsystems.Where(subsystem => Present(subsystem) > 0).ToArray();
        double lowest = movable.Min(subsystem => LogPrice(subsystem, Math.Min(Present(subsystem), 2 * room)));
        double highest = movable.Max(subsystem => LogPrice(subsystem, Math.Min(Present(subsystem), evenShare / 2)));
        double found = new Bracket(At(lowest), At(highest)).Narrow(At).Above.At;
        return [.. subsystems.Select(subsystem =>
            Headroom(subsystem, found) is var headroom && headroom < Present(subsystem) ? Math.Min(subsystem.LeastHazard + headroom, subsystem.Hazard) : subsystem.Hazard)];
    }

    public static double Effort(Subsystem subsystem, double goal) =>
        goal == subsystem.Hazard ? 1 : Math.Exp(subsystem.Difficulty * ((Shortfall(Present(subsystem)) / Shortfall(goal - subsystem.LeastHazard)) - 1));

    private static double Present(Subsystem subsystem) => subsystem.Hazard > subsystem.LeastHazard ? subsystem.Hazard - subsystem.LeastHazard : 0;

    private static double Shortfall(double headroom) => -LogMath.Expm1(-headroom);

    /// <summary>ln(−d effort/ds), which falls as the headroom grows.</summary>
    private static double LogPrice(Subsystem subsystem, double headroom)
    {
        double shortfall = Shortfall(headroom), cut = Shortfall(Present(subsystem)) / shortfall;
        return Math.Log(subsystem.Difficulty * cut) - Math.Log(shortfall) - headroom + (subsystem.Difficulty * (cut - 1));
    }

    private static double HeadroomAt(Subsystem subsystem, double logPrice)
    {
        double present = Present(subsystem);
        Probe At(double headroom) => new(headroom, logPrice - LogPrice(subsystem, headroom));
        return present > 0 && At(present) is { Excess: > 0 } unmoved
            ? new Bracket(new(0, double.NegativeInfinity), unmoved).Narrow(At, Resolution).Above.At
            : present;
    }
}

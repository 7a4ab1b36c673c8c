namespace ReliabilityOpt.Core.Knapsack;

/// <summary>Picks each pass's distance so that it takes a few times the work of the one before.</summary>
internal sealed class ThresholdSchedule(double distance)
{
    private const double WorkGrowth = 4, LeastGrowth = 1.15;

    /// <summary>Passes below this many steps say little about growth.</summary>
    private const long Overhead = 500;

    private double growth = 2;
    private long work;

    /// <param name="enough">The distance that would end the search, which is worth a somewhat longer stride.</param>
    public double Next(double enough) => enough <= distance * Math.Sqrt(growth) ? enough : distance;

    /// <summary>After a pass that was given up, goes half as far from the last that was not.</summary>
    public void Retreat(double covered, double failed)
    {
        growth = Math.Max(Math.Sqrt(failed / covered), LeastGrowth);
        distance = covered * growth;
    }

    public void Record(double covered, long steps)
    {
        if (work > 0)
        {
            double power = Math.Log(WorkGrowth) / Math.Log(Math.Max((double)(steps + Overhead) / work, 1.01));
            growth = Math.Clamp(Math.Pow(growth, Math.Min(power, 1.3)), LeastGrowth, 1e3);
        }

        (distance, work) = (covered * growth, steps + Overhead);
    }
}

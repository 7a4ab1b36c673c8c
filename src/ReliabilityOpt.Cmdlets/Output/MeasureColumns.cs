using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Cmdlets.Output;

/// <summary>The columns in which a result states its measure: reliability, or long-run availability.</summary>
internal static class MeasureColumns
{
    /// <summary>Adds the chances of working and of failing, of each row's block or system.</summary>
    /// <param name="owner">Block or System.</param>
    public static Result Chances(this Result result, string owner, BlockOptions options, Func<int, Probability> at) =>
        result.Item(owner + WorksIn(options), row => at(row).Works)
            .Item(owner + FailsIn(options), row => at(row).Fails);

    /// <summary>Adds the measure of the one system that all rows belong to.</summary>
    public static Result OfSystem(this Result result, BlockOptions options, Probability chance, Outages? outages)
    {
        result.System("System" + WorksIn(options), chance.Works).System("System" + FailsIn(options), chance.Fails);
        Array.ForEach(OfOutages(options), column => result.System(column.Name, column.Value(outages!.Value)));
        return result;
    }

    /// <summary>What follows a system's availability.</summary>
    public static (string Name, Func<Outages, double?> Value)[] OfOutages(BlockOptions options) =>
        !options.Availability ? [] :
        [
            ("DowntimePerYear", outages => outages.Availability.Fails * Outages.HoursPerYear),
            ("FailuresPerYear", outages => outages.Frequency * Outages.HoursPerYear),
            ("MeanDownTime", outages => outages.MeanDownTime),
            ("MeanUpTime", outages => outages.MeanUpTime),
        ];

    public static string FailsIn(BlockOptions options) => options.Availability ? "Unavailability" : "Unreliability";

    private static string WorksIn(BlockOptions options) => options.Availability ? "Availability" : "Reliability";
}

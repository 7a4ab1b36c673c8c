using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Spares;

namespace ReliabilityOpt.Cmdlets.Commands;

/// <summary>The parameters that both spares cmdlets have.</summary>
internal interface ISpareParameters
{
    Number? Systems { get; }

    Number? LeadTime { get; }

    Number? MissionTime { get; }

    System.Management.Automation.SwitchParameter Uncertainty { get; }
}

internal static class SpareArguments
{
    /// <param name="asked">The measure that another parameter asks for, and that parameter's name.</param>
    public static SpareOptions Read(
        this ISpareParameters given, Arguments arguments, (StockMeasure Measure, string By)? asked = null)
    {
        string? resupplied = asked is { Measure: not StockMeasure.Confidence } ? asked.Value.By
            : given.LeadTime is not null ? nameof(given.LeadTime)
            : null;
        string? voyage = given.MissionTime is not null ? nameof(given.MissionTime)
            : asked is { Measure: StockMeasure.Confidence } ? asked.Value.By
            : null;
        if (resupplied is not null && voyage is not null)
        {
            throw ProblemException.InvalidInput(
                $"-{resupplied} is for a store that is resupplied, and -{voyage} for a voyage. Leave out one of them.");
        }

        return new()
        {
            Measure = voyage is not null ? StockMeasure.Confidence
                : asked?.Measure ?? (resupplied is null ? null : StockMeasure.Availability),
            Systems = arguments.Count(given.Systems, Sign.Positive, nameof(given.Systems)),
            LeadTime = arguments.Hours(given.LeadTime, nameof(given.LeadTime)),
            MissionTime = arguments.Hours(given.MissionTime, nameof(given.MissionTime)),
            Uncertainty = given.Uncertainty,
        };
    }
}

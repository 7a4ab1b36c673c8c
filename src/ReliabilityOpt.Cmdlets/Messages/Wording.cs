using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Messages;

/// <summary>Puts the solvers' facts into words, with advice in the cmdlets' own names.</summary>
internal static class Wording
{
    /// <remarks>Numbers are in the invariant culture, so that they can be pasted into a command.</remarks>
    public static string Of(Fact fact) =>
        (fact as Statement)?.Text ?? DesignWording.Of(fact) ?? StructureWording.Of(fact)
        ?? ConstrainedWording.Of(fact) ?? SpareWording.Of(fact) ?? AllocationWording.Of(fact)
        ?? throw new NotSupportedException($"No words for {fact}.");

    /// <summary>"The search reached its ...".</summary>
    public static string Of(SearchStop stop) => stop.Reason switch
    {
        StopReason.Time => Say($"The search reached its -TimeLimit of {stop.TimeLimitSeconds} s"),
        StopReason.Memory => Say($"The search reached its memory cap of {stop.MemoryCapMegabytes} MB"),
        StopReason.Work => "The search reached its limit on work",
        _ => "The search reached the limit of floating-point precision",
    };

    /// <summary>The sentences in the invariant culture, joined by spaces. Null ones are left out.</summary>
    public static string Say(params FormattableString?[] sentences) =>
        string.Join(" ", sentences.OfType<FormattableString>().Select(FormattableString.Invariant));
}

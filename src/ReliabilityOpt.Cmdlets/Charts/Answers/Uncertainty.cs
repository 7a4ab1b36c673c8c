namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>What a result says of failure rates that are not well known.</summary>
internal static class Uncertainty
{
    public static string Assumption(ResultTable rows) => rows.Asked.Has("Uncertainty")
        ? "All the units of a row share one true failure rate, which is lognormal where an ErrorFactor is stated and "
            + "follows from the field data where those are. Rows are independent, and the figures are means."
        : "The failure data are taken as exact.";

    public static Section? Of(ResultTable rows) => null;
}

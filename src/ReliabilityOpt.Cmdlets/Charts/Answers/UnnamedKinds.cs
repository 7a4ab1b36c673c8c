namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>Tells the kind of rows that have no ResultKind from their other columns.</summary>
/// <remarks>
/// Such rows are a user's table of steps, or results that version 1.0.0 stored. A new kind of result always names
/// itself, and needs no entry here.
/// </remarks>
internal static class UnnamedKinds
{
    /// <summary>The first test that holds decides, as a result carries the columns of its input.</summary>
    public static string? Guess(ResultTable rows) =>
        StepReader.Recognises(rows.Table) ? "MapStep"
        : rows.Has("Lambda", "Total", "Objective") ? "SumCurve"
        : rows.Has("TotalEffort") ? "Effort"
        : rows.Has("Objective", "Violation") ? "Constrained"
        : rows.Has("TotalFlow", "SystemFailureRate") ? "Coolant"
        : rows.Has("Total", "TotalBenefit") ? "Resource"
        : rows.Has("SystemReliability") || rows.Has("SystemUnreliability") ? GuessSystem(rows)
        : rows.Has("Load", "TotalCost") ? "Dispatch"
        : null;

    private static string? GuessSystem(ResultTable rows) =>
        rows.Has("AllocatedReliability") || rows.Has("SystemEffort") ? "Apportionment"
        : !rows.Has("TotalCost") ? null
        : rows.Has("Supported") && !rows.Has("BlockReliability") ? "Frontier"
        : rows.Has("Units", "BlockUnreliability", "BlockCost", "ShadowPrice") && !IsWholeDesign(rows) ? "Relaxation"
        : "Design";

    private static bool IsWholeDesign(ResultTable rows) =>
        rows.Has("Option", "Structure", "Required") && rows.Numbers("Units").All(units => (units ?? 0) % 1 == 0);
}

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Knows the results that version 1.0.0 stored, which have no ResultKind, by their other columns.</summary>
internal static class UnnamedResults
{
    public static bool Include(IEnumerable<Header> headers) =>
        headers.Count(header => header.Key is "status" or "bound" or "gap") == 3;
}

namespace ReliabilityOpt.Cmdlets;

/// <summary>Lists as messages word them.</summary>
internal static class Prose
{
    /// <summary>"A, B or C".</summary>
    public static string Either(IReadOnlyList<string> words) =>
        words.Count < 2 ? string.Concat(words) : $"{string.Join(", ", words.Take(words.Count - 1))} or {words[^1]}";

    /// <summary>"'A', 'B' and 7 more".</summary>
    public static string Names(IReadOnlyCollection<string> names, int most = 10) =>
        string.Join(", ", names.Take(most).Select(Input.Cell.Quote))
        + (names.Count > most ? FormattableString.Invariant($" and {names.Count - most:N0} more") : "");
}

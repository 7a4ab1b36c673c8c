namespace ReliabilityOpt.Cmdlets.Output;

/// <summary>Keeps a spreadsheet from running text that we compose out of users' names as a formula.</summary>
internal static class SpreadsheetText
{
    /// <summary>With an apostrophe in front, if it would otherwise start a formula.</summary>
    public static string? Escape(string? text) => StartsFormula(text) ? $"'{text}" : text;

    public static string? Unescape(string? text) => text is ['\'', .. var rest] && StartsFormula(rest) ? rest : text;

    private static bool StartsFormula(string? text) => text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];
}

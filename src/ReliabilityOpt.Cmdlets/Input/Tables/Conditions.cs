using System.Text.RegularExpressions;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>
/// Finds in a heading the conditions under which a figure holds, as in 'FIT @ 55C'. They are no unit.
/// </summary>
internal static class Conditions
{
    private const int LongestHeading = 200;

    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private const string Temperature = @"(T[a-z]*\s*=\s*)?[-+]?\d+([.,]\d+)?\s*(([°º]|deg\s*)?[CF]|℃)\b";

    /// <summary>After '@' or 'at': a number with its unit, or one word such as the environment code GB.</summary>
    private const string Introduced =
        @"(@|\bat\s)\s*(" + Temperature + @"|([a-z]+\s*=\s*)?[-+]?\d[\d.,]*\s*[^\s,;()\[\]]*|[a-z]+)";

    private static readonly Regex InUnit = new($@"[,;]?\s*{Introduced}|(^|[,;])\s*{Temperature}", Options);

    private static readonly Regex InName = new($@"{Introduced}|(?<=[\s_,]){Temperature}", Options);

    /// <summary>A heading that starts with none of these is not searched, which is slow.</summary>
    private static string[] ConditionalKeys =>
        field ??= [.. Columns.Roles.Where(IsConditional).SelectMany(column => column.Keys)];

    /// <summary>What stands in a heading's brackets, without its conditions.</summary>
    public static string RemoveFromUnit(string unit) => InUnit.Replace(unit, "").TrimStart(',', ';', ' ');

    /// <summary>
    /// The rate, life or reliability that a heading names before a condition, and the rest of its words.
    /// </summary>
    public static (Column Column, Header Remainder)? Split(Header header)
    {
        if (header.Use != HeaderUse.AsWritten || header.Text.Length > LongestHeading
            || !Array.Exists(ConditionalKeys, key => header.Key.StartsWith(key, StringComparison.Ordinal))
            || InName.Match(header.Text) is not { Success: true } condition)
        {
            return null;
        }

        var column = Columns.Named(new(header.Text[..condition.Index].TrimEnd(' ', ',')));
        return column is not null && IsConditional(column) ? (column, Remove(header)) : null;
    }

    /// <summary>The heading without its conditions, whose own units would be taken for the column's.</summary>
    public static Header Remove(Header header) =>
        header.Text.Length > LongestHeading ? header : new(InName.Replace(header.Text, " ").Trim());

    private static bool IsConditional(Column column) =>
        column.Units == Units.Rate || UnitReader.Stating.Contains(column);
}

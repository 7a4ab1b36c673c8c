using System.Collections;
using System.Globalization;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The text of a cell, whatever its type and the machine's locale.</summary>
internal static class Cell
{
    private const int LongestQuote = 60;

    /// <summary>Trimmed; null for a blank.</summary>
    public static string? Text(object? cell) => cell switch
    {
        null or DBNull => null,
        string text => Trim(text),
        double number => number.ToString("R", CultureInfo.InvariantCulture),
        float number => number.ToString("R", CultureInfo.InvariantCulture),
        DateTime date when date.TimeOfDay == TimeSpan.Zero => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        DateTime date => date.ToString("s", CultureInfo.InvariantCulture),
        IFormattable value => value.ToString(null, CultureInfo.InvariantCulture),
        IList list =>
            $"[{string.Join("; ", list.Cast<object>().Take(5).Select(item => item is IList ? "..." : Text(item)))}]",
        _ => Trim(cell.ToString() ?? ""),
    };

    /// <summary>The text, or null for a blank, a dash or 'n/a'.</summary>
    public static string? Value(object? cell) =>
        Text(cell) is { } text && !IsDash(text) && !IsNotApplicable(text) ? text : null;

    /// <summary>Null for anything but a count, which is no fault here.</summary>
    public static int? WholeNumber(object? cell) =>
        WrittenNumber.Scan(Text(cell) ?? "") is { } number
        && (number.Symbol is null || Units.None.Lookup(number.Symbol) is not null)
        && number.Numeral.ToDouble() is >= 0 and <= int.MaxValue and var value && value % 1 == 0
            ? (int)value
            : null;

    /// <summary>Null for text that is neither. Spreadsheets write true and false in their own language.</summary>
    public static bool? YesOrNo(string text) => Header.KeyOf(text) switch
    {
        "yes" or "y" or "true" or "on" or "ja" or "oui" or "sí" or "si" or "wahr" or "vrai" => true,
        "no" or "n" or "false" or "off" or "nein" or "non" or "falsch" or "faux" => false,
        _ => IsTick(text) ? true : WholeNumber(text) switch { 1 => true, 0 => false, _ => null },
    };

    public static bool IsTick(string? text) => text is "x" or "X" or "✓" or "✔";

    public static bool IsBlank(object? cell) => cell is null or DBNull || (cell is string text && Trim(text) is null);

    public static bool IsDash(string text) => text is "-" or "--" or "–" or "—";

    public static bool IsNotApplicable(string text) => text.Equals("n/a", StringComparison.OrdinalIgnoreCase);

    public static bool IsNumber(object? cell) =>
        Text(cell) is { } text && WrittenNumber.Scan(text) is { } number
        && (number.Symbol is null or "%" || Currency.Is(number.Symbol));

    /// <summary>The cell as a message shows it.</summary>
    public static string Quote(object? cell)
    {
        if (Text(cell) is not { } text)
        {
            return "a blank";
        }

        string shown = string.Concat(text.Take(LongestQuote).Select(letter => char.IsControl(letter) ? ' ' : letter));
        return text.Length > LongestQuote ? $"'{shown}...'" : $"'{shown}'";
    }

    private static string? Trim(string text)
    {
        int start = 0;
        int end = text.Length;
        while (start < end && IsPadding(text[start]))
        {
            start++;
        }

        while (end > start && IsPadding(text[end - 1]))
        {
            end--;
        }

        return start == end ? null : text.Substring(start, end - start);
    }

    private static bool IsPadding(char character) =>
        character is not (> ' ' and < '\u007F')
        && (char.IsWhiteSpace(character) || character is '\uFEFF' or '\u200B' or '\u200E' or '\u200F' or '\u001A');
}

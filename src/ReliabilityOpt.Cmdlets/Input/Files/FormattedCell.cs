using System.Text.RegularExpressions;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>A number of a workbook whose format shows a percent sign, a unit or a currency. Its heading decides what that means.</summary>
internal sealed record FormattedCell(double Value, string Symbol)
{
    /// <summary>A percent sign that scales the number, as a quoted or escaped one does not.</summary>
    private static readonly Regex Percent = new(@"^([^""\\%_*]|""[^""]*""|[\\_*].)*%");

    private static readonly Regex Literal = new(@"\[\$(?<text>[^-\]]*)[^\]]*\]|\[[^\]]*\]|""(?<text>[^""]*)""|\\(?<text>.)|[_*].|(?<text>\p{Sc})");

    /// <summary>A comma after the last digit shows thousands, and a unit after that is not the stored number's.</summary>
    private static readonly Regex Thousands = new(@"[0#],(?![0#?])");

    /// <summary>The number itself, if its format shows nothing beside it.</summary>
    public static object Of(double value, string? format)
    {
        if (format is null || format.IndexOfAny(['%', '"', '\\', '$', '€', '£', '¥']) < 0)
        {
            return value;
        }

        string positive = format.Split(';')[0];
        string symbol = Percent.IsMatch(format) ? "%"
            : Thousands.IsMatch(positive) ? ""
            : string.Concat(Literal.Matches(positive).Cast<Match>().Select(match => match.Groups["text"].Value)).Replace("%", "").Trim();
        return symbol.Length > 0 ? new FormattedCell(value, symbol) : value;
    }

    /// <summary>Puts a number, or text with its unit, in the place of each such cell of a column.</summary>
    public static void Resolve(List<object?[]> rows, int index, Header header)
    {
        var column = Columns.Find(header);
        bool isPercent = header.Text.Contains('%') || header.Text.Contains("ercent");
        var formatted = rows.Where(row => index < row.Length && row[index] is FormattedCell).ToList();
        string[] currencies = column?.Measures == "money" ? [.. formatted.Select(row => ((FormattedCell)row[index]!).Symbol).Distinct().Where(Currency.Is)] : [];
        bool isMixed = Array.Exists(currencies, other => !Currency.Agree(currencies[0], other));
        foreach (object?[] row in formatted)
        {
            var (value, symbol) = (FormattedCell)row[index]!;
            row[index] = symbol == "%" ? (isPercent ? Workbook.AsShown(value * 100) : value)
                : (isMixed && Currency.Is(symbol)) || (column?.Kind == ColumnKind.Number && column.Units?.Lookup(symbol) is not null) ? Written(value, symbol)
                : value;
        }
    }

    public override string ToString() => Cell.Text(Value)!;

    /// <summary>With an exponent wherever the point could be taken to group thousands.</summary>
    private static string Written(double value, string symbol) =>
        Cell.Text(value) is var text && WrittenNumber.Scan(text!) is { IsDoubtful: true } ? $"{text}E0 {symbol}" : $"{text} {symbol}";
}

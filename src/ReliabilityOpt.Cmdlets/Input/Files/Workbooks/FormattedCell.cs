using System.Globalization;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>A number whose format shows a percent sign, a unit or a currency.</summary>
/// <remarks>Its column decides what that means, so it stands in the table until the columns have their roles.</remarks>
internal sealed record FormattedCell(double Value, string Symbol)
{
    /// <summary>Whether 0.95 shows as 95%. A quoted percent sign scales nothing.</summary>
    public bool IsScaledToPercent { get; init; }

    /// <summary>The symbol without the brackets or full stop that may go with a unit.</summary>
    private string UnitName => Symbol.Trim(' ', '(', ')', '[', ']', '.', ':');

    /// <summary>Puts a number, or text with its unit, in the place of each such cell.</summary>
    /// <param name="roleOf">The known column that a heading stands for, if any.</param>
    public static void Resolve(RawTable table, Func<Header, Column?> roleOf, Action<string> warn)
    {
        for (int index = 0; table.HasNumberFormats && index < table.Headers.Count; index++)
        {
            var rows = table.Rows.FindAll(row => row[index] is FormattedCell);
            if (rows.Count > 0)
            {
                Resolve(rows, index, table.Headers[index], roleOf(table.Headers[index]), warn);
            }
        }
    }

    /// <summary>The columns with no role whose formats show a unit of time or rate, which resolving drops.</summary>
    public static List<(int Index, string Unit)> UnitsWithoutRole(RawTable table)
    {
        static bool Scales(string unit) => (Units.Time.Lookup(unit) ?? Units.Rate.Lookup(unit)) is { } known
            && known != Unit.Plain;

        var found = new List<(int Index, string Unit)>();
        for (int index = 0; table.HasNumberFormats && index < table.Headers.Count; index++)
        {
            var units = table.Rows.Select(row => (row[index] as FormattedCell)?.UnitName).OfType<string>().Distinct();
            if (Columns.Find(table.Headers[index]) is null && units.FirstOrDefault(Scales) is { } unit
                && !table.Headers[index].Text.Contains(unit))
            {
                found.Add((index, unit));
            }
        }

        return found;
    }

    public override string ToString() => Cell.Text(Value)!;

    private static void Resolve(List<RawRow> rows, int index, Header header, Column? column, Action<string> warn)
    {
        var cells = rows.ConvertAll(row => (FormattedCell)row[index]!);
        bool isPercentColumn = header.Text.Contains('%') || header.Text.Contains("ercent");
        string[] ownUnits = [.. cells.Select(cell => cell.Symbol).Distinct().Where(NumberSource.IsOwnUnit)];
        bool mixesUnits = Array.Exists(ownUnits, other => !Currency.Agree(ownUnits[0], other));
        bool holdsNumbers = column is { Kind: not ColumnKind.Text };
        var unknown = new HashSet<string>();
        for (int at = 0; at < rows.Count; at++)
        {
            var cell = cells[at];
            object value = cell.Value;
            if (cell.IsScaledToPercent)
            {
                value = isPercentColumn ? NumberFormat.AsShown(cell.Value * 100) : value;
            }
            else if (column?.Units is { } units && units.Lookup(cell.UnitName) is not null)
            {
                // Nobody means a reliability of 0.95%: such a format only adds the sign to a fraction.
                bool isFraction = column.IsReliability && cell.Value <= 1 && cell.Symbol == "%";
                value = isFraction ? value : cell.WrittenWith(cell.UnitName);
            }
            else if (column?.Units is null && NumberSource.IsOwnUnit(cell.Symbol))
            {
                // As text, mixed units are refused wherever the column is used.
                value = mixesUnits ? cell.WrittenWith(cell.Symbol) : value;
            }
            else if (holdsNumbers && cell.Symbol.Any(char.IsLetter) && !header.Text.Contains(cell.UnitName))
            {
                unknown.Add(cell.Symbol);
            }

            rows[at].Replace(index, value);
        }

        if (unknown.Count > 0)
        {
            string advice = column!.Units is { } known && known != Units.None
                ? $"If they are in that unit, convert them to {known.Examples}."
                : "Check that they are all in one unit.";
            warn($"The cells of {Cell.Quote(header.Text)} are formatted with the unknown unit {Prose.Names(unknown)}, "
                + $"and are read as if they had none. {advice}");
        }
    }

    /// <summary>With an exponent wherever the point could be taken to group thousands.</summary>
    private string WrittenWith(string unit)
    {
        string digits = Value.ToString("R", CultureInfo.InvariantCulture);
        return WrittenNumber.Scan(digits) is { IsDoubtful: true } ? $"{digits}E0 {unit}" : $"{digits} {unit}";
    }
}

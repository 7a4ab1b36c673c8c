using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Output;

/// <summary>The input columns that travel through to a result.</summary>
/// <remarks>
/// Columns that were read as numbers go out as numbers, in their heading's unit: as text, a '1.200' would meet the
/// result's own decimal marks in an exported file and could read back differently. All others go out untouched.
/// </remarks>
internal static class CarriedColumns
{
    /// <summary>Columns of an earlier result that the new one would leave out of date.</summary>
    private static readonly HashSet<string> Derived = new(
        ("Status Bound Gap ShadowPrice MarginalValue Position Depth BlockUnits BlockReliability BlockUnreliability BlockCost SystemReliability SystemUnreliability "
        + "SystemFailureRate Birnbaum Criticality RiskAchievement RiskReduction Share AllocatedReliability AllocatedFailureRate AllocatedMtbf "
        + "AllocatedUnreliability CurrentReliability CurrentUnreliability SystemEffort").Split(' '),
        StringComparer.OrdinalIgnoreCase);

    public static List<ResultColumn> Of(Table table, Func<int, int> rowOf, IReadOnlyList<ResultColumn> own, Column[] omitted)
    {
        var headers = table.Raw.Headers;
        var ownKeys = new HashSet<string>(own.Select(column => Header.KeyOf(column.Name)));
        var taken = new HashSet<string>(own.Select(column => column.Name), StringComparer.OrdinalIgnoreCase);
        var bindings = table.Bindings.SelectMany(bound => bound.Sources.Select(source => (bound.Column, Source: source, bound.Bare))).ToLookup(entry => entry.Source.Index);
        var carried = new List<ResultColumn>();
        for (int index = 0; index < headers.Count; index++)
        {
            var header = headers[index];
            var (column, source, bare) = bindings[index].FirstOrDefault();
            if (ownKeys.Contains(column?.Keys[0] ?? header.Key) || Array.Exists(omitted, dropped => header.Names(dropped, out _) >= 0)
                || (column is null && table.IsResult && IsDerived(table, header)))
            {
                continue;
            }

            int place = index;
            string name = Unique(header.Text, taken);
            carried.Add(column is null || column.Kind == ColumnKind.Text
                ? ResultColumn.Of(name, row => table.Raw.Rows[rowOf(row)][place])
                : ResultColumn.OfCells(name, row => bare?[rowOf(row)], row => AsNumber(table.Raw.Rows[rowOf(row)][place], column, source)));
        }

        return carried;
    }

    /// <summary>The cell in its heading's unit, or as it stands if it is no number or has more digits than a double.</summary>
    public static object? AsNumber(object? cell, Column column, NumberSource source)
    {
        if (cell is not (string or TimeSpan))
        {
            return cell;
        }

        if (source.Read(cell, Sign.Any, out string? complaint) is not { } reading)
        {
            return complaint is null ? null : cell;
        }

        if (column.Kind == ColumnKind.Count)
        {
            return (int)reading.Value;
        }

        double value = reading.Unit.Factor == source.Unit.Factor && reading.Unit.Offset == source.Unit.Offset
            ? reading.Numeral.Shifted(reading.Unit.PowerOfTen - source.Unit.PowerOfTen).ToDouble()
            : source.Unit.Undo(reading.Value);
        bool losesDigits = column.Kind == ColumnKind.Chance && reading.Numeral.Digits > 1e15m && reading.Unit == source.Unit
            && Amounts.ToDecimal(value) != reading.Numeral.ToDecimal();
        return losesDigits ? reading.Numeral.ToDecimal() : value;
    }

    /// <summary>A file may repeat a heading, or use a name that PowerShell keeps for itself.</summary>
    public static string Unique(string heading, HashSet<string> taken)
    {
        string stem = Cell.Text(heading.Replace("\0", "")) is { } text ? text[..Math.Min(text.Length, 500)] : "H";
        string name = stem;
        for (int copy = 2; name.ToUpperInvariant() is "PSOBJECT" or "PSBASE" or "PSADAPTED" or "PSEXTENDED" or "PSTYPENAMES" || !taken.Add(name); copy++)
        {
            name = FormattableString.Invariant($"{stem} {copy}");
        }

        return name;
    }

    private static bool IsDerived(Table table, Header header) =>
        Derived.Contains(header.Text)
        || (header.Text.StartsWith("Total", StringComparison.Ordinal) && table.Raw.Headers.Any(other => $"total{other.Key}" == header.Key));
}

using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Output;

/// <summary>The input columns that travel through to a result.</summary>
/// <remarks>
/// Columns that were read as numbers go out as numbers, in their heading's unit: as text, a '1.200' would meet the
/// result's own decimal marks in an exported file and could read back differently. All others go out untouched.
/// A column that was given a role also goes out under that name. It and the ignored columns are then listed in
/// IgnoredColumns, so that the result reads as the input did without any parameter.
/// </remarks>
internal sealed class CarriedColumns
{
    private const int LongestName = 500;

    /// <summary>Columns of an earlier result that the new one would leave out of date.</summary>
    private static readonly HashSet<string> Derived = new(StringComparer.OrdinalIgnoreCase)
    {
        "Status", "Bound", "Gap", "ShadowPrice", "MarginalValue", "Position", "Depth", "BlockUnits", "BlockReliability",
        "BlockUnreliability", "BlockCost", "SystemReliability", "SystemUnreliability", "SystemFailureRate", "Birnbaum",
        "Criticality", "RiskAchievement", "RiskReduction", "Share", "AllocatedReliability", "AllocatedFailureRate",
        "AllocatedMtbf", "AllocatedUnreliability", "CurrentReliability", "CurrentUnreliability", "SystemEffort",
        "AllocatedUnitReliability", "AllocatedUnitUnreliability", "UncertaintyShare", "MostUncertain",
        "LowerUnreliability", "UpperUnreliability", "LowerUnavailability", "UpperUnavailability",
        "BlockAvailability", "BlockUnavailability", "SystemAvailability", "SystemUnavailability", "DowntimePerYear",
        "FailuresPerYear", "MeanDownTime", "MeanUpTime", "LifeCycleCost", "Buy",
    };

    private readonly Table table;
    private readonly Func<int, int> rowOf;
    private readonly HashSet<string> ownKeys;
    private readonly HashSet<string> taken;
    private readonly List<ResultColumn> carried = [];
    private readonly List<string> ignored = [];

    private CarriedColumns(Table table, Func<int, int> rowOf, IReadOnlyList<ResultColumn> own)
    {
        (this.table, this.rowOf) = (table, rowOf);
        ownKeys = [.. own.Select(column => Header.KeyOf(column.Name))];
        taken = new(own.Select(column => column.Name), StringComparer.OrdinalIgnoreCase);
    }

    public static List<ResultColumn> Of(
        Table table, Func<int, int> rowOf, IReadOnlyList<ResultColumn> own, Column[] omitted)
    {
        var columns = new CarriedColumns(table, rowOf, own);
        for (int index = 0; index < table.Raw.Headers.Count; index++)
        {
            var header = table.Raw.Headers[index];
            if (!Array.Exists(omitted, header.Names) && !header.Names(Columns.IgnoredColumns))
            {
                columns.Add(index, header);
            }
        }

        if (HeaderRoles.Record(columns.ignored) is { Length: > 0 } record)
        {
            columns.carried.Add(ResultColumn.Of(Columns.IgnoredColumns.Name, _ => record));
        }

        return columns.carried;
    }

    /// <summary>
    /// The cell in its heading's unit, or as it stands if it is no number or has more digits than a double.
    /// </summary>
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
        bool losesDigits = column.Kind == ColumnKind.Chance && reading.Numeral.Digits > 1e15m
            && reading.Unit == source.Unit && Amounts.ToDecimal(value) != reading.Numeral.ToDecimal();
        return losesDigits ? reading.Numeral.ToDecimal() : value;
    }

    /// <summary>A number in the unit that the column has under its standard name.</summary>
    public static object InStandardUnit(Reading reading, Column column) =>
        column.Kind == ColumnKind.Count ? (int)reading.Value
        : column.Kind == ColumnKind.Chance && reading.Value > 0.5 && Amounts.ToDecimal(reading.Value) != reading.Exact
            ? reading.Exact
        : reading.Unit.Offset == 0
            ? reading.Numeral.Shifted(reading.Unit.PowerOfTen - column.Unit.PowerOfTen).ToDouble() * reading.Unit.Factor
        : (object)reading.Value;

    /// <summary>The heading's role, and its unit in brackets if it has one.</summary>
    public static string RoleWithUnit(Header header) =>
        header.Unit is null ? header.Name : $"{header.Name} ({header.Unit})";

    /// <summary>A file may repeat a heading, or use a name that PowerShell keeps for itself.</summary>
    public static string Unique(string heading, HashSet<string> taken)
    {
        string text = Cell.Text(heading.Replace("\0", "")) ?? "H";
        string stem = text[..Math.Min(text.Length, LongestName)];
        string name = stem;
        for (int copy = 2; IsReserved(name) || !taken.Add(name); copy++)
        {
            name = FormattableString.Invariant($"{stem} {copy}");
        }

        return name;
    }

    /// <summary>Whether a heading is the standard name of a column that -Column has assigned.</summary>
    public static bool IsAssignedRole(Table table, string heading) =>
        table.Raw.Headers.Any(other => other.Use == HeaderUse.Assigned
            && (other.Name.Equals(heading.Trim(), StringComparison.OrdinalIgnoreCase)
                || RoleWithUnit(other).Equals(heading.Trim(), StringComparison.OrdinalIgnoreCase)));

    private static bool IsReserved(string name) =>
        name.ToUpperInvariant() is "PSOBJECT" or "PSBASE" or "PSADAPTED" or "PSEXTENDED" or "PSTYPENAMES";

    private void Add(int index, Header header)
    {
        var bound = table.Bindings.FirstOrDefault(bound => bound.Sources.Any(source => source.Index == index));
        bool clashes = taken.Contains(header.Text.Trim()) || IsAssignedRole(table, header.Text);
        switch (header.Use)
        {
            case HeaderUse.Ignored or HeaderUse.Displaced:
                ignored.Add(Carry(clashes ? $"Ignored {header.Text}" : header.Text, index, null));
                break;
            case HeaderUse.Assigned or HeaderUse.FoundName:
                string? name = clashes ? null : Carry(header.Text, index, bound);
                if (name is not null && WouldBeReadAgain(index, new(name)))
                {
                    ignored.Add(name);
                }

                if (header.Use == HeaderUse.Assigned && !ownKeys.Contains(header.Key))
                {
                    CarryAsRole(header, index, bound);
                }

                break;
            default:
                if (!ownKeys.Contains(bound?.Column.Keys[0] ?? header.Key) && !(bound is null && IsDerived(header)))
                {
                    Carry(header.Text, index, bound);
                }

                break;
        }
    }

    private bool WouldBeReadAgain(int index, Header written) =>
        Columns.Role(written) is not null || !HarmlessColumns.Includes(table, index, written);

    /// <returns>The name under which the column goes out.</returns>
    private string Carry(string heading, int index, Binding? bound)
    {
        string name = Unique(heading, taken);
        if (bound is null || bound.Column.Kind == ColumnKind.Text)
        {
            carried.Add(ResultColumn.Of(name, row => table.Carried(rowOf(row), index)));
            return name;
        }

        var source = bound.Sources.First(source => source.Index == index);
        object? NumberAt(int row) => AsNumber(table.Raw.Rows[rowOf(row)][index], bound.Column, source);
        carried.Add(ResultColumn.OfCells(name, row => bound.Bare?[rowOf(row)], NumberAt));
        return name;
    }

    private void CarryAsRole(Header header, int index, Binding? bound)
    {
        // Flows and K have a unit in only some tables, so no bare number can stand for them.
        bool hasStandardUnit = bound?.Column.Units is null || Columns.Role(header)?.Units is not null;
        if (bound is null || bound.Column.Kind == ColumnKind.Text || !hasStandardUnit)
        {
            Carry(RoleWithUnit(header), index, bound);
            return;
        }

        var source = bound.Sources.First(source => source.Index == index);
        carried.Add(ResultColumn.OfCells(Unique(header.Name, taken), row => bound.Bare?[rowOf(row)], row =>
        {
            object? cell = table.Raw.Rows[rowOf(row)][index];
            var reading = source.Read(cell, Sign.Any, out string? complaint);
            return reading is { } read ? InStandardUnit(read, bound.Column) : complaint is null ? null : cell;
        }));
    }

    private bool IsDerived(Header header) =>
        table.IsResult && (Derived.Contains(header.Text)
            || (header.Text.StartsWith("Total", StringComparison.Ordinal)
                && table.Raw.Headers.Any(other => $"total{other.Key}" == header.Key)));
}

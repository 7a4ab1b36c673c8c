using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Where a known column stands in one table, and in what unit.</summary>
/// <param name="Sources">Several where a number column goes by more than one of its names; their cells must then agree.</param>
internal sealed record Binding(Column Column, string Heading, string? WrittenUnit, NumberSource[] Sources)
{
    public BareNumbers? Bare { get; private init; }

    public static Binding? Find(Table table, Column column)
    {
        var headers = table.Raw.Headers;
        var found = new List<(int Index, int Rank, string? Unit)>();
        for (int index = 0; index < headers.Count; index++)
        {
            if (headers[index].Names(column, out string? unit) is >= 0 and var rank)
            {
                found.Add((index, rank, unit));
            }
        }

        if (found.Count > 1)
        {
            found = [.. found.OrderBy(match => table.Raw.Rows.All(row => Cell.IsBlank(row[match.Index]))).ThenBy(match => match.Rank)];
            found = column.Kind == ColumnKind.Text ? [ChooseText(table, column, found)] : found;
        }

        NumberSource[] sources = [.. found.Select(match => SourceOf(table, column, match.Index, match.Unit))];
        return found.Count == 0 ? null : new(column, headers[found[0].Index].Text, found[0].Unit, sources) { Bare = BareNumbers.Of(table.Raw, column, sources) };
    }

    /// <summary>Beside Name, a column such as Subsystem or Item is a note. Two columns of one name are a fault if they differ.</summary>
    private static (int, int, string?) ChooseText(Table table, Column column, List<(int Index, int Rank, string? Unit)> found)
    {
        var (first, second) = (found[0], found[1]);
        string chosen = table.Raw.Headers[first.Index].Text;
        string other = table.Raw.Headers[second.Index].Text;
        bool differ = table.Raw.Rows.Any(row => Cell.Text(row[second.Index]) is { } text && text != Cell.Text(row[first.Index]));
        if (differ && first.Rank == second.Rank)
        {
            throw ProblemException.InvalidInput($"The columns '{chosen}' and '{other}' both give the {column.Name}, and differ. Remove or rename one.");
        }

        if (differ && first.Rank > 1)
        {
            table.Warn($"Both '{chosen}' and '{other}' could be the {column.Name} column; '{chosen}' is used. To use the other, rename it to {column.Name}.");
        }

        return first;
    }

    private static NumberSource SourceOf(Table table, Column column, int index, string? written)
    {
        string heading = table.Raw.Headers[index].Text;
        if (written is null || column.Kind == ColumnKind.Text)
        {
            return new(column, index, column.Unit, table.Marks);
        }

        if (column.Units is null)
        {
            bool isPercent = written == "%" && column is { Kind: ColumnKind.Number, Measures: null };
            return new(column, index, isPercent ? Unit.Percent : column.Unit, table.Marks) { Symbol = NumberSource.IsOwnUnit(written) ? written : null };
        }

        var unit = column.Units.Lookup(written)
            ?? (Header.KeyOf(written) is "optional" or "λ" or "η" ? column.Unit : null)
            ?? throw ProblemException.InvalidInput($"The column '{heading}' has the unknown unit '{written}'. Use {column.Units.Examples}.");
        if (column.Unit != Unit.Plain && unit != column.Unit)
        {
            throw ProblemException.InvalidInput($"The column '{heading}' names two different units. Call it 'FailureRate ({written})' or just '{column.Name}'.");
        }

        if (column.IsReliability && unit == Unit.Percent && HoldsFractions(table, index))
        {
            throw ProblemException.InvalidInput(
                $"The column '{heading}' is in percent, yet no value is above 1. If they are fractions, remove the ({written}); if not, write each with a % sign.");
        }

        return new(column, index, unit, table.Marks);
    }

    private static bool HoldsFractions(Table table, int index)
    {
        var numbers = table.Raw.Rows.Select(row => WrittenNumber.Scan(Cell.Text(row[index]) ?? "")).OfType<WrittenNumber>();
        return numbers.All(number => number.Symbol is null && number.Numeral.ToDouble() <= 1) && numbers.Any(number => number.Numeral.Digits > 0);
    }
}

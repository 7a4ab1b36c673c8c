using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>A heading that names a column.</summary>
/// <param name="Rank">The place among the column's names of the one that the heading has.</param>
internal readonly record struct HeaderMatch(int Index, int Rank, string? Unit);

/// <summary>Where a known column stands in one table, and in what unit.</summary>
/// <param name="Sources">Several where a number column goes by more than one name. They must then agree.</param>
internal sealed record Binding(Column Column, string Heading, string? WrittenUnit, NumberSource[] Sources)
{
    public BareNumbers? Bare { get; private init; }

    public static Binding? Find(Table table, Column column)
    {
        var found = Matches(table.Raw, column);
        if (found.Count == 0)
        {
            return null;
        }

        if (found.Count > 1 && column.Kind == ColumnKind.Text)
        {
            CheckChoice(table, column, found[0], found[1]);
            found = [found[0]];
        }

        NumberSource[] sources = [.. found.Select(match => SourceOf(table, column, match.Index, match.Unit))];
        return new(column, table.Raw.Headers[found[0].Index].Written, found[0].Unit, sources)
        {
            Bare = BareNumbers.Of(table.Raw, column, sources),
        };
    }

    /// <summary>The headings that name a column: those with cells first, and then by rank.</summary>
    public static List<HeaderMatch> Matches(RawTable table, Column column)
    {
        var found = new List<HeaderMatch>();
        for (int index = 0; index < table.Headers.Count; index++)
        {
            if (table.Headers[index].Names(column, out string? unit) is >= 0 and var rank)
            {
                found.Add(new(index, rank, unit));
            }
        }

        bool IsEmpty(HeaderMatch match) => table.Rows.TrueForAll(row => Cell.IsBlank(row[match.Index]));
        return found.Count > 1 ? [.. found.OrderBy(IsEmpty).ThenBy(match => match.Rank)] : found;
    }

    /// <summary>Beside Name, a column such as Subsystem is a note. Two columns of one name must not differ.</summary>
    private static void CheckChoice(Table table, Column column, HeaderMatch first, HeaderMatch second)
    {
        var (chosen, other) = (table.Raw.Headers[first.Index], table.Raw.Headers[second.Index]);
        bool Differs(RawRow row) => Cell.Text(row[second.Index]) is { } text && text != Cell.Text(row[first.Index]);
        if (!table.Raw.Rows.Exists(Differs))
        {
            return;
        }

        string both = $"'{chosen.Written}' and '{other.Written}'";
        if (first.Rank == second.Rank)
        {
            throw ProblemException.InvalidInput(
                $"The columns {both} both give the {column.Name}, and differ. Remove or rename one.");
        }

        if (first.Rank > 1)
        {
            string fix = $"For the other, add -Column @{{{column.Name}={HeaderRoles.Literal(other)}}}.";
            table.Warn($"Both {both} could be the {column.Name} column; '{chosen.Written}' is used. {fix}");
        }
    }

    private static NumberSource SourceOf(Table table, Column column, int index, string? written)
    {
        if (written is null || column.Kind == ColumnKind.Text)
        {
            return new(column, index, column.Unit, table.Marks);
        }

        if (column.Units is null)
        {
            bool isPercent = written == "%" && column is { Kind: ColumnKind.Number, Measures: null };
            return new(column, index, isPercent ? Unit.Percent : column.Unit, table.Marks)
            {
                Symbol = NumberSource.IsOwnUnit(written) ? written : null,
            };
        }

        var header = table.Raw.Headers[index];
        string subject = $"The column '{header.Text}'";
        var unit = column.Units.Lookup(written) ?? (IsNoUnit(column, written) ? column.Unit : null);
        if (unit is null)
        {
            string fix = $"-Column @{{'{column.Name} (unit)'={HeaderRoles.Literal(header)}}}";
            throw ProblemException.InvalidInput(
                $"{subject} has the unknown unit '{written}'. Use {column.Units.Examples}, in the header or in {fix}.");
        }

        if (column.Unit != Unit.Plain && unit != column.Unit)
        {
            throw ProblemException.InvalidInput(
                $"{subject} names two different units. Call it 'FailureRate ({written})' or just '{column.Name}'.");
        }

        if (column.IsReliability && unit == Unit.Percent && HoldsFractions(table, index))
        {
            string fix = $"If they are fractions, remove the ({written}); if not, write each with a % sign.";
            throw ProblemException.InvalidInput($"{subject} is in percent, yet no value is above 1. {fix}");
        }

        return new(column, index, unit, table.Marks);
    }

    /// <summary>A symbol, a remark, or the time over which a reliability holds.</summary>
    private static bool IsNoUnit(Column column, string written) =>
        Header.KeyOf(written) is "optional" or "λ" or "η"
        || (column.Kind == ColumnKind.Chance
            && WrittenNumber.Scan(written)?.Symbol is { } symbol && Units.Time.Lookup(symbol) is not null);

    private static bool HoldsFractions(Table table, int index)
    {
        var numbers = table.Raw.Rows.Select(row => WrittenNumber.Scan(Cell.Text(row[index]) ?? ""))
            .OfType<WrittenNumber>();
        return numbers.All(number => number.Symbol is null && number.Numeral.ToDouble() <= 1)
            && numbers.Any(number => number.Numeral.Digits > 0);
    }
}

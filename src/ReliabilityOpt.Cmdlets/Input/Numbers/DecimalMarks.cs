using System.Globalization;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Decides whether the mark in a number such as 1,200 or 1.200 is decimal, from those around it.</summary>
/// <remarks>
/// The nearest evidence wins: the cell's own column, then the columns that we know to hold numbers, then other columns
/// that hold nothing else, then the way money is written. -Culture overrides all of it, unless the known columns
/// plainly use the other mark. A table is only searched once a doubtful cell turns up.
/// </remarks>
internal sealed class DecimalMarks(RawTable? table, CultureInfo? culture, Action<string> warn)
{
    private readonly Mark stated = culture?.NumberFormat.NumberDecimalSeparator switch
    {
        null => Mark.None,
        "," => Mark.Comma,
        _ => Mark.Point,
    };

    private Evidence[]? columns;
    private Evidence known;
    private Evidence other;
    private bool hasWarned;

    /// <summary>The marks that some values show by themselves.</summary>
    public static Mark Shown(IEnumerable<object?> cells) => Survey(cells, isChance: false).Shown;

    /// <summary>The decimal mark for a doubtful number, or <see cref="Mark.Both"/> if it can't be told.</summary>
    /// <param name="column">The cell's column; negative for a parameter.</param>
    /// <param name="list">The marks that a parameter's other values show.</param>
    public Mark For(WrittenNumber number, int column, Mark list = Mark.None)
    {
        columns ??= SurveyTable();
        var own = column < 0 ? list : columns[column].Shown;
        var near = First(own, known.Shown);
        if (stated != Mark.None)
        {
            return column >= 0 && near == (Mark.Both ^ stated) ? Mark.Both : stated;
        }

        var mark = First(near, other.Shown, Currency.Suggests(number), known.Suggested);
        if (mark == number.Mark && Currency.Suggests(number) == (Mark.Both ^ mark) && own == Mark.None)
        {
            // A price such as $4,200 may have been pasted into a table that writes 0,95.
            return Mark.Both;
        }

        if (mark != Mark.None || number.Mark == Mark.Comma)
        {
            return mark == Mark.None ? Mark.Both : mark;
        }

        if (table is { IsFromFile: true, Delimiter: not ',' } && column >= 0 && !hasWarned)
        {
            const string Advice = "If it groups thousands, add -Culture de-DE.";
            hasWarned = true;
            warn(FormattableString.Invariant(
                $"The point in {number.Numeral.ToDecimal()} is read as a decimal mark. {Advice}"));
        }

        return Mark.Point;
    }

    private static Mark First(params Mark[] marks) => Array.Find(marks, mark => mark != Mark.None);

    private static Evidence Survey(IEnumerable<object?> cells, bool isChance)
    {
        Evidence evidence = default;
        foreach (object? cell in cells)
        {
            if (cell is string && Cell.Text(cell) is { } text)
            {
                var number = WrittenNumber.Scan(text);
                var shown = number is { IsDoubtful: true } && !isChance ? Mark.None : number?.Mark ?? Mark.None;
                var suggested = number is { } written ? Currency.Suggests(written) : Mark.None;
                evidence = evidence.With(new(shown, suggested, HasText: number is null));
            }
        }

        return evidence;
    }

    private Evidence[] SurveyTable()
    {
        var found = new Evidence[table?.Headers.Count ?? 0];
        for (int index = 0; index < found.Length; index++)
        {
            var kind = Columns.Find(table!.Headers[index])?.Kind;
            if (kind != ColumnKind.Text)
            {
                found[index] = Survey(table.Rows.Select(row => row[index]), kind == ColumnKind.Chance);
                known = kind is null ? known : known.With(found[index]);
                other = kind is not null || found[index].HasText ? other : other.With(found[index]);
            }
        }

        return found;
    }

    private readonly record struct Evidence(Mark Shown, Mark Suggested, bool HasText)
    {
        public Evidence With(Evidence more) =>
            new(Shown | more.Shown, Suggested | more.Suggested, HasText || more.HasText);
    }
}

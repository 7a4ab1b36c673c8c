namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The headings of a file, and the places among its rows of the header's first and last row.</summary>
internal sealed record FoundHeader(string?[] Headings, int First, int Last);

/// <summary>Finds the header among a file's first rows, below any titles and notes. It may take two rows.</summary>
/// <param name="merges">The merged cells of a sheet.</param>
internal sealed class HeaderFinder(FileOptions options, IReadOnlyList<CellRange> merges)
{
    public const int RowsSearched = 100;

    private const int CellsSearched = 200;
    private const int LongestHeading = 1000;

    private readonly HashSet<string> named = [.. options.NamedHeaders.Select(heading => new Header(heading).Key)];
    private readonly Dictionary<string, object?> roles = [];

    /// <summary>How many of a row's first cells are numbers.</summary>
    public static int Numbers(RawRow row) => FirstCells(row).Count(cell => cell is TimeSpan || Cell.IsNumber(cell));

    /// <summary>The most known columns that a row, or two rows joined, name.</summary>
    public int MostKnown(List<RawRow> rows) =>
        Enumerable.Range(0, rows.Count).Select(at => Candidate(rows, at).Known).DefaultIfEmpty().Max();

    /// <param name="rows">None of them empty. With -HeaderRow, the first is that row.</param>
    public FoundHeader Find(List<RawRow> rows)
    {
        int first = options.HeaderRow is null ? Search(rows) : 0;
        if (Candidate(rows, first).Joined is { } joined)
        {
            return new(joined, first, first + 1);
        }

        string?[] headings = [.. rows[first].Cells.Select(Cell.Text).Select(Uncommented)];
        return new(headings, first, first);
    }

    private static IEnumerable<object?> FirstCells(RawRow row) =>
        Enumerable.Range(0, row.Width).Select(at => row[at]).Where(cell => !Cell.IsBlank(cell)).Take(CellsSearched);

    private static string? Uncommented(string? heading) =>
        heading is ['#', ..] && Columns.Find(new(heading[1..])) is not null ? heading[1..].Trim() : heading;

    private int Search(List<RawRow> rows)
    {
        var candidates = Enumerable.Range(0, rows.Count).Select(at => Candidate(rows, at)).ToList();
        int best = candidates.Max(candidate => candidate.Known);
        if (best > 1)
        {
            return candidates.FindIndex(candidate => candidate.Known > 1 && candidate.Known * 2 > best);
        }

        int widest = rows.Max(row => row.FilledCells);
        int[] likeliestFirst =
        [
            candidates.FindIndex(candidate => candidate is { Known: > 0, Joined: not null }),
            rows.FindIndex(row => FirstCells(row).Any(cell => RoleOf(Cell.Text(cell)) is string)),
            rows.FindIndex(row => row.FilledCells * 2 > widest && Numbers(row) == 0),
        ];
        return Array.Find(likeliestFirst, at => at >= 0);
    }

    /// <summary>The known column that a heading names; or its key, if the user has named it; or null.</summary>
    private object? RoleOf(string? heading)
    {
        if (heading is null || heading.Length > LongestHeading || (named.Count == 0 && char.IsDigit(heading[0])))
        {
            return null;
        }

        if (!roles.TryGetValue(heading, out object? role))
        {
            var header = new Header(Uncommented(heading)!);
            roles[heading] = role = named.Contains(header.Key) ? header.Key : Columns.Find(header);
        }

        return role;
    }

    private int CountKnown(IEnumerable<string?> headings) =>
        headings.OfType<string>().Take(CellsSearched).Select(RoleOf).OfType<object>().Distinct().Count();

    /// <summary>One known name among numbers is just a part called 'A'.</summary>
    private int CountKnown(RawRow row) =>
        CountKnown(FirstCells(row).OfType<string>().Select(Cell.Text)) is var known && known == 1 && Numbers(row) > 0
            ? 0
            : known;

    /// <summary>How many known columns a header from this row names, and its headings if it takes two.</summary>
    /// <remarks>
    /// Two rows are joined where that names more columns than either. Where the lower row names as many, they are
    /// joined if that gives a column another role, as Max does above Units. Where neither row is a usable header, a
    /// cell merged over both is reason enough.
    /// </remarks>
    private (int Known, string?[]? Joined) Candidate(List<RawRow> rows, int at)
    {
        var upper = rows[at];
        int alone = CountKnown(upper);
        if (at + 1 == rows.Count || Numbers(upper) > 0 || Numbers(rows[at + 1]) > 0)
        {
            return (alone, null);
        }

        var lower = rows[at + 1];
        string?[] joined = Join(upper, lower, CellsSearched);
        int together = CountKnown(joined), below = CountKnown(lower);
        bool ChangesRole(int index) =>
            RoleOf(joined[index]) is { } role && !role.Equals(RoleOf(Cell.Text(lower[index])));
        bool isBetter = together > below || (together == below && Enumerable.Range(0, joined.Length).Any(ChangesRole));
        bool isMergedDown = merges.Any(merge => merge.FirstRow == upper.Number && merge.LastRow == lower.Number);
        return (together > alone && isBetter) || (isMergedDown && Math.Max(alone, below) < 2)
            ? (together, Join(upper, lower, int.MaxValue))
            : (alone, null);
    }

    private string?[] Join(RawRow upper, RawRow lower, int mostColumns)
    {
        var spans = merges.Where(span => span.FirstRow == upper.Number && span.LastColumn > span.FirstColumn).ToList();
        var headings = new string?[Math.Min(Math.Max(upper.Width, lower.Width), mostColumns)];
        string? left = null;
        for (int index = 0; index < headings.Length; index++)
        {
            var (top, bottom) = (Cell.Text(upper[index]), Cell.Text(lower[index]));
            left = top ?? left;
            if (bottom is not null && left is not null && spans.Exists(span => span.Contains(upper.Number, index)))
            {
                // A title over several columns, such as 'Reliability data', is no part of a known name below it.
                headings[index] = FirstKnown($"{left} {bottom}", bottom) ?? $"{left} {bottom}";
            }
            else if (top is null || bottom is null || top == bottom)
            {
                // Saved as text, a merged cell leaves its words in its first column only.
                bool mayBeMerged = top is null && bottom is not null && left is not null;
                headings[index] = (mayBeMerged ? FirstKnown($"{left} {bottom}") : null) ?? Uncommented(top ?? bottom);
            }
            else
            {
                bool isUnit = RoleOf(top) is Column { Units: { } units } && units.Lookup(bottom) is not null;
                headings[index] = FirstKnown($"{top} {bottom}") ?? (isUnit ? $"{top} ({bottom})" : $"{top} {bottom}");
            }
        }

        return headings;
    }

    private string? FirstKnown(params string[] headings) => Array.Find(headings, text => RoleOf(text) is not null);
}

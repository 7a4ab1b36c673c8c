using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>
/// Accounts for every column: it is read, harmless or ignored on request, or else named in one warning.
/// </summary>
internal sealed class ColumnAccount(Table table)
{
    private const int MostNamed = 40;

    /// <summary>The warning spells out -IgnoreColumn for so many columns.</summary>
    private const int MostSpeltOut = 4;

    /// <summary>Larger whole numbers are not suggested as counts.</summary>
    private const int LargestLikelyCount = 1000;

    /// <summary>Of several unread columns, the warning's example is one with such a word in its heading.</summary>
    private static readonly string[] CountWords = ["#", "no", "number", "count", "qty", "quantity", "qpa", "off"];

    private readonly Dictionary<int, Column> readByContent = [];
    private readonly Dictionary<int, string> reasons = [];

    /// <summary>
    /// The places of the columns of that name in which every filled cell can be read, and which are therefore read.
    /// </summary>
    /// <param name="what">What a cell must be, to follow "is not".</param>
    public List<int> ReadIfAll(Column column, Func<string, bool> isReadable, string what)
    {
        var places = new List<int>();
        for (int index = 0; index < table.Raw.Headers.Count; index++)
        {
            if (!table.Raw.Headers[index].Names(column))
            {
                continue;
            }

            var filled = table.Raw.Rows.Select(row => Cell.Value(row[index])).OfType<string>().Distinct();
            if (filled.FirstOrDefault(text => !isReadable(text)) is { } odd)
            {
                string complaint = SpreadsheetErrors.Complaint(odd) ?? $"is not {what}.";
                Explain(index, $"In '{table.Raw.Headers[index].Written}', {Cell.Quote(odd)} {complaint}");
            }
            else
            {
                readByContent[index] = column;
                places.Add(index);
            }
        }

        return places;
    }

    /// <summary>The column that a place is read as because of its cells, if any.</summary>
    public Column? ReadByContent(int index) => readByContent.TryGetValue(index, out var column) ? column : null;

    /// <summary>Notes why a column is not read, which the warning then says in place of suggesting a role.</summary>
    public void Explain(int index, string reason)
    {
        readByContent.Remove(index);
        reasons[index] = reason;
    }

    public string? ReasonFor(int index) => reasons.TryGetValue(index, out string? reason) ? reason : null;

    /// <summary>Whether a column that is not read could change the answer.</summary>
    public bool CouldMatter(int index)
    {
        var header = table.Raw.Headers[index];
        return header.Use switch
        {
            HeaderUse.Ignored or HeaderUse.FoundName => false,
            HeaderUse.Displaced => !HarmlessColumns.Includes(table, index, new(header.Text)),
            _ when reasons.ContainsKey(index) && Columns.Optional.All.Any(header.Names) =>
                !ColumnContent.HoldsDates(table, index),
            _ => !HarmlessColumns.Includes(table, index, header),
        };
    }

    /// <param name="read">The columns that the reader uses.</param>
    /// <param name="passedOver">Those that it leaves unread on purpose, and speaks of itself where they matter.</param>
    public void Warn(Column[] read, Column[] passedOver)
    {
        var headers = table.Raw.Headers;
        var unread = Enumerable.Range(0, headers.Count)
            .Where(index => !readByContent.ContainsKey(index) && !read.Concat(passedOver).Any(headers[index].Names))
            .ToList();
        foreach (int index in unread.Where(index => headers[index].Use == HeaderUse.Assigned))
        {
            RefuseUnknownRole(headers[index], read);
        }

        Column[] absent = [.. read.Where(column => !table.Has(column))];
        unread = unread.FindAll(index => CouldMatter(index) || IsMisspelt(index, absent));
        if (unread.Count == 0)
        {
            return;
        }

        foreach (int index in unread.Where(index => ReasonFor(index) is null && !IsSwitch(index)))
        {
            if (HarmlessColumns.Objection(table, index) is { } objection)
            {
                Explain(index, objection);
            }
        }

        string names = Prose.Names([.. unread.Select(index => headers[index].Written)], MostNamed);
        string subject = unread.Count == 1 ? $"column {names} is" : $"columns {names} are";
        string why = string.Concat(unread.Select(ReasonFor).OfType<string>().Distinct().Select(reason => $" {reason}"));
        table.Warn($"The {subject} not read, and could change the answer.{why} {Fix(unread, absent)}");
    }

    private static void RefuseUnknownRole(Header header, Column[] read)
    {
        if (Columns.Role(header) is null && !HarmlessColumns.IsResource(header, ofParts: true))
        {
            string roles = string.Join(", ", read.Select(column => column.Name).Distinct());
            throw ProblemException.InvalidInput(
                $"-Column: '{header.Name}' is no role, and -Limit does not name it. The roles here are {roles}.");
        }
    }

    /// <summary>Whether the column could be read as Enabled or DNP.</summary>
    private bool IsSwitch(int index) =>
        table.Sample(index).TrueForAll(text => RowSwitches.IsNotFitted(text) || Cell.YesOrNo(text) is not null);

    /// <summary>Text under a misspelt Option or Formula looks like any other text.</summary>
    private bool IsMisspelt(int index, Column[] absent) =>
        table.Raw.Headers[index] is var header
        && Columns.Find(header) is null
        && absent.Any(column => column.Kind == ColumnKind.Text && column != Columns.Parent && column != Columns.Name
            && Spelling.IsMisspelt(header, column))
        && table.Sample(index).Count > 0;

    private string Fix(List<int> unread, Column[] absent)
    {
        var headers = table.Raw.Headers;
        string it = unread.Count == 1 ? "it" : "them";
        string ignore = unread.Count > MostSpeltOut
            ? "name them in -IgnoreColumn"
            : $"add -IgnoreColumn {string.Join(", ", unread.Select(index => HeaderRoles.Literal(headers[index])))}";
        bool IsUnknown(Header header) => header.Use == HeaderUse.AsWritten && Columns.Role(header) is null;
        var open = unread.FindAll(index => ReasonFor(index) is null && IsUnknown(headers[index]));
        var suggestions = open.OrderByDescending(index => headers[index].Words.Any(CountWords.Contains))
            .Select(index => (Header: headers[index], Roles: RolesFor(index, absent)));
        if (suggestions.FirstOrDefault(entry => entry.Roles.Length > 0) is not ({ } header, [var role, ..] roles))
        {
            return open.Count == 0
                ? $"To accept that, {ignore}."
                : $"Give {it} a role with -Column, or {ignore}.";
        }

        string[] others = [.. roles.Skip(1).Select(other => other.Name)];
        string otherwise = others.Length == 0 ? "" : $" (or {Prose.Either(others)})";
        string example = $"-Column @{{{role.Name}={HeaderRoles.Literal(header)}}}";
        return $"Give {(unread.Count == 1 ? "it" : "one")} a role, as in {example}{otherwise}, or {ignore}.";
    }

    /// <summary>The roles that the table lacks and the column could fill.</summary>
    private Column[] RolesFor(int index, Column[] absent)
    {
        var header = table.Raw.Headers[index];
        var cells = table.Sample(index);
        bool areFlags = cells.Contains("0") && cells.TrueForAll(text => text is "0" or "1");
        var content = areFlags || (cells.Exists(RowSwitches.IsNotFitted) && IsSwitch(index))
            ? Content.YesNo
            : ColumnContent.Of(table, index);
        bool Suits(Column column) =>
            column == Columns.Parent || column == Columns.Level
            || (column.Kind == ColumnKind.Text ? content != Content.Numbers : content == Content.Numbers);

        if (Spelling.Meant(header, [.. absent.Where(Suits)]) is { } meant)
        {
            return [meant];
        }

        bool areCounts = header.Unit is null
            && !header.Words.Any(word => NumberSource.IsOwnUnit(word) || word is "fit" or "fpmh" or "rate")
            && cells.TrueForAll(text => Cell.WholeNumber(text) <= LargestLikelyCount);
        string[] likely = content switch
        {
            Content.Numbers when areCounts => ["Quantity", "Units", "Required", "MaxUnits", "Max", "Min"],
            Content.Numbers => ["Max", "Min"],
            Content.Redundancy => ["Structure"],
            Content.RowNames => ["Parent"],
            Content.Outline => ["Level"],
            Content.YesNo => ["Reversible"],
            _ => [],
        };
        Column[] roles = [.. likely.SelectMany(name => absent.Where(column => column.Name == name)).Take(3)];
        return content == Content.YesNo ? [.. roles, Columns.Optional.Enabled, Columns.Optional.Dnp] : roles;
    }
}

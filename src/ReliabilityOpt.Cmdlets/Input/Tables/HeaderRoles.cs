using System.Management.Automation;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Applies -Column and -IgnoreColumn to a table's headings, and reads those that carry a condition.</summary>
internal static class HeaderRoles
{
    private const int MostListed = 40;

    /// <summary>Shorter words, and 'min', mean too much else to be taken for a unit within a heading.</summary>
    private const int ShortestUnitWord = 3;

    public static RawTable Apply(RawTable table, TableOptions options)
    {
        Header[] headers = [.. table.Headers];
        foreach (int index in IgnoredIn(table).Concat(options.Ignored.SelectMany(pattern => Matching(table, pattern))))
        {
            headers[index] = headers[index].Unread(HeaderUse.Ignored);
        }

        foreach (var (role, heading) in options.Roles)
        {
            Assign(table.Headers, headers, new(role), heading);
        }

        AssignConditional(headers);
        return table with { Headers = headers };
    }

    /// <summary>
    /// The cell of the IgnoredColumns column, by which a result keeps columns unread when it is read again.
    /// </summary>
    public static string Record(IEnumerable<string> headings) => string.Join(" ", headings.Select(Recorded));

    /// <summary>The headings of a table, for a message.</summary>
    public static string List(IReadOnlyList<Header> headers) =>
        Prose.Names([.. headers.Select(header => header.Written)], MostListed);

    /// <summary>A heading as it is typed in a command.</summary>
    public static string Literal(Header header)
    {
        string oneLine = string.Concat(header.Written.Trim().Select(letter => char.IsControl(letter) ? ' ' : letter));
        return $"'{string.Concat(oneLine.Select(letter => new string(letter, "'‘’‚‛".Contains(letter) ? 2 : 1)))}'";
    }

    private static string Recorded(string heading) => $"[{heading.Trim()}]";

    private static List<int> IgnoredIn(RawTable table)
    {
        string[] records =
        [
            .. Places(table.Headers, header => header.Names(Columns.IgnoredColumns))
                .SelectMany(index => table.Rows.Select(row => Cell.Text(row[index])))
                .OfType<string>()
                .Distinct(),
        ];
        return Places(table.Headers, header => records.Any(record => record.Contains(Recorded(header.Written))));
    }

    private static List<int> Places(IReadOnlyList<Header> headers, Func<Header, bool> holds) =>
        [.. Enumerable.Range(0, headers.Count).Where(index => holds(headers[index]))];

    /// <summary>
    /// The headings that the user means: as written, else in any case and spacing, else without their unit.
    /// </summary>
    private static List<int> Called(IReadOnlyList<Header> headers, string heading)
    {
        string key = Header.KeyOf(heading);
        Func<Header, bool>[] tests =
        [
            header => header.Written.Trim() == heading.Trim(),
            header => key.Length > 0 && Header.KeyOf(header.Written) == key,
            header => key.Length > 0 && header.Key == key,
        ];
        return tests.Select(test => Places(headers, test)).FirstOrDefault(found => found.Count > 0) ?? [];
    }

    /// <summary>
    /// A heading such as 'Max [MW]' or 'Qty*' is matched as it stands before it is tried as a pattern.
    /// </summary>
    private static List<int> Matching(RawTable table, string pattern)
    {
        var exact = Places(table.Headers, header => header.Written.Trim() == pattern.Trim());
        if (exact.Count > 0)
        {
            return exact;
        }

        var called = pattern.Contains('*') ? [] : Called(table.Headers, pattern);
        try
        {
            var wildcard = new WildcardPattern(pattern, WildcardOptions.IgnoreCase | WildcardOptions.CultureInvariant);
            return [.. called, .. Places(table.Headers, header => wildcard.IsMatch(header.Written.Trim()))];
        }
        catch (WildcardPatternException)
        {
            return called;
        }
    }

    private static void Assign(IReadOnlyList<Header> written, Header[] headers, Header role, string heading)
    {
        int index = Find(written, role.Text, heading);
        if (headers[index].Use == HeaderUse.Assigned)
        {
            throw ProblemException.InvalidInput(
                $"-Column gives '{heading}' two roles, {headers[index].Name} and {role.Text}. Keep one.");
        }

        // A role that we don't know may be a resource that -Limit names.
        var column = Columns.Role(role) ?? new(role.Name.Trim(), ColumnKind.Amount);
        foreach (int other in Places(headers, header => header.Names(column)).Where(other => other != index))
        {
            if (headers[other].Use == HeaderUse.Assigned)
            {
                throw ProblemException.InvalidInput($"-Column gives the role {column.Name} twice. Keep one.");
            }

            // Other names of a text column, such as Subsystem for Name, give way by themselves.
            if (column.Kind != ColumnKind.Text || headers[other].Key == column.Keys[0])
            {
                headers[other] = headers[other].Unread(HeaderUse.Displaced);
            }
        }

        role.Names(column, out string? unit);
        unit ??= UnitIn(Conditions.Remove(written[index]), column);
        headers[index] = written[index].As(column.Name, unit, HeaderUse.Assigned);
    }

    private static int Find(IReadOnlyList<Header> headers, string role, string heading)
    {
        if (role.Length == 0 || heading.Length == 0)
        {
            throw ProblemException.InvalidInput($"-Column takes a role and a header, as in @{{Quantity='No. off'}}.");
        }

        var found = Called(headers, heading);
        if (found.Count == 0)
        {
            bool isReversed = Called(headers, role).Count > 0 && Columns.Role(new(heading)) is not null;
            string hint = isReversed ? $" The role comes first: -Column @{{{heading}={Literal(new(role))}}}." : "";
            throw ProblemException.InvalidInput(
                $"-Column: the table has no column {Cell.Quote(heading)}. Its columns are {List(headers)}.{hint}");
        }

        string alike = List([.. found.Select(index => headers[index])]);
        return found.Count == 1
            ? found[0]
            : throw ProblemException.InvalidInput(
                $"-Column: '{heading}' could be any of {alike}. Give the whole header, or rename one.");
    }

    /// <summary>A heading with a condition gives way to one without, which the user may keep for that reason.</summary>
    private static void AssignConditional(Header[] headers)
    {
        Header[] plain = [.. headers];
        for (int index = 0; index < headers.Length; index++)
        {
            if (Columns.Named(plain[index]) is null && Conditions.Split(plain[index]) is var (column, remainder))
            {
                Column[] rivals = UnitReader.Stating.Contains(column) ? UnitReader.Stating : [column];
                if (!plain.Any(header => rivals.Any(header.Names)))
                {
                    headers[index] = plain[index].As(column.Name, UnitIn(remainder, column), HeaderUse.Assigned);
                }
            }
        }
    }

    /// <summary>
    /// The unit that a heading in the user's own words gives, as in 'Life (years)' or 'Days to failure'.
    /// </summary>
    public static string? UnitIn(Header header, Column column)
    {
        if (column.Kind is ColumnKind.Text or ColumnKind.Count)
        {
            return null;
        }

        if (header.Unit is not null || header.Names(column))
        {
            header.Names(column, out string? written);
            return written;
        }

        static bool IsTelling(string unit) =>
            unit is "%" or "h" or "kh" or "y" or "yr" or "W" or "kW" or "MW" or "mW" or "kg" or "°C" or "°F"
            || Currency.Is(unit) || (unit.Length >= ShortestUnitWord && Header.KeyOf(unit) != "min");

        var words = column.Units == Units.Time || column.Units == Units.Rate ? header.Words : [];
        bool isAnnual = column.Units == Units.Rate && words.Any(word => word is "annual" or "yearly" or "afr");
        return header.Endings().Concat(words).FirstOrDefault(unit => IsTelling(unit) && column.Takes(unit))
            ?? (!isAnnual ? null : header.Name.Contains('%') ? "%/year" : "per year");
    }
}

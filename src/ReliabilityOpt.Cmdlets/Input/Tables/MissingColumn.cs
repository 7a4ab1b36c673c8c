namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Words the advice for a table that lacks a column.</summary>
internal static class MissingColumn
{
    /// <summary>Sentences to follow the list of the table's columns, each after a space.</summary>
    /// <param name="wanted">The columns of which any one would do.</param>
    public static string Advice(Table table, Column[] wanted)
    {
        foreach (var header in table.Raw.Headers)
        {
            var ignored = header.Use == HeaderUse.Ignored ? Array.Find(wanted, new Header(header.Text).Names) : null;
            if (ignored is not null)
            {
                return $" '{header.Written}' is ignored, by -IgnoreColumn or the IgnoredColumns of an earlier result."
                    + $" To read it, add {Example(ignored, header)}.";
            }
        }

        foreach (var header in table.Raw.Headers)
        {
            if ((Spelling.Meant(header, wanted) ?? ByUnit(header, wanted)) is { } meant)
            {
                return $" Did you mean {meant.Name} where it says {Cell.Quote(header.Written)}?"
                    + $" Then add {Example(meant, header)}.";
            }
        }

        if (table.IsResult && !table.Has(Columns.Name))
        {
            return " If these are the rows of -Summary, leave that out.";
        }

        string byRole = wanted.Length == 0
            ? ""
            : $" To give a header its role, add the likes of -Column @{{{wanted[0].Name}='header'}}.";
        bool hasHeader = table.Raw.Headers.Count(header => Columns.Find(header) is not null) > 1;
        return hasHeader ? byRole
            : table.Raw.IsFromFile ? $"{byRole} If the header is in another row, give -HeaderRow."
            : $"{byRole} If the file has a title above its header, or a first column called #,"
                + " give it with -Path in place of Import-Csv.";
    }

    /// <summary>A heading such as 'λ (FIT)' can be little else than a rate, and 'Life (years)' than an MTBF.</summary>
    private static Column? ByUnit(Header header, Column[] wanted)
    {
        bool HasUnitOf(Column column) =>
            wanted.Contains(column) && HeaderRoles.UnitIn(header, column) is { } unit && column.Takes(unit);

        bool speaksOfLife = header.Words.Any(word => word is "life" or "failure" or "failures");
        return Columns.Find(header) is not null ? null
            : HasUnitOf(Columns.FailureRate) ? Columns.FailureRate
            : speaksOfLife && HasUnitOf(Columns.Mtbf) ? Columns.Mtbf
            : null;
    }

    private static string Example(Column column, Header header) =>
        $"-Column @{{{(column.Name.All(char.IsLetterOrDigit) ? column.Name : $"'{column.Name}'")}"
        + $"={HeaderRoles.Literal(header)}}}";
}

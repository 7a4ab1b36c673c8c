namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Finds names for the rows of a table that has no Name column.</summary>
internal static class RowNames
{
    /// <summary>The place of the first column of text that gives each row a name of its own.</summary>
    /// <param name="isOff">Whether a row is left out, and so may share its name with its replacement.</param>
    public static int? Find(Table table, Func<int, bool> isOff)
    {
        if (!MayBeMadeUp(table))
        {
            return null;
        }

        var parents = table.Rows.Select(row => Cell.Value(row.Raw(Columns.Parent))).OfType<string>();
        foreach (int index in TextColumns(table))
        {
            var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
            var cells = table.Raw.Rows.Select(row => Cell.Value(row[index]));
            if (cells.Where((_, row) => !isOff(row)).All(name => name is not null && names.Add(name)))
            {
                names.UnionWith(cells.OfType<string>());
                if (parents.All(cell => names.Contains(cell) || Outline.NamesIn(cell).All(names.Contains)))
                {
                    return index;
                }
            }
        }

        return null;
    }

    /// <summary>Throws unless the rows have names, or their numbers will do.</summary>
    /// <param name="choosesParts">Whether the rows could be alternatives, of which a solver is to choose one.</param>
    public static void Require(Table table, bool choosesParts = false)
    {
        int? named = table.IndexOf(Columns.Name);
        if (named is null && (!MayBeMadeUp(table) || table.HasValues(Columns.Parent)))
        {
            table.Require(Columns.Name);
        }

        bool wasFound = named is { } index && table.Raw.Headers[index].Use == HeaderUse.FoundName;
        if ((named is null || (wasFound && choosesParts))
            && TextColumns(table).Where(text => named is null || text < named).ToArray() is [var passedOver, ..])
        {
            string source = named is null ? "its number" : $"'{table.Raw.Headers[named.Value].Written}'";
            string repeating = HeaderRoles.Literal(table.Raw.Headers[passedOver]);
            string fix = $"If rows with the same {repeating} are alternatives, give Name and Option with -Column.";
            table.Warn($"With no Name column, each row is a separate item, named by {source}. {fix}");
        }
    }

    /// <summary>
    /// Options and measured points belong together by their names, so those can't be guessed. A table with no known
    /// column may have no header at all.
    /// </summary>
    private static bool MayBeMadeUp(Table table) =>
        !table.Has(Columns.Name)
        && !table.IsResult
        && table.Raw.Headers.Any(header => Columns.Find(header) is not null)
        && !table.HasValues(Columns.Option)
        && !(table.Has(Columns.Flow) && table.Has(Columns.FailureRate))
        && !(table.Has(Columns.Amount) && table.Has(Columns.Benefit))
        && !(table.Has(Columns.Output) && table.Has(Columns.Cost));

    private static IEnumerable<int> TextColumns(Table table) =>
        Enumerable.Range(0, table.Raw.Headers.Count).Where(index => CouldName(table, index, table.Raw.Headers[index]));

    /// <summary>Text that means nothing else, though a few of the names may be the likes of 'Standby pump'.</summary>
    private static bool CouldName(Table table, int index, Header header)
    {
        bool hasRole = Columns.Role(header) is { } role && !Columns.OfSpares.Contains(role);
        if (header.Use != HeaderUse.AsWritten || hasRole || header.Names(FlowScale.UnitColumn))
        {
            return false;
        }

        var cells = table.Sample(index);
        return ColumnContent.Of(table, index) switch
        {
            Content.Text => !HarmlessColumns.IsOwn(table, header)
                && (HarmlessColumns.Includes(table, index, header) || ColumnContent.CountInRemark(table, index) is { }),
            Content.Redundancy =>
                !cells.Exists(ColumnContent.IsNotation) && cells.Count(ColumnContent.IsRedundancy) * 2 <= cells.Count,
            _ => false,
        };
    }
}

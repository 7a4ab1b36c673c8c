namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Finds the rows that a table switches off, by a yes/no column or a Quantity of 0.</summary>
internal sealed class RowSwitches
{
    private static readonly Column[] OnSwitches =
        [Columns.Optional.Enabled, Columns.Optional.InService, Columns.Optional.Populate];

    private readonly Table table;
    private readonly bool[] isOff;

    /// <summary>The headings of the columns that switch some row off.</summary>
    private readonly List<string> causes = [];

    public RowSwitches(Table table)
    {
        (this.table, isOff) = (table, new bool[table.Rows.Count]);
        foreach (var column in OnSwitches)
        {
            foreach (int index in table.Account.ReadIfAll(column, text => SaysOn(text) is not null, "yes or no"))
            {
                ExplainBlanksAmongTicks(index);
                SwitchOff(index, text => SaysOn(text) == false);
            }
        }

        var doNotPopulate = Columns.Optional.Dnp;
        foreach (int index in table.Account.ReadIfAll(doNotPopulate, text => SaysOff(text) is not null, "yes or no"))
        {
            SwitchOff(index, text => SaysOff(text) == true);
        }

        if (table.IndexOf(Columns.Quantity) is { } quantity)
        {
            SwitchOff(quantity, text => WrittenNumber.Scan(text) is { Numeral.Digits: 0 });
        }
    }

    public bool IsOff(int row) => isOff[row];

    /// <summary>Warns of the rows that are off, with those that they take with them, and gives the others.</summary>
    /// <returns>The index and cells of each row that stays; null if all stay.</returns>
    public List<(int Index, RawRow Row)>? LeaveOut()
    {
        if (causes.Count == 0)
        {
            return null;
        }

        RawRow[] rows = [.. table.Raw.Rows];
        bool isBlockTable = UnitReader.Stating.Any(table.Has) || table.Has(Columns.CostAlpha);
        if (isBlockTable && new[] { Columns.Parent, Columns.Level, Columns.Option }.Any(table.HasValues))
        {
            var nodes = Outline.Read(table);
            SpreadThroughTree(nodes);
            nodes.ForEach(node => KeepCellsOfBlock(node, rows));
            nodes.FindAll(node => node.Parents.Any(IsGone)).ForEach(node => KeepParentsThatStay(node, rows));
        }

        string[] names = [.. table.Rows.Where(row => isOff[row.Index]).Select(NameOf)];
        string verb = names.Length == 1 ? "is" : "are";
        if (names.Length == rows.Length)
        {
            throw Core.ProblemException.InvalidInput(
                $"Every row is switched off by {Prose.Names(causes)}. Switch some on, or name that in -IgnoreColumn.");
        }

        table.Warn($"{Prose.Names(names)} {verb} left out, being switched off by {Prose.Names(causes)}.");
        return [.. rows.Select((row, index) => (index, row)).Where(entry => !isOff[entry.index])];
    }

    /// <summary>Tells by its cells alone whether a row is off, before the table is ready to be read.</summary>
    public static Func<RawRow, bool> OffIn(RawTable table)
    {
        int[] Places(params Column[] columns) =>
            [.. Enumerable.Range(0, table.Headers.Count).Where(index => columns.Any(table.Headers[index].Names))];

        var (sayingOn, sayingOff) = (Places(OnSwitches), Places(Columns.Optional.Dnp));
        return row => sayingOn.Any(index => Cell.Value(row[index]) is { } text && SaysOn(text) == false)
            || sayingOff.Any(index => Cell.Value(row[index]) is { } text && SaysOff(text) == true);
    }

    public static bool IsNotFitted(string text) => Header.KeyOf(text)
        is "dnp" or "dnf" or "dni" or "nf" or "notfitted" or "notinstalled" or "notpopulated"
        or "donotfit" or "donotinstall" or "donotpopulate";

    private static bool? SaysOn(string text) => IsNotFitted(text) ? false : Cell.YesOrNo(text);

    private static bool? SaysOff(string text) => IsNotFitted(text) ? true : Cell.YesOrNo(text);

    private static string NameOf(TableRow row) =>
        Cell.Text(row.Raw(Columns.Name)) is not { } name ? row.Place
        : Cell.Text(row.Raw(Columns.Option)) is { } option ? $"{name} ({option})"
        : name;

    /// <summary>Where some rows are ticked and the others blank, a blank may well mean no.</summary>
    private void ExplainBlanksAmongTicks(int index)
    {
        var cells = table.Raw.Rows.Select(row => Cell.Value(row[index])).Distinct().ToList();
        if (cells.Remove(null) && cells.Count > 0 && cells.TrueForAll(Cell.IsTick))
        {
            string heading = table.Raw.Headers[index].Written;
            table.Account.Explain(index, $"A blank in '{heading}' switches nothing off: write no.");
        }
    }

    private void SwitchOff(int index, Func<string, bool> saysOff)
    {
        bool any = false;
        for (int row = 0; row < isOff.Length; row++)
        {
            if (Cell.Value(table.Raw.Rows[row][index]) is { } text && saysOff(text))
            {
                any = isOff[row] = true;
            }
        }

        if (any)
        {
            causes.Add(table.Raw.Headers[index].Written);
        }
    }

    /// <summary>A group takes its children with it, and goes itself when it has none left.</summary>
    private void SpreadThroughTree(List<OutlineNode> parentsFirst)
    {
        void Remove(OutlineNode node) => node.Rows.ForEach(row => isOff[row.Index] = true);

        foreach (var node in parentsFirst.Where(node => node.Parent is not null && node.Parents.All(IsGone)))
        {
            Remove(node);
        }

        var keepsChild = new HashSet<OutlineNode>();
        foreach (var node in Enumerable.Reverse(parentsFirst))
        {
            if (node.HasChildren && !keepsChild.Contains(node) && !UnitReader.Stating.Any(node.Rows[0].Has))
            {
                Remove(node);
            }

            if (!IsGone(node))
            {
                keepsChild.UnionWith(node.Parents);
            }
        }
    }

    private bool IsGone(OutlineNode node) => node.Rows.TrueForAll(row => isOff[row.Index]);

    private RawRow With(RawRow row, Column column, object? cell)
    {
        var places = Enumerable.Range(0, table.Raw.Headers.Count);
        return new([.. places.Select(index => index == table.IndexOf(column) ? cell : row[index])], row.Number);
    }

    /// <summary>A shared block stays while it serves any block that does.</summary>
    private void KeepParentsThatStay(OutlineNode node, RawRow[] rows)
    {
        var staying = node.Parents.Where(parent => !IsGone(parent)).Select(parent => parent.Name);
        string parents = string.Join($"{Outline.Separator}", staying);
        node.Rows.ForEach(row => rows[row.Index] = With(rows[row.Index], Columns.Parent, parents));
    }

    /// <summary>One option may state the Parent, Quantity or ends for all, which must outlast that option.</summary>
    private void KeepCellsOfBlock(OutlineNode node, RawRow[] rows)
    {
        var staying = node.Rows.FindAll(row => !isOff[row.Index]);
        if (staying.Count == 0 || staying.Count == node.Rows.Count || !node.Rows.Exists(row => row.Has(Columns.Option)))
        {
            return;
        }

        foreach (var column in NetworkReader.Known.Concat([Columns.Parent, Columns.Quantity]).Where(table.Has))
        {
            object? stated = node.Rows.Where(row => row.Has(column))
                .Select(row => row.Raw(column))
                .FirstOrDefault(cell => column != Columns.Quantity || Cell.WholeNumber(cell) != 0);
            if (stated is not null && !staying.Exists(row => row.Has(column)))
            {
                rows[staying[0].Index] = With(rows[staying[0].Index], column, stated);
            }
        }
    }
}

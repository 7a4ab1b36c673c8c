namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>A block as the table lays it out: one row, or one for each of its alternative parts.</summary>
internal sealed class OutlineNode(string name, TableRow firstRow)
{
    public string Name => name;

    public List<TableRow> Rows { get; } = [firstRow];

    public OutlineNode? Parent { get; set; }

    public int Children { get; set; }

    public bool HasChildren => Children > 0;
}

/// <summary>
/// Works out which rows are one block, and which block lies under which, from Name, Option and Parent or Level.
/// </summary>
internal static class Outline
{
    private static readonly StringComparer Names = StringComparer.OrdinalIgnoreCase;

    /// <summary>The blocks, each after its parent and otherwise in the table's order.</summary>
    public static List<OutlineNode> Read(Table table)
    {
        bool hasParents = table.HasValues(Columns.Parent);
        bool hasLevels = table.HasValues(Columns.Level) && !(hasParents && NamesAreUnique(table));
        var nodes = hasLevels ? ByLevel(table, hasParents) : ByName(table, hasParents);
        foreach (var node in nodes)
        {
            node.Parent?.Children += 1;
        }

        return hasParents && !hasLevels ? ParentsFirst(nodes) : nodes;
    }

    private static bool NamesAreUnique(Table table) =>
        table.Rows.GroupBy(row => row.Name, Names).All(alike =>
            alike.Select(row => row.Text(Columns.Option)).Distinct(Names).Count() == alike.Count()
            && alike.Select(row => row.Text(Columns.Parent)).OfType<string>().Distinct(Names).Count() < 2);

    private static List<OutlineNode> ByName(Table table, bool hasParents)
    {
        var nodes = new List<OutlineNode>(table.Rows.Count);
        var byName = new Dictionary<string, OutlineNode>(table.Rows.Count, Names);
        var options = new Dictionary<(OutlineNode, string?), TableRow>();
        foreach (var row in table.Rows)
        {
            string name = row.Name;
            if (name.Length > 0 && byName.TryGetValue(name, out var known))
            {
                AddOption(known, row, options);
            }
            else
            {
                nodes.Add(byName[name] = new(name, row));
            }
        }

        foreach (var node in hasParents ? nodes : [])
        {
            foreach (var row in node.Rows)
            {
                if (row.Text(Columns.Parent) is not { } parent
                    || (!row.Has(Columns.Parent) && !byName.ContainsKey(parent)))
                {
                    continue;
                }

                if (!byName.TryGetValue(parent, out var above))
                {
                    const string Fix = "Add that block, correct the name, or leave the cell blank for a top block.";
                    row.Fault(Columns.Parent, $"is not the name of any row. {Fix}");
                }
                else if ((node.Parent ??= above) != above)
                {
                    const string Fix =
                        "Give separate blocks different names, or lay the tree out by Level, where names may repeat.";
                    string other = $"'{node.Parent.Name}', the parent of another row with this name";
                    row.Fault(Columns.Parent, $"differs from {other}. {Fix}");
                }
            }
        }

        return nodes;
    }

    private static List<OutlineNode> ByLevel(Table table, bool hasParents)
    {
        var nodes = new List<OutlineNode>();
        var above = new Stack<(int Level, OutlineNode Node)>();
        var siblings = new Dictionary<(OutlineNode?, string), OutlineNode>();
        var options = new Dictionary<(OutlineNode, string?), TableRow>();
        var levels = new LevelReader(table);
        foreach (var row in table.Rows)
        {
            int level = levels.Read(row);
            while (above.Count > 0 && above.Peek().Level >= level)
            {
                above.Pop();
            }

            var parent = above.Count > 0 ? above.Peek().Node : null;
            if (hasParents && row.Has(Columns.Parent) && !Names.Equals(row.Text(Columns.Parent), parent?.Name))
            {
                const string Fix = "Names repeat, so the rows must stay in outline order.";
                row.Fault(Columns.Parent, $"is not the block that Level puts above this row. {Fix}");
            }

            var key = (parent, row.Name.ToUpperInvariant());
            if (siblings.TryGetValue(key, out var node) && row.Has(Columns.Option) && node.Rows[0].Has(Columns.Option))
            {
                AddOption(node, row, options);
            }
            else
            {
                nodes.Add(siblings[key] = node = new(row.Name, row) { Parent = parent });
            }

            above.Push((level, node));
        }

        return nodes;
    }

    private static void AddOption(OutlineNode node, TableRow row, Dictionary<(OutlineNode, string?), TableRow> options)
    {
        options[(node, node.Rows[0].Text(Columns.Option)?.ToUpperInvariant())] = node.Rows[0];
        var key = (node, row.Text(Columns.Option)?.ToUpperInvariant());
        if (options.TryGetValue(key, out var twin))
        {
            const string Fix = "Give separate blocks different names, and alternative parts a different Option each. "
                + "If another column holds the names, add -Column @{Name='header'}.";
            row.Fault(Columns.Name, $"is a duplicate of {twin.Place.ToLowerInvariant()}. {Fix}");
        }

        options[key] = row;
        node.Rows.Add(row);
    }

    private static List<OutlineNode> ParentsFirst(List<OutlineNode> nodes)
    {
        var ordered = new List<OutlineNode>(nodes.Count);
        var placed = new HashSet<OutlineNode>();
        var path = new List<OutlineNode>();
        foreach (var start in nodes)
        {
            path.Clear();
            var node = start;
            for (; node is not null && placed.Add(node); node = node.Parent)
            {
                path.Add(node);
            }

            if (node is not null && path.IndexOf(node) is >= 0 and var loop)
            {
                string cycle = Prose.Names([.. path.Skip(loop).Select(member => member.Name)], 20);
                node.Rows[0].Fault(Columns.Parent, $"makes a cycle of {cycle}. A block can't lie under itself.");
            }

            path.Reverse();
            ordered.AddRange(path);
        }

        return ordered;
    }
}

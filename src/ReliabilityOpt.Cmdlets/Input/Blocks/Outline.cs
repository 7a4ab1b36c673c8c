namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>A block as the table lays it out: one row, or one for each of its alternative parts.</summary>
internal sealed class OutlineNode(string name, TableRow firstRow)
{
    public string Name => name;

    public List<TableRow> Rows { get; } = [firstRow];

    /// <summary>None for a top block, and several for a shared one.</summary>
    public OutlineNode[] Parents { get; set; } = [];

    public OutlineNode? Parent => Parents.Length == 0 ? null : Parents[0];

    public int Children { get; set; }

    public bool HasChildren => Children > 0;
}

/// <summary>
/// Works out which rows are one block, and which block lies under which, from Name, Option and Parent or Level.
/// </summary>
internal static class Outline
{
    /// <summary>Parts the parents of a shared block.</summary>
    public const char Separator = ';';

    private static readonly StringComparer Names = StringComparer.OrdinalIgnoreCase;

    /// <summary>The blocks, each after its parent and otherwise in the table's order.</summary>
    public static List<OutlineNode> Read(Table table)
    {
        bool hasParents = table.HasValues(Columns.Parent);
        bool hasLevels = table.HasValues(Columns.Level) && !(hasParents && NamesAreUnique(table));
        var nodes = hasLevels ? ByLevel(table, hasParents) : ByName(table, hasParents);
        foreach (var node in nodes)
        {
            Array.ForEach(node.Parents, parent => parent.Children++);
        }

        return hasParents && !hasLevels ? ParentsFirst(nodes) : nodes;
    }

    /// <summary>The names that a Parent cell lists.</summary>
    public static string[] NamesIn(string cell) =>
        [.. cell.Split(Separator).Select(name => name.Trim()).Where(name => name.Length > 0).Distinct(Names)];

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

                string[] names = byName.ContainsKey(parent) ? [parent] : NamesIn(parent);
                if (names.Length == 0 || !Array.TrueForAll(names, byName.ContainsKey))
                {
                    string fix = Array.TrueForAll(NamesIn(parent.Replace(',', Separator)), byName.ContainsKey)
                        ? "For a block that serves several, part their names with a semicolon, as in A;B."
                        : "Add that block, correct the name, or leave the cell blank for a top block.";
                    string unknown = Prose.Names(Array.FindAll(names, name => !byName.ContainsKey(name)));
                    string fault = names.Length > 1 ? $"lists {unknown}, which is" : "is";
                    row.Fault(Columns.Parent, $"{fault} not the name of any row. {fix}");
                    continue;
                }

                var above = Array.ConvertAll(names, name => byName[name]);
                if (node.Parent is null)
                {
                    node.Parents = above;
                }
                else if (above.Length != node.Parents.Length || above.Except(node.Parents).Any())
                {
                    const string Fix =
                        "Give separate blocks different names, or lay the tree out by Level, where names may repeat. "
                        + "One block that serves several has one row, with its parents as A;B.";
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
                nodes.Add(siblings[key] = node = new(row.Name, row) { Parents = parent is null ? [] : [parent] });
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
        var (placed, seen) = (new HashSet<OutlineNode>(), new HashSet<OutlineNode>());
        var path = new List<(OutlineNode Node, int ParentsSeen)>();
        foreach (var start in nodes.Where(seen.Add))
        {
            for (path.Add((start, 0)); path is [.., var (node, next)];)
            {
                path[^1] = (node, next + 1);
                if (next == node.Parents.Length)
                {
                    path.RemoveAt(path.Count - 1);
                    placed.Add(node);
                    ordered.Add(node);
                }
                else if (node.Parents[next] is var parent && seen.Add(parent))
                {
                    path.Add((parent, 0));
                }
                else if (!placed.Contains(parent) && !parent.Rows[0].IsFaulty)
                {
                    var loop = path.Select(step => step.Node).SkipWhile(member => member != parent);
                    string cycle = Prose.Names([.. loop.Select(member => member.Name)], 20);
                    parent.Rows[0].Fault(Columns.Parent, $"makes a cycle of {cycle}. A block can't lie under itself.");
                }
            }
        }

        return ordered;
    }
}

using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads a list of stages, a tree of blocks or a network.</summary>
internal static class BlockReader
{
    private static readonly Column[] Layout =
        [Columns.Name, Columns.Parent, Columns.Level, Columns.Option, Columns.Structure, Columns.Quantity];

    public static BlockTable Tree(Table table, BlockOptions options)
    {
        var units = new UnitReader(table, options.MissionTime);
        var arrangements = new ArrangementReader(table, options);
        var parts = new PartReader(table, options, units, arrangements);
        parts.RequireColumns();
        RowNames.Require(table, choosesParts: !options.IsDesign);
        BlockWarnings.ExplainUnmodelled(table);

        // Units that a solver does not use get a warning of their own.
        table.Expect([.. Layout, .. parts.Known], passedOver: [Columns.UnitCount, .. NetworkReader.Known]);
        var nodes = ReadOutline(table);
        var networks = new NetworkReader(table, options, nodes);
        var (builder, groupReader) = (new Block.Builder(networks.ReadTop()), new GroupReader(table, options, networks));
        var groups = new Dictionary<OutlineNode, Block>();
        var firstRows = new List<int>(nodes.Count + 1) { -1 };
        Block[] OtherParents(OutlineNode node) => [.. node.Parents.Skip(1).Select(parent => groups[parent])];
        foreach (var node in nodes)
        {
            var parent = node.Parent is null ? builder.Root : groups[node.Parent];
            var others = node.Parents.Length > 1 ? OtherParents(node) : null;
            int quantity = QuantityOf(node);
            if (node.HasChildren)
            {
                parts.RefuseOnGroup(node);
                var (gate, train) = arrangements.ReadGroup(node, groupReader);
                groups[node] = builder.AddGroup(parent, node.Name, gate, quantity, train, others);
            }
            else
            {
                builder.AddLeaf(parent, node.Name, parts.Read(node, quantity), quantity, others);
            }

            CheckInherited(table, node, options.MissionTime);
            firstRows.Add(node.Rows[0].Index);
        }

        table.ThrowIfFaulty();
        arrangements.Report(nodes);
        networks.Report(arrangements.IsSeries);
        bool readsUnits = options.IsDesign || arrangements.HasCounts;
        BlockWarnings.WarnOfQuantityAsUnits(table, parts.WithDoubtfulQuantity, readsUnits);
        var blocks = new BlockTable(table, builder.Build(table.Context), firstRows, options, units, arrangements);
        BlockWarnings.Give(blocks);
        return blocks;
    }

    private static List<OutlineNode> ReadOutline(Table table)
    {
        var nodes = Outline.Read(table);

        // A wrong parent makes a group look like a leaf, whose blank cells would then bury the real fault.
        if (table.HasValues(Columns.Parent) || table.HasValues(Columns.Level))
        {
            table.ThrowIfFaulty();
        }

        return nodes;
    }

    /// <summary>A child does not inherit its parent's MissionTime, which must then not be dropped in silence.</summary>
    private static void CheckInherited(Table table, OutlineNode node, double? missionTime)
    {
        static bool NeedsTime(TableRow row) =>
            !new[] { Columns.MissionTime, Columns.Reliability, Columns.Unreliability, Columns.CostAlpha }.Any(row.Has);

        if (node.Parent?.Rows[0] is { } parent && !table.IsResult
            && parent.Number(Columns.MissionTime) is { } hours && hours != missionTime && node.Rows.Exists(NeedsTime))
        {
            parent.Fault(
                Columns.MissionTime,
                $"is not passed down to the blocks under it. Repeat it on each of their rows.",
                ErrorKind.NotSupported);
        }
    }

    /// <summary>Quantity belongs to the block, so it need stand on only one of its options.</summary>
    private static int QuantityOf(OutlineNode node)
    {
        int? quantity = null;
        foreach (var row in node.Rows)
        {
            if (row.Count(Columns.Quantity) is { } own && (quantity ??= own) != own)
            {
                const string Fix = "Quantity counts copies of the whole block, so give one value.";
                row.Fault(Columns.Quantity, $"differs from the {quantity} of another option. {Fix}");
            }
        }

        return quantity ?? 1;
    }
}

using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Blocks;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads a list of stages or a tree of blocks.</summary>
internal static class BlockReader
{
    private static readonly Column[] Layout = [Columns.Name, Columns.Parent, Columns.Level, Columns.Option, Columns.Structure, Columns.Quantity];

    /// <summary>A list of stages in series; a tree is refused.</summary>
    public static BlockTable Stages(Table table, BlockOptions options) => Read(table, options, allowTree: false);

    /// <summary>A tree, or a list of stages.</summary>
    public static BlockTable Tree(Table table, BlockOptions options) => Read(table, options, allowTree: true);

    private static BlockTable Read(Table table, BlockOptions options, bool allowTree)
    {
        var units = new UnitReader(table, options.MissionTime);
        var parts = new PartReader(table, options, units);
        table.Require(Columns.Name);
        table.Expect([.. Layout, .. parts.Known]);
        parts.RequireColumns();

        var nodes = Outline.Read(table);
        if (!allowTree && nodes.Find(node => node.Parent is not null) is { } child)
        {
            throw ProblemException.NotSupported(
                $"The table is a tree ('{child.Name}' lies under '{child.Parent!.Name}'), and this cmdlet takes only stages in series. Use Invoke-HierarchicalAllocation.");
        }

        // A wrong parent makes a group look like a leaf, whose blank cells would then bury the real fault.
        if (table.HasValues(Columns.Parent) || table.HasValues(Columns.Level))
        {
            table.ThrowIfFaulty();
        }

        var builder = new Block.Builder();
        var groups = new Dictionary<OutlineNode, Block>();
        var firstRows = new List<int>(nodes.Count + 1) { -1 };
        foreach (var node in nodes)
        {
            var parent = node.Parent is null ? builder.Root : groups[node.Parent];
            if (node.HasChildren)
            {
                groups[node] = builder.AddGroup(parent, node.Name, KindOfGroup(node, parts), QuantityOf(node));
            }
            else
            {
                builder.AddLeaf(parent, node.Name, parts.Read(node), QuantityOf(node));
            }

            CheckInherited(table, node, options.MissionTime);
            firstRows.Add(node.Rows[0].Index);
        }

        table.ThrowIfFaulty();
        if (options.MissionTime is not null && !units.UsedTime)
        {
            table.Warn($"-MissionTime changes nothing here, since no row gives a failure rate or a life.");
        }

        WarnOfWhatIsLeftOut(table, options);
        var system = builder.Build();
        if (!table.IsResult && system.Blocks.Where(block => block is { Quantity: > 1, Parent: { Kind: BlockKind.Parallel, Children.Count: 1 } }).Select(system.LabelOf).ToArray() is [_, ..] lone)
        {
            table.Warn($"The copies of {Prose.Names(lone)} are in series, as Quantity always is, so nothing backs them up. For parallel ones, use Units or list each copy as a child.");
        }

        return new(table, system, firstRows, options, units);
    }

    /// <summary>A child does not inherit its parent's MissionTime, which must then not be dropped in silence.</summary>
    private static void CheckInherited(Table table, OutlineNode node, double? missionTime)
    {
        if (node.Parent is { } parent && !table.IsResult && parent.Rows[0].Number(Columns.MissionTime) is { } hours && hours != missionTime
            && node.Rows.Exists(row => !row.Has(Columns.MissionTime) && !row.Has(Columns.Reliability) && !row.Has(Columns.Unreliability) && !row.Has(Columns.CostAlpha)))
        {
            parent.Rows[0].Fault(Columns.MissionTime, $"is not passed down to the blocks under it. Repeat it on each of their rows.", ErrorKind.NotSupported);
        }
    }

    private static void WarnOfWhatIsLeftOut(Table table, BlockOptions options)
    {
        foreach (var column in table.IsResult ? [] : new[] { Columns.DutyCycle, Columns.OperatingTime, Columns.Parts }.Where(table.HasValues))
        {
            string advice = column == Columns.Parts ? "For copies in series, use Quantity" : "For a part that runs only some of the time, give its hours in a MissionTime column";
            table.Warn($"The column '{table.Bind(column)!.Heading}' is not used here. {advice}.");
        }

        if (DesignReader.TotalledColumns(table).Select(limit => limit.Name).Where(name => !options.Limits.Any(limit => Columns.Resource(limit.Name).Keys.Contains(Header.KeyOf(name)))).ToArray() is [_, ..] lifted)
        {
            table.Warn($"These rows were solved with a -Limit on {Prose.Names(lifted)}, which no longer applies.");
        }
    }

    private static BlockKind KindOfGroup(OutlineNode node, PartReader parts)
    {
        var row = node.Rows[0];
        if (node.Rows.Count > 1)
        {
            node.Rows[1].Fault(Columns.Name, $"is a duplicate of a block that has children. Only parts can have options.");
        }

        parts.RefuseOnGroup(row);
        var structure = StructureWords.Read(row);
        if (structure is StructureWord.KOutOfN or StructureWord.Standby)
        {
            row.Fault(Columns.Structure, $"is for identical units in one row. A block with children must be Series or Parallel.", ErrorKind.NotSupported);
        }

        return structure == StructureWord.Parallel ? BlockKind.Parallel : BlockKind.Series;
    }

    /// <summary>Quantity belongs to the block, so it need stand on only one of its options.</summary>
    private static int QuantityOf(OutlineNode node)
    {
        int? quantity = null;
        foreach (var row in node.Rows)
        {
            if (row.Count(Columns.Quantity) is { } own && (quantity ??= own) != own)
            {
                row.Fault(Columns.Quantity, $"differs from the {quantity} of another option. Quantity counts copies of the whole block, so give one value.");
            }
        }

        return quantity ?? 1;
    }
}

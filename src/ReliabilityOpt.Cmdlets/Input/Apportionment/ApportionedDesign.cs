using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The blocks among which a goal is shared, and the table row of each.</summary>
/// <param name="Rows">By block index; −1 for the root.</param>
internal sealed record ApportionedDesign(SystemDesign Design, int[] Rows)
{
    private static readonly Column[] Counts = [Columns.UnitCount, Columns.Required];

    /// <param name="read">The columns that the method reads.</param>
    /// <param name="passedOver">Those of other methods.</param>
    public static ApportionedDesign Read(Table table, BlockOptions options, Column[] read, Column[] passedOver) =>
        options.Terminals is not null || HasStructure(table)
            ? OfBlocks(table, options with { LayoutBeside = [.. read, .. passedOver] })
            : OfList(table, read, passedOver);

    /// <summary>A plain list has no use for the other columns of a block table, or for their rules.</summary>
    private static bool HasStructure(Table table)
    {
        bool CountsUnits(Header header, int index) =>
            (header.Names(Columns.Structure) || header.Names(Columns.Optional.Redundancy))
            && table.Raw.Rows.Exists(row =>
                Cell.Value(row[index]) is { } text && RedundancyNotation.Parse(text) is { HasCount: true });

        return table.HasValues(Columns.Parent)
            || table.Rows.Select(row => row.Text(Columns.Level)).Distinct().Count() > 1
            || table.Rows.Any(row => Counts.Any(column => row.Count(column) is not (null or 1)))
            || (table.Has(Columns.From) && table.Has(Columns.To))
            || table.Raw.Headers.Where(CountsUnits).Any();
    }

    private static ApportionedDesign OfList(Table table, Column[] read, Column[] passedOver)
    {
        RowNames.Require(table);
        table.Expect(read, [.. passedOver, .. Counts, Columns.Level]);
        var named = new Dictionary<string, TableRow>(StringComparer.OrdinalIgnoreCase);
        var builder = new Block.Builder();
        Part[] single = [new()];
        foreach (var row in table.Rows)
        {
            if (named.TryGetValue(row.Name, out var first))
            {
                const string Fix = "Give each subsystem one row, with a Quantity for identical copies.";
                row.Fault(Columns.Name, $"is a duplicate of {first.Place}. {Fix}");
            }
            else
            {
                named[row.Name] = row;
            }

            builder.AddLeaf(builder.Root, row.Name, single, row.Count(Columns.Quantity) ?? 1);
        }

        var design = SystemDesign.Of(builder.Build(), _ => [new(single[0], 1)]);
        return new(design, [.. Enumerable.Range(-1, table.Rows.Count + 1)]);
    }

    private static ApportionedDesign OfBlocks(Table table, BlockOptions options)
    {
        var (blocks, design) = DesignReader.Read(table, options);
        foreach (var leaf in blocks.System.Leaves.Where(leaf => design[leaf].Count > 1))
        {
            const string Fix = "Give each part a row of its own under a Parallel block.";
            blocks.RowOf(leaf).Fault(
                $"its units are of several parts, but get one goal. {Fix}", ErrorKind.NotSupported);
        }

        table.ThrowIfFaulty();
        int RowOf(Block block) => design[block] is [var fitted] ? fitted.Part.Tag : blocks.FirstRows[block.Index];
        return new(design, [.. blocks.System.Blocks.Select(RowOf)]);
    }
}

using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads a design as the items that are fitted in it, which set the demand for spares.</summary>
internal static class FittedUnits
{
    private static readonly Column[] Telling =
        [Columns.UnitCount, Columns.Parent, Columns.Level, Columns.Structure, Columns.Required];

    /// <summary>Which units are owned makes no difference to how often they fail.</summary>
    public static Column[] OfUpgrade =>
        [Columns.Owned, UsageReader.Removed, UsageReader.OwnedUnreliability, UsageReader.OwnedUnavailability];

    /// <summary>The columns that describe a design's blocks, and mean nothing once its units are counted.</summary>
    public static Column[] OfBlocks(Table table) =>
    [
        .. Telling, .. CurveReader.Known, .. NetworkReader.Known, Columns.MinUnits, Columns.MaxUnits,
        Columns.SwitchReliability, Columns.CommonCause, Columns.Dormancy, Columns.DormantFailureRate, Columns.Crews,
        Columns.Optional.Redundancy, .. OfUpgrade,
        .. DesignReader.TotalledColumns(table).Select(limit => Columns.Resource($"Standby {limit.Name}")),
    ];

    /// <summary>The heading of a column that makes the table a design; null if it is a plain list.</summary>
    public static string? EvidenceIn(Table table)
    {
        var notation = new NotationColumns(table);
        return Array.Find(Telling, table.HasValues) is { } column
            ? table.Bind(column)!.Heading
            : table.Rows.SelectMany(row => notation.Read(row).Cells).FirstOrDefault()?.Heading;
    }

    /// <summary>An item for each part that is fitted. Like parts of one name in several blocks are one item.</summary>
    public static List<ItemRows> Read(Table table, DemandReader demands)
    {
        bool isRepaired = RepairReader.WasUsedFor(table);
        var options = new BlockOptions { Availability = isRepaired, MissionTime = UnitReader.AnyTime };
        var (blocks, design) = DesignReader.Read(table, options);
        var parts = blocks.System.Leaves
            .SelectMany(leaf => design[leaf], (leaf, units) => new FittedPart(leaf, units, blocks.RowOf(units.Part)))
            .Where(part => part.Leaf.Copies > 0 && !part.Fitting.Part.IsWire)
            .OrderBy(part => part.Row.Index)
            .GroupBy(part => (part.Key, part.Cost, demands.StatedRate(part.Row)))
            .ToList();
        var namesakes = parts.ToLookup(alike => alike.Key.Key);
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return parts.ConvertAll(alike =>
        {
            var first = alike.First();
            string name = namesakes[alike.Key.Key].Count() == 1
                ? first.Leaf.Name
                : Output.CarriedColumns.Unique(blocks.System.LabelOf(first.Leaf), taken);
            return new ItemRows(name, [.. alike.Select(part => part.Row)])
            {
                Quantity = alike.Sum(part => part.Leaf.Copies * part.Fitting.Units),
                Running = alike.Sum(part => part.Leaf.Copies * part.Running(demands.StatedRate(part.Row))),
                Cost = first.Cost,
                Bought = first.Fitting.Part.Curve is null ? null : first.Fitting.Unit,
            };
        });
    }

    private sealed record FittedPart(Block Leaf, Fitting Fitting, TableRow Row)
    {
        public string Key => ItemRows.KeyOf(Row).ToUpperInvariant();

        public decimal? Cost => Row.Has(Columns.Cost) ? Fitting.UnitCost : null;

        /// <summary>A waiting standby unit counts for its dormancy.</summary>
        public double Running(double? rate) =>
            Fitting.Part.Structure == nameof(UnitStructure.Standby) && Fitting.Units > Fitting.Part.Required
                ? Fitting.Part.Required + ((Fitting.Units - Fitting.Part.Required) * DormancyReader.Share(Row, rate))
                : Fitting.Units;
    }
}

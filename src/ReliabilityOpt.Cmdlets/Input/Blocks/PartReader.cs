using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads the parts that a leaf may be built from, a row each.</summary>
internal sealed class PartReader(Table table, BlockOptions options, UnitReader units, ArrangementReader arrangements)
{
    private static readonly Column[] Bounds = [Columns.MinUnits, Columns.MaxUnits];

    private readonly UsageReader usage = new(table, options);
    private readonly bool isLayout = options.LayoutBeside is not null;
    private readonly bool hasCurves = options.LayoutBeside is null && CurveReader.Known.Any(table.Has);
    private readonly RepairReader? repairs = options.Availability ? new(table, units) : null;

    public Column[] Known =>
    [
        .. repairs?.ColumnsUsed ?? units.ColumnsUsed, .. DormancyReader.ColumnsUsed(table),
        .. CurveReader.Known, .. Counts, .. usage.ColumnsUsed, .. options.LayoutBeside ?? [],
        .. options.Uncertainty ? [Columns.ErrorFactor] : Array.Empty<Column>(),
        Columns.Cost, Columns.SwitchReliability, Columns.CommonCause,
    ];

    /// <summary>The leaves read so far whose Quantity is probably meant as their number of units.</summary>
    public List<string> WithDoubtfulQuantity { get; } = [];

    private Column[] Counts =>
        options.IsDesign ? [Columns.Required, .. Bounds, Columns.UnitCount] : [Columns.Required, .. Bounds];

    /// <summary>A count of units, within the limit.</summary>
    public static int? UnitCount(TableRow row, Column column)
    {
        int? count = row.Count(column);
        if (count > Limits.UnitsPerBlock)
        {
            const string Limit = "the limit on the units of a block";
            row.Fault(column, $"is above {Limits.UnitsPerBlock:N0}, {Limit}.", ErrorKind.LimitExceeded);
        }

        return count;
    }

    public void RequireColumns()
    {
        if (isLayout)
        {
            return;
        }

        repairs?.RequireColumns();
        units.RequireColumns(Columns.CostAlpha);
        usage.RequireColumns();
        if (options.MinUnits > options.MaxUnits)
        {
            throw ProblemException.InvalidInput($"-MinUnits {options.MinUnits} is above -MaxUnits {options.MaxUnits}.");
        }

        if (Math.Max(options.MinUnits ?? 0, options.MaxUnits ?? 0) > Limits.UnitsPerBlock)
        {
            throw ProblemException.LimitExceeded(
                $"-MinUnits or -MaxUnits is above {Limits.UnitsPerBlock:N0}, the limit on the units of a block.");
        }
    }

    public Part[] Read(OutlineNode leaf, int quantity)
    {
        var parts = new Part[leaf.Rows.Count];
        bool someAreUnstated = false;
        bool isDoubtful = false;
        for (int option = 0; option < parts.Length; option++)
        {
            var row = leaf.Rows[option];
            var arrangement = arrangements.ReadPart(leaf, row);
            parts[option] = arrangement.Structure == UnitStructure.Link ? Wire(row) : Read(row, arrangement);
            someAreUnstated |= !arrangement.IsStated;
            isDoubtful |= quantity > 1 && MayMeanUnits(row, arrangement);
        }

        usage.AddTiers(parts, leaf.Rows);
        if (isDoubtful && !(options.IsDesign && leaf.Rows.Exists(row => row.Has(Columns.UnitCount))))
        {
            WithDoubtfulQuantity.Add(leaf.Name);
        }

        if (someAreUnstated && parts.Length > 1 && parts.Any(part => part.Required != parts[0].Required))
        {
            const string Fix = "A blank means 1: repeat the value on each row if it is meant for all.";
            table.Warn($"Required is blank for some options of a block and above 1 for others. {Fix}");
        }

        return parts;
    }

    /// <summary>Notes the cells of a block with children that only a part can have.</summary>
    public void RefuseOnGroup(OutlineNode group)
    {
        var row = group.Rows[0];
        if (group.Rows.Count > 1)
        {
            const string Fix = "Only parts can have options.";
            group.Rows[1].Fault(Columns.Name, $"is a duplicate of a block that has children. {Fix}");
        }

        var own = units.StatedIn(row) ?? (isLayout ? null
            : Array.Find(CurveReader.Known, column => column != Columns.CostModel && row.Has(column))
                ?? usage.Resources.Prepend(Columns.Cost).FirstOrDefault(column => row.Amount(column) > 0));
        if (own is not null)
        {
            const string Fix = "Clear a roll-up; move a part to a child row.";
            row.Fault(own, $"is ambiguous on a block with children: a roll-up of them, or a part of its own? {Fix}");
        }

        repairs?.RefuseOnGroup(row);
        if (options.Upgrade && row.Count(Columns.Owned) > 0)
        {
            Refuse(row, Columns.Owned, "counts the units of a part. Give it on the leaves, for each copy.");
        }

        if (DormancyReader.IsStated(row) && DormancyReader.ColumnsUsed(table).Length > 0)
        {
            table.Warn($"The dormancy of a block with children is not passed down. Give it on each standby row.");
        }

        bool IsZero(Column column) =>
            row.Count(column) == 0 && (column == Columns.MaxUnits || column == Columns.UnitCount);
        var ofUnits = Array.Find(Counts, IsZero)
            ?? (row.Chance(Columns.CommonCause)?.Works > 0 ? Columns.CommonCause : null)
            ?? (row.Chance(Columns.SwitchReliability)?.Fails > 0 ? Columns.SwitchReliability : null);
        if (ofUnits is not null)
        {
            const string Fix = "Move it to the leaves, or list each copy as a child.";
            Refuse(row, ofUnits, $"applies to the identical units of a leaf, not to a block with children. {Fix}");
        }
    }

    private static void Refuse(TableRow row, Column column, string complaint) =>
        row.Fault(column, $"{complaint}", ErrorKind.NotSupported);

    /// <summary>
    /// Whether the row speaks of redundancy, and has nothing but Quantity or notation to count its units.
    /// </summary>
    private bool MayMeanUnits(TableRow row, Arrangement arrangement) =>
        arrangement.Required > 1 || arrangement.Count > 1
            ? options.IsDesign || !Bounds.Any(row.Has)
            : options.IsDesign && arrangement is { IsStated: true, Count: null }
                && (row.Has(Columns.Structure) || arrangement.Structure == UnitStructure.Standby);

    private Part Read(TableRow row, Arrangement arrangement)
    {
        var curve = hasCurves ? CurveReader.Read(row) : null;
        int? least = UnitCount(row, Columns.MinUnits) ?? options.MinUnits;
        int? most = UnitCount(row, Columns.MaxUnits) ?? options.MaxUnits;
        if (least is null && most is null && !options.IsDesign)
        {
            least = most = arrangement.Count;
        }

        var repaired = repairs?.Read(row, arrangement);
        var model = repaired?.Model ?? FailureModelReader.Read(row, arrangement, units);
        var part = new Part
        {
            Tag = row.Index,
            Option = row.Text(Columns.Option),
            Structure = arrangement.Structure.ToString(),
            Model = model,
            Curve = curve,
            Unit = repaired?.Unit ?? (curve is null && !isLayout ? units.Required(row, model) : default),
            RepairTime = repaired?.Hours,
            Cost = curve is null && !isLayout ? CostOf(row) : 0,
            Usage = usage.Read(row),
            MinUnits = least ?? 0,
            MaxUnits = most,
        };
        if (curve is not null && !table.IsResult && !options.IsDesign
            && (row.Has(Columns.Cost) || units.StatedIn(row) is not null))
        {
            const string Unused = "so the values given beside the curve are not used";
            table.Warn($"Rows with a cost curve have their cost and reliability chosen by the solver, {Unused}.");
        }

        Check(row, part);
        return part;
    }

    private Part Wire(TableRow row)
    {
        bool isPerfect = row.Chance(Columns.Reliability)?.Fails == 0 || row.Chance(Columns.Unreliability)?.Works == 0;
        var own = (isPerfect ? null : units.StatedIn(row))
            ?? usage.Resources.Prepend(Columns.Cost).FirstOrDefault(column => row.Amount(column) > 0);
        if (own is not null)
        {
            const string Fix = "Clear it, or clear Structure if this is a part.";
            row.Fault(own, $"does not suit a Link, which is a wire that never fails and costs nothing. {Fix}");
        }

        return Part.Wire(row.Index, usage.Resources.Length) with { RepairTime = repairs is null ? null : 1 };
    }

    private decimal CostOf(TableRow row) =>
        row.Amount(Columns.Cost) ?? (options.IsDesign ? 0 : row.Missing(Columns.Cost, 0m));

    private void Check(TableRow row, Part part)
    {
        if (part.MaxUnits < Math.Max(part.LeastUnits, 1) && !options.IsDesign)
        {
            string cap = row.Has(Columns.MaxUnits) ? "MaxUnits" : "-MaxUnits";
            string floor = part.MinUnits <= part.Required ? "Required"
                : row.Has(Columns.MinUnits) ? "MinUnits"
                : "-MinUnits";
            const string Fix = "Raise it, or remove the row.";
            row.Fault($"{cap} is {part.MaxUnits}, below the {part.LeastUnits} of {floor}. {Fix}");
        }
    }
}

using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads the parts that a leaf may be built from, a row each.</summary>
internal sealed class PartReader(Table table, BlockOptions options, UnitReader units)
{
    private static readonly Column[] Counts = [Columns.Required, Columns.MinUnits, Columns.MaxUnits];

    private readonly Column[] resources = [.. options.Limits.Select(limit => Columns.Resource(limit.Name))];
    private readonly bool hasCurves = CurveReader.Known.Any(table.Has);

    public Column[] Known =>
    [
        .. UnitReader.Known, .. CurveReader.Known, .. Counts, Columns.Cost, Columns.SwitchReliability, Columns.CommonCause,
        .. options.IsDesign ? [Columns.UnitCount] : Array.Empty<Column>(),
    ];

    public void RequireColumns()
    {
        table.Require([.. UnitReader.Stating, Columns.CostAlpha]);
        foreach (var resource in resources.Where(resource => !table.Has(resource)))
        {
            throw table.Missing($"a column called {resource.Name}, since -Limit names it", resource);
        }

        if (resources.GroupBy(resource => table.Bind(resource)!.Heading).FirstOrDefault(alike => alike.Count() > 1) is { } twice)
        {
            throw ProblemException.InvalidInput($"-Limit names the column '{twice.Key}' twice. Keep one entry.");
        }

        if (options.MinUnits > options.MaxUnits)
        {
            throw ProblemException.InvalidInput($"-MinUnits {options.MinUnits} is above -MaxUnits {options.MaxUnits}.");
        }

        if (Math.Max(options.MinUnits ?? 0, options.MaxUnits ?? 0) > Limits.UnitsPerBlock)
        {
            throw ProblemException.LimitExceeded($"-MinUnits or -MaxUnits is above {Limits.UnitsPerBlock:N0}, the limit on the units of a block.");
        }
    }

    /// <summary>A count of units, within the limit.</summary>
    public static int? UnitCount(TableRow row, Column column)
    {
        int? count = row.Count(column);
        if (count > Limits.UnitsPerBlock)
        {
            row.Fault(column, $"is above {Limits.UnitsPerBlock:N0}, the limit on the units of a block.", ErrorKind.LimitExceeded);
        }

        return count;
    }

    public Part[] Read(OutlineNode leaf)
    {
        var parts = new Part[leaf.Rows.Count];
        for (int option = 0; option < parts.Length; option++)
        {
            parts[option] = Read(leaf.Rows[option]);
        }

        if (parts.Length > 1 && parts.Any(part => part.Required != parts[0].Required) && leaf.Rows.Exists(row => !row.Has(Columns.Required) && !row.Has(Columns.Structure)))
        {
            table.Warn($"Required is blank for some options of a block and above 1 for others. A blank means 1: repeat the value on each row if it is meant for all.");
        }

        return parts;
    }

    /// <summary>Notes the cells of a block with children that only a part can have.</summary>
    public void RefuseOnGroup(TableRow row)
    {
        var own = units.StatedIn(row) ?? Array.Find(CurveReader.Known, column => column != Columns.CostModel && row.Has(column))
            ?? resources.Prepend(Columns.Cost).FirstOrDefault(column => row.Amount(column) > 0);
        if (own is not null)
        {
            row.Fault(own, $"is ambiguous on a block with children: a roll-up of them, or a part of its own? Clear a roll-up; move a part to a child row.");
        }

        var ofUnits = Array.Find([.. Counts, .. options.IsDesign ? [Columns.UnitCount] : Array.Empty<Column>()], column => row.Count(column) is > 1 || (column == Columns.MaxUnits || column == Columns.UnitCount) && row.Count(column) == 0)
            ?? (row.Chance(Columns.CommonCause)?.Works > 0 ? Columns.CommonCause : row.Chance(Columns.SwitchReliability)?.Fails > 0 ? Columns.SwitchReliability : null);
        if (ofUnits is not null)
        {
            row.Fault(ofUnits, $"applies to the identical units of a leaf, not to a block with children. Move it to the leaves, or list each copy as a child.", ErrorKind.NotSupported);
        }
    }

    private Part Read(TableRow row)
    {
        var curve = hasCurves ? CurveReader.Read(row) : null;
        int required = UnitCount(row, Columns.Required) ?? 1;
        var part = new Part
        {
            Tag = row.Index,
            Option = row.Text(Columns.Option),
            Required = required,
            Structure = StructureOf(row, required),
            Curve = curve,
            Unit = curve is null ? units.Required(row) : default,
            Cost = curve is not null ? 0 : row.Amount(Columns.Cost) ?? (options.IsDesign ? 0 : row.Missing(Columns.Cost, 0m)),
            Usage = resources.Length == 0 ? [] : UsageOf(row),
            MinUnits = UnitCount(row, Columns.MinUnits) ?? options.MinUnits ?? 0,
            MaxUnits = UnitCount(row, Columns.MaxUnits) ?? options.MaxUnits,
            Switch = row.Chance(Columns.SwitchReliability) ?? Probability.Perfect,
            CommonCause = row.Chance(Columns.CommonCause)?.Works ?? 0,
        };
        if (curve is not null && !table.IsResult && !options.IsDesign && (row.Has(Columns.Cost) || units.StatedIn(row) is not null))
        {
            table.Warn($"Rows with a cost curve have their cost and reliability chosen by the solver, so the values given beside the curve are not used.");
        }

        Check(row, part);
        return part;
    }

    private decimal[] UsageOf(TableRow row)
    {
        var usage = new decimal[resources.Length];
        for (int index = 0; index < usage.Length; index++)
        {
            usage[index] = row.Amount(resources[index]) ?? row.Missing(resources[index], 0m);
        }

        return usage;
    }

    private UnitStructure StructureOf(TableRow row, int required)
    {
        var word = StructureWords.Read(row);
        if (word == StructureWord.Series)
        {
            row.Fault(Columns.Structure, $"is for a block with children, and this row has none. Leave it blank; use Quantity for copies in series, and MaxUnits 1 for a part that can't be doubled.");
        }

        if (word == StructureWord.KOutOfN && !row.Has(Columns.Required))
        {
            table.Warn($"A KOutOfN row has no Required, so one working unit is taken to be enough. Give k in Required.");
        }

        return word == StructureWord.Standby ? UnitStructure.Standby
            : word == StructureWord.KOutOfN || required > 1 ? UnitStructure.KOutOfN
            : UnitStructure.Parallel;
    }

    private void Check(TableRow row, Part part)
    {
        if (part.MaxUnits < Math.Max(part.LeastUnits, 1) && !options.IsDesign)
        {
            string cap = row.Has(Columns.MaxUnits) ? "MaxUnits" : "-MaxUnits";
            string floor = part.MinUnits <= part.Required ? "Required" : row.Has(Columns.MinUnits) ? "MinUnits" : "-MinUnits";
            row.Fault($"{cap} is {part.MaxUnits}, below the {part.LeastUnits} of {floor}. Raise it, or remove the row.");
        }

        if (part.Structure != UnitStructure.Standby && part.Switch.Fails > 0)
        {
            row.Fault(Columns.SwitchReliability, $"applies only to standby units. Set Structure to Standby, or clear the cell.", ErrorKind.NotSupported);
        }

        if (part.Structure == UnitStructure.Standby && part.CommonCause > 0)
        {
            row.Fault(Columns.CommonCause, $"applies only to active units. Use Parallel, or clear the cell and add the common cause as a block in series.", ErrorKind.NotSupported);
        }

        if (part.Structure == UnitStructure.Standby && row.Number(Columns.WeibullShape) is { } shape && shape != 1)
        {
            row.Fault(Columns.WeibullShape, $"can't be used in standby, which needs a constant failure rate. Give an MTBF, or use Parallel, which is on the safe side if the switch is perfect.", ErrorKind.NotSupported);
        }
    }
}

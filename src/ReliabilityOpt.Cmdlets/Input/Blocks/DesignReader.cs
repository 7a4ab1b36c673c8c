using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads a finished design: a block table with Units, and with Cost where a part has a curve.</summary>
internal static class DesignReader
{
    /// <summary>How far a stated reliability may lie from its curve's before it counts as out of date.</summary>
    private const double CurveAgreement = 1e-9;

    public static (BlockTable Blocks, SystemDesign Design) Read(Table table, double? missionTime)
    {
        var blocks = BlockReader.Tree(table, new() { MissionTime = missionTime, IsDesign = true, Limits = TotalledColumns(table) });
        var fittings = new Fitting[]?[blocks.System.Blocks.Count];
        var outOfBounds = new List<string>();
        foreach (var leaf in blocks.System.Leaves)
        {
            var fitted = fittings[leaf.Index] = [.. leaf.Parts.Select(part => FittingOf(blocks, leaf, part)).Where(fitting => fitting.Units > 0)];
            if (fitted.Skip(1).FirstOrDefault(fitting => !fitted[0].Part.MixesWith(fitting.Part)) is { Part: { } odd })
            {
                blocks.RowOf(odd).Fault(
                    $"parts can be mixed only in an active block with one Required and no common cause. Set Units to 0 on all options but one.", ErrorKind.NotSupported);
            }

            if (IsOutOfBounds(leaf, fitted))
            {
                outOfBounds.Add(blocks.System.LabelOf(leaf));
            }
        }

        table.ThrowIfFaulty();
        if (outOfBounds.Count > 0)
        {
            table.Warn($"The Units of {Prose.Names(outOfBounds)} are below Required or outside MinUnits and MaxUnits. The design is measured as it stands.");
        }

        return (blocks, new(blocks.System, fittings));
    }

    public static bool IsOutOfBounds(Block leaf, IReadOnlyList<Fitting> fitted) =>
        fitted.Sum(fitting => fitting.Units) is var units
        && (fitted.Any(fitting => units < fitting.Part.LeastUnits || units > fitting.Part.MaxUnits) || (units == 0 && !leaf.MayBeEmpty));

    /// <summary>The limits of the solve that made this design, known by their Total columns, so that those are brought up to date.</summary>
    public static ResourceLimit[] TotalledColumns(Table table) =>
        !table.IsResult ? [] :
        [
            .. table.Raw.Headers.Where(header => header.Text.StartsWith("Total", StringComparison.Ordinal) && header.Key is not ("total" or "totalcost"))
                .Select(header => new ResourceLimit(header.Text["Total".Length..], 0))
                .Where(limit => table.Has(Columns.Resource(limit.Name))),
        ];

    private static Fitting FittingOf(BlockTable blocks, Block leaf, Part part)
    {
        var row = blocks.RowOf(part);
        int? units = PartReader.UnitCount(row, Columns.UnitCount);
        if (leaf.Parts.Count > 1 && !leaf.Parts.Any(other => blocks.RowOf(other).Has(Columns.UnitCount)))
        {
            blocks.RowOf(leaf).Fault($"it has {leaf.Parts.Count} options, and none is chosen. Give Units for those that are fitted, or pipe in a solver's result.");
        }

        units ??= leaf.Parts.Count > 1 ? 0 : blocks.Arrangements.CountOf(row) ?? part.Required;
        if (part.Curve is null || units == 0)
        {
            return new(part, units.Value);
        }

        if (row.Amount(Columns.Cost) is not { } cost)
        {
            row.Fault(Columns.Cost, $"will not do for a part with a cost curve. Give the price paid for one unit, at which the curve is read.");
            return new(part, 0);
        }

        var fitting = new Fitting(part, units.Value, Core.Numerics.Amounts.ToDouble(cost));
        if (row.Read(Columns.Reliability) is { } stated && Math.Abs(stated.Value - fitting.Unit.Works) > stated.Rounding + CurveAgreement)
        {
            blocks.Table.Warn($"Where a part has a cost curve, its reliability is read from the curve at Cost. The Reliability column differs from that, and is not used.");
        }

        if (fitting.CurveCost < part.Curve.MinCost * (1 - CurveAgreement) || fitting.CurveCost > part.Curve.MaxCost * (1 + CurveAgreement))
        {
            row.Fault(Columns.Cost, $"buys a reliability outside MinReliability and MaxReliability. Give a cost from {part.Curve.MinCost:G6} to {part.Curve.MaxCost:G6}.");
        }

        return fitting;
    }
}

using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads a finished design: a block table with Units, and with Cost where a part has a curve.</summary>
internal static class DesignReader
{
    /// <summary>How far a stated reliability may lie from its curve's before it counts as out of date.</summary>
    private const double CurveAgreement = 1e-9;

    public static (BlockTable Blocks, SystemDesign Design) Read(Table table, double? missionTime) =>
        Read(table, new BlockOptions { MissionTime = missionTime });

    public static (BlockTable Blocks, SystemDesign Design) Read(Table table, BlockOptions options)
    {
        options = options with { IsDesign = true, Limits = TotalledColumns(table) };
        var blocks = UncertaintyReader.Apply(BlockReader.Tree(table, options));
        UsageReader.CheckCopies(blocks);
        var fittings = new Fitting[]?[blocks.System.Blocks.Count];
        var outOfBounds = new List<string>();
        foreach (var leaf in blocks.System.Leaves)
        {
            var offered = leaf.Parts.Select(part => FittingOf(blocks, leaf, part));
            var fitted = fittings[leaf.Index] = [.. offered.Where(fitting => fitting.Units > 0)];
            var others = fitted.Skip(1).Select(fitting => fitting.Part);
            if (others.FirstOrDefault(part => !fitted[0].Part.MixesWith(part)) is { } odd)
            {
                const string Fix = "Set Units to 0 on all options but one.";
                string lacking = options.Availability ? "no common cause or Crews" : "no common cause";
                lacking += options.Uncertainty ? ", and whose rates are not uncertain" : "";
                blocks.RowOf(odd).Fault(
                    $"parts can be mixed only in an active block with one Required and {lacking}. {Fix}",
                    ErrorKind.NotSupported);
            }

            if (IsOutOfBounds(leaf, fitted) && !(options.Upgrade && IsKept(fitted)))
            {
                outOfBounds.Add(blocks.System.LabelOf(leaf));
            }
        }

        table.ThrowIfFaulty();
        if (outOfBounds.Count > 0)
        {
            const string Outside = "are below Required or outside MinUnits and MaxUnits";
            table.Warn($"The Units of {Prose.Names(outOfBounds)} {Outside}. The design is measured as it stands.");
        }

        return (blocks, new(blocks.System, fittings));
    }

    public static bool IsOutOfBounds(Block leaf, IReadOnlyList<Fitting> fitted) =>
        fitted.Sum(fitting => fitting.Units) is var units
        && (fitted.Any(fitting => units < fitting.Part.LeastUnits || units > fitting.Part.MaxUnits)
            || (units == 0 && !leaf.MayBeEmpty));

    /// <summary>
    /// The limits of the solve that made this design, known by their Total columns, so that those are brought up to
    /// date.
    /// </summary>
    public static ResourceLimit[] TotalledColumns(Table table) =>
        !table.IsResult ? [] :
        [
            .. table.Raw.Headers.Where(header => header.Text.StartsWith("Total", StringComparison.Ordinal))
                .Where(header => header.Key is not ("" or "total" or "totalcost"))
                .Select(header => new ResourceLimit(header.Text["Total".Length..], 0))
                .Where(limit => table.Has(Columns.Resource(limit.Name))),
        ];

    /// <summary>Whether the leaf works on owned units alone, which an upgrade may keep in any number.</summary>
    private static bool IsKept(Fitting[] fitted) =>
        fitted.All(fitting => fitting.Buy == 0) && Fitting.ReliabilityOf(fitted).Works > 0;

    private static Fitting FittingOf(BlockTable blocks, Block leaf, Part part)
    {
        var row = blocks.RowOf(part);
        int? units = PartReader.UnitCount(row, Columns.UnitCount);
        bool HasUnits(Part option) => blocks.RowOf(option).Has(Columns.UnitCount);
        if (blocks.Options.Upgrade && !part.IsWire && !leaf.Parts.Any(HasUnits))
        {
            // With nothing chosen, the design is the plant as it stands.
            units = part.Owned;
        }
        else if (leaf.Parts.Count > 1 && !leaf.Parts.Any(HasUnits))
        {
            const string Fix = "Give Units for those that are fitted, or pipe in a solver's result.";
            blocks.RowOf(leaf).Fault($"it has {leaf.Parts.Count} options, and none is chosen. {Fix}");
        }

        units ??= leaf.Parts.Count > 1 ? 0 : blocks.Arrangements.CountOf(row) ?? part.Required;
        if (part.Curve is null || units == 0)
        {
            return new(part, units.Value);
        }

        if (row.Amount(Columns.Cost) is not { } cost)
        {
            const string Fix = "Give the price paid for one unit, at which the curve is read.";
            row.Fault(Columns.Cost, $"will not do for a part with a cost curve. {Fix}");
            return new(part, 0);
        }

        var fitting = new Fitting(part, units.Value, Core.Numerics.Amounts.ToDouble(cost));
        if (row.Read(Columns.Reliability) is { } stated
            && Math.Abs(stated.Value - fitting.Unit.Works) > stated.Rounding + CurveAgreement)
        {
            const string Fix = "The Reliability column differs from that, and is not used.";
            blocks.Table.Warn($"Where a part has a cost curve, its reliability is read from the curve at Cost. {Fix}");
        }

        var (least, most) = (part.Curve.MinCost, part.Curve.MaxCost);
        if (fitting.CurveCost < least * (1 - CurveAgreement) || fitting.CurveCost > most * (1 + CurveAgreement))
        {
            const string Outside = "buys a reliability outside MinReliability and MaxReliability";
            row.Fault(Columns.Cost, $"{Outside}. Give a cost from {least:G6} to {most:G6}.");
        }

        return fitting;
    }
}

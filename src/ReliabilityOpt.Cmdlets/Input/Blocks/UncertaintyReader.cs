using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Gives the parts of a block table their doubts, for -Uncertainty.</summary>
internal static class UncertaintyReader
{
    /// <summary>Whether the table is a result that was worked out with -Uncertainty.</summary>
    public static bool WasUsedFor(Table table) =>
        table.IsResult && table.Raw.Headers.Any(header => header.Key is "upperunreliability" or "upperunavailability");

    /// <summary>The same blocks, in which each part whose rate is in doubt has the mean of its model.</summary>
    public static BlockTable Apply(BlockTable blocks)
    {
        var table = blocks.Table;
        if (!blocks.Options.Uncertainty)
        {
            if (WasUsedFor(table) && blocks.Options is { MissionTime: not UnitReader.AnyTime, LayoutBeside: null })
            {
                table.Warn($"These rows were solved with -Uncertainty. Without it, each rate is taken to be its mean.");
            }

            return blocks;
        }

        var system = blocks.System.WithParts(leaf => leaf.Parts.Select(part => WithDoubt(blocks, leaf, part)));
        foreach (var leaf in system.Leaves.Where(leaf => leaf.Parts.Count(part => part.Owned > 0) > 1))
        {
            if (leaf.Parts.FirstOrDefault(part => part is { Owned: > 0, Model: UncertainRate }) is { } mixed)
            {
                const string Fix = "List all owned units under the poorer part.";
                blocks.RowOf(mixed).Fault($"parts with uncertain rates can't be mixed. {Fix}", ErrorKind.NotSupported);
            }
        }

        table.ThrowIfFaulty();
        if (!table.HasValues(Columns.ErrorFactor) && !table.Rows.Any(row => blocks.UnitReader.FieldDataOf(row) is { }))
        {
            const string Fix = "Give an ErrorFactor beside a rate, or Failures and Exposure in its place.";
            table.Warn($"-Uncertainty changes nothing here, since no row says how well its rate is known. {Fix}");
        }

        if (system.Groups.Skip(1).Any(group => blocks.RowOf(group).Has(Columns.ErrorFactor)))
        {
            table.Warn($"The ErrorFactor of a block with children is not used: each part has its own.");
        }

        return blocks with { System = system };
    }

    private static Part WithDoubt(BlockTable blocks, Block leaf, Part part)
    {
        var row = blocks.RowOf(part);
        var fieldData = part.IsWire || part.Curve is not null ? null : blocks.UnitReader.FieldDataOf(row);
        if (part.IsWire || RateDistributionReader.Read(row, fieldData?.Failures) is not { } doubt)
        {
            return part;
        }

        if (part.Curve is not null || blocks.UnitReader.LifeOf(row) is { IsConstant: false })
        {
            string kind = part.Curve is null ? "a Weibull life" : "a cost curve";
            const string Fix = "Clear the cell, or give an MTBF in its place.";
            row.Fault(Columns.ErrorFactor, $"is for a constant rate, not {kind}. {Fix}", ErrorKind.NotSupported);
        }
        else if (CopiedWithBackup(leaf) is { } copied)
        {
            string fault = $"its rate is uncertain, and shared by the copies of '{copied.Name}', which hold redundancy";
            const string Fix = "Leave out -Uncertainty, or give redundant units one row with Units. "
                + "To take the copies' rates as independent, which flatters the system, list each copy.";
            row.Fault($"{fault}. {Fix}", ErrorKind.NotSupported);
        }

        if (part.Unit is not { Works: > 0, Fails: > 0 })
        {
            return part;
        }

        // Free units get no cap, so that the solver can say that they have no best count.
        var model = new UncertainRate(part.Model, part.Unit, doubt, leaf.Copies, blocks.Options.Availability);
        bool isCapped = !blocks.Options.IsDesign && model.MostUnitsTried < Limits.UnitsPerBlock
            && !(model.AlwaysGains && part.Cost == 0 && part.Usage.All(amount => amount == 0));
        int? cap = isCapped ? Math.Max(model.MostUnitsTried, Math.Max(part.MinUnits, part.Owned)) : null;
        return part with { Model = model, MaxUnits = part.MaxUnits ?? cap };
    }

    /// <summary>A group above the leaf whose copies do not just put copies of the leaf in series.</summary>
    private static Block? CopiedWithBackup(Block leaf)
    {
        bool isInSeries = !leaf.IsShared;
        for (var above = leaf.Parent; above is not null; above = above.Parent)
        {
            isInSeries &= above.Gate == Gate.Series;
            if (above.Train is not null || (above.Quantity > 1 && !isInSeries))
            {
                return above;
            }

            isInSeries &= !above.IsShared;
        }

        return null;
    }
}

using ReliabilityOpt.Core.Allocation;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>
/// Reads a table of generators, whose costs are quadratics, perhaps with valve points, or measured points.
/// </summary>
internal sealed class DispatchReader : ItemReader
{
    private DispatchReader(Table table)
        : base(table, AllocationKind.Dispatch, Columns.A, Columns.B, Columns.C, Columns.E, Columns.F)
    {
    }

    protected override string Needs => "a cost A + B·x + C·x² in the columns A, B and C (B alone for a price per unit)";

    public static AllocationTable Read(Table table)
    {
        ResourceReader.RefuseItsTable(table, allowQuadratic: true);
        bool hasPoints = !table.IsResult && table.HasValues(Columns.Output) && table.HasValues(Columns.Cost);
        if (hasPoints && table.UnitOf(Columns.Cost)?.EndsWith("Wh", StringComparison.OrdinalIgnoreCase) == true)
        {
            const string Need = "a measured point needs the whole cost of running at its Output";
            string heading = table.Bind(Columns.Cost)!.Heading;
            throw Core.ProblemException.InvalidInput(
                $"The column '{heading}' is a price, but {Need}. Multiply each by its Output.");
        }

        var read = new DispatchReader(table).ReadItems();
        QuadraticReader.WarnIfSwapped(read);
        if (table.UnitOf(Columns.B) is { } price && table.SymbolOf(Columns.Max) is { } output
            && price[(price.IndexOf('/') + 1)..].Trim() is ['k' or 'M' or 'G', 'W', ..] per
            && output.EndsWith('W') && !per.StartsWith(output, StringComparison.Ordinal))
        {
            string fix = $"Give prices per {output}, or the costs will be off by a factor.";
            table.Warn($"B is in {price} and Max in {output}, and neither is converted. {fix}");
        }

        return read;
    }

    protected override BenefitCurve ReadCurve(TableRow row, double min, double max)
    {
        var smooth = QuadraticReader.Read(row);
        if (!row.Has(Columns.A) && !row.Has(Columns.B) && !row.Has(Columns.C) && !Table.IsResult && min < max)
        {
            if (double.IsInfinity(max))
            {
                const string Fix = "Give them or, if the row is a note, remove it.";
                row.Fault($"it has no cost and no Max, so it would carry the whole load for free. {Fix}");
            }

            Table.Warn($"Units with A, B and C all blank run at no cost. Write 0 in B to confirm it.");
        }

        double? e = row.Number(Columns.E), f = row.Number(Columns.F);
        if ((e is null) != (f is null) && (e ?? f) != 0)
        {
            const string Fix = "Give both E and F, or neither.";
            row.Fault(e is null ? Columns.F : Columns.E, $"is half of a valve-point term. {Fix}");
        }

        return e * f is null or 0 ? smooth : new ValvePointLoss(smooth, Math.Abs(e!.Value), Math.Abs(f!.Value), min);
    }
}

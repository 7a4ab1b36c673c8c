using ReliabilityOpt.Core.Allocation;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads a table of generators, whose costs are quadratics, perhaps with valve points, or measured points.</summary>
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
        if (!table.IsResult && table.HasValues(Columns.Output) && table.HasValues(Columns.Cost) && table.UnitOf(Columns.Cost) is { } unit && unit.EndsWith("Wh", StringComparison.OrdinalIgnoreCase))
        {
            throw Core.ProblemException.InvalidInput(
                $"The column '{table.Bind(Columns.Cost)!.Heading}' is a price, but a measured point needs the whole cost of running at its Output. Multiply each by its Output.");
        }

        var read = new DispatchReader(table).ReadItems();
        QuadraticReader.WarnIfSwapped(read);
        if (table.UnitOf(Columns.B) is { } price && table.SymbolOf(Columns.Max) is { } output
            && price[(price.IndexOf('/') + 1)..].Trim() is ['k' or 'M' or 'G', 'W', ..] per && output.EndsWith('W') && !per.StartsWith(output, StringComparison.Ordinal))
        {
            table.Warn($"B is in {price} and Max in {output}, and neither is converted. Give prices per {output}, or the costs will be off by a factor.");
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
                row.Fault($"it has no cost and no Max, so it would carry the whole load for free. Give them or, if the row is a note, remove it.");
            }

            Table.Warn($"Units with A, B and C all blank run at no cost. Write 0 in B to confirm it.");
        }

        double? e = row.Number(Columns.E), f = row.Number(Columns.F);
        if ((e is null) != (f is null) && (e ?? f) != 0)
        {
            row.Fault(e is null ? Columns.F : Columns.E, $"is half of a valve-point term. Give both E and F, or neither.");
        }

        return e * f is null or 0 ? smooth : new ValvePointLoss(smooth, Math.Abs(e!.Value), Math.Abs(f!.Value), min);
    }
}

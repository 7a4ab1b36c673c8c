using ReliabilityOpt.Core.Allocation;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>
/// What the three continuous tables share: an item is one row with a formula, or the measured points of one name.
/// </summary>
/// <param name="formulaColumns">The columns of which any one makes a row a formula.</param>
internal abstract class ItemReader(Table table, AllocationKind kind, params Column[] formulaColumns)
{
    private readonly Column[] present = [.. formulaColumns.Where(table.Has)];

    protected Table Table => table;

    /// <summary>The columns that a table needs, to follow "The table needs".</summary>
    protected abstract string Needs { get; }

    /// <summary>Throws if a row stands for several items.</summary>
    public static void RefuseCopies(Table table)
    {
        foreach (var row in table.Has(Columns.Quantity) ? table.Rows.Where(row => row.Count(Columns.Quantity) > 1) : [])
        {
            const string Fix = "Give each copy a row and a name of its own.";
            throw Core.ProblemException.NotSupported(
                $"{row.Label} has a Quantity above 1, but each row here is one item. {Fix}");
        }
    }

    /// <summary>A row's curve, or any stand-in if the row is at fault.</summary>
    protected abstract BenefitCurve ReadCurve(TableRow row, double min, double max);

    /// <param name="otherColumns">Those that the caller reads itself.</param>
    protected AllocationTable ReadItems(params Column[] otherColumns)
    {
        bool hasPoints = (table.Has(kind.Amount) && table.Has(kind.Value)) || table.Has(Columns.MeasuredPoints);
        if (present.Length == 0 && !hasPoints)
        {
            string orPoints = $"or, for measured points, {kind.Amount.Name} and {kind.Value.Name}";
            throw table.Missing($"{Needs}; {orPoints}", formulaColumns);
        }

        RowNames.Require(table);
        RefuseCopies(table);
        Column[] shared = [Columns.Name, kind.Min, kind.Max, kind.Amount, kind.Value, Columns.MeasuredPoints];
        bool isCoolant = kind.Name == AllocationKind.Coolant.Name;
        Column[] ofFlows = isCoolant ? [FlowScale.DensityColumn, FlowScale.UnitColumn] : [];
        table.Expect([.. shared, .. formulaColumns, .. otherColumns], passedOver: [Columns.Quantity, .. ofFlows]);
        List<AllocationItem> items = new(table.Rows.Count);
        List<int> firstRows = new(table.Rows.Count);
        Dictionary<string, int> byName = new(table.Rows.Count, StringComparer.OrdinalIgnoreCase);
        Dictionary<int, PointSet> points = [];
        foreach (var row in table.Rows)
        {
            string name = row.Name;
            bool isFormula = HasFormula(row);
            bool holdsAnswer = table.IsResult && present.Length > 0;
            bool isPoint = !isFormula && !holdsAnswer && !row.Has(Columns.MeasuredPoints)
                && (row.Has(kind.Amount) || row.Has(kind.Value));
            if (byName.TryGetValue(name, out int item))
            {
                if (isPoint && points.TryGetValue(item, out var set))
                {
                    set.AddRow(row);
                }
                else
                {
                    string fix = table.IsResult
                        ? "Pipe in the rows of one result only"
                        : "Rename one: only measured points share a name";
                    row.Fault($"has the same name as {table.Rows[firstRows[item]].Place.ToLowerInvariant()}. {fix}.");
                }

                continue;
            }

            byName[name] = items.Count;
            firstRows.Add(row.Index);
            if (isPoint || (!isFormula && row.Has(Columns.MeasuredPoints)))
            {
                (points[items.Count] = new(kind, row)).AddRow(row);
                items.Add(default);
            }
            else
            {
                items.Add(ReadFormula(row, name));
            }
        }

        foreach (var entry in points)
        {
            items[entry.Key] = entry.Value.ToItem();
        }

        table.ThrowIfFaulty();
        if (!table.IsResult)
        {
            PointSet.WarnOfNarrowRanges(table, points.Values);
            WarnOfReplacedColumns(firstRows.Where((_, item) => !points.ContainsKey(item)));
        }

        var bounds = points.ToDictionary(entry => entry.Key, entry => (entry.Value.Min, entry.Value.Max));
        return new(table, kind, [.. items], [.. firstRows]) { PointBounds = bounds };
    }

    private bool HasFormula(TableRow row)
    {
        foreach (var column in present)
        {
            if (row.Has(column))
            {
                return true;
            }
        }

        return false;
    }

    private AllocationItem ReadFormula(TableRow row, string name)
    {
        double min = row.Number(kind.Min) ?? 0, max = row.Number(kind.Max) ?? double.PositiveInfinity;
        var curve = ReadCurve(row, min, max);
        if (row.Has(Columns.MeasuredPoints))
        {
            row.Fault(Columns.MeasuredPoints, $"stands beside a formula. Give one or the other.");
        }

        if (min > max)
        {
            string origin = row.Has(kind.Min) ? "" : ", which is the default";
            row.Fault(kind.Max, $"is below the Min of {min}{origin}. Raise it, or lower Min.");
        }
        else if (min < curve.Lowest)
        {
            row.Fault(kind.Min, $"is outside the range of this curve. Give {curve.Lowest:G15} or more.");
        }
        else if (min > curve.Highest)
        {
            row.Fault(kind.Min, $"is outside the range of this curve. Give less than {curve.Highest}.");
        }

        return new(name, curve, min, Math.Min(max, curve.Highest));
    }

    private void WarnOfReplacedColumns(IEnumerable<int> formulaRows)
    {
        foreach (var column in new[] { kind.Amount, kind.Value })
        {
            if (table.Has(column) && formulaRows.Any(row => table.Rows[row].Has(column)))
            {
                string heading = table.Bind(column)!.Heading;
                table.Warn($"The column '{heading}' is not used in rows that have a formula; the result replaces it.");
            }
        }
    }
}

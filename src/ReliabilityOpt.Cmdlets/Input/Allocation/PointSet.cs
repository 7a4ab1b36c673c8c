using System.Globalization;
using System.Text.RegularExpressions;
using ReliabilityOpt.Core.Allocation;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The measured points of one item: a row each, or all in one cell, as a result carries them.</summary>
internal sealed class PointSet(Table table, AllocationKind kind, TableRow first)
{
    // Always with decimal points, so that the cell reads the same in a file of any locale.
    private static readonly Regex Pairs = new(@"^(\s*\(\s*(?<amount>[^\s,()]+)\s*,\s*(?<value>[^\s,()]+)\s*\))+\z", RegexOptions.ExplicitCapture);

    private readonly SortedDictionary<double, double> points = [];

    public double? Min { get; private set; }

    public double? Max { get; private set; }

    /// <summary>The text of the MeasuredPoints column, such as "(1, 9) (2, 4.5)".</summary>
    public static string TextOf(MeasuredCurve curve, AllocationKind kind) =>
        string.Join(" ", curve.Amounts.Select((amount, point) => $"({Cell.Text(amount)}, {Cell.Text(kind.ShownValue(curve.Values[point]))})"));

    public void AddRow(TableRow row)
    {
        (Min, Max) = (Agreed(row, kind.Min, Min), Agreed(row, kind.Max, Max));
        if (row.Has(Columns.MeasuredPoints))
        {
            AddCell(row);
            return;
        }

        double amount = row.Number(kind.Amount) ?? row.Missing(kind.Amount, 0.0), value = row.Number(kind.Value) ?? row.Missing(kind.Value, 0.0);
        if (!row.IsFaulty)
        {
            Add(row, kind.Amount, amount, value);
        }
    }

    public AllocationItem ToItem()
    {
        if (points.Count == 0)
        {
            return default;
        }

        var curve = new MeasuredCurve([.. points.Keys], [.. points.Values.Select(value => kind.ValueSign * value)]);
        double min = Math.Max(Min ?? curve.Lowest, curve.Lowest), max = Math.Min(Max ?? curve.Highest, curve.Highest);
        if (min > max)
        {
            first.Fault($"its Min and Max leave nothing of the measured range, {curve.Lowest} to {curve.Highest}. Widen them, or add points.");
        }
        else if (points.Count == 1 && !table.IsResult)
        {
            table.Warn($"'{first.Name}' has only one measured point, so its {kind.Amount.Name} is fixed at {min}.");
        }
        else if ((Min < min || Max > max) && !table.IsResult)
        {
            table.Warn($"'{first.Name}' is kept within its measured range, {curve.Lowest} to {curve.Highest}, although its Min or Max allows more.");
        }

        return new(first.Name, curve, min, max);
    }

    private static double? Agreed(TableRow row, Column column, double? earlier)
    {
        double? stated = row.Number(column);
        if (stated is not null && earlier is not null && stated != earlier)
        {
            row.Fault(column, $"differs from the {earlier} in an earlier row of this name. Give it once, or the same in all.");
        }

        return earlier ?? stated;
    }

    private static double Parse(Capture number) =>
        double.TryParse(number.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    private void AddCell(TableRow row)
    {
        var match = Pairs.Match(row.Text(Columns.MeasuredPoints) ?? "");
        double[] amounts = [.. match.Groups["amount"].Captures.Cast<Capture>().Select(Parse)], values = [.. match.Groups["value"].Captures.Cast<Capture>().Select(Parse)];
        if (!match.Success || !amounts.Concat(values).All(double.IsFinite) || (kind.Value.Sign != Sign.Any && values.Any(value => value < 0)))
        {
            row.Fault(Columns.MeasuredPoints, $"is not a list of points. Give pairs of {kind.Amount.Name} and {kind.Value.Name} with decimal points, such as (1, 9) (2, 4.5).");
            return;
        }

        for (int point = 0; point < amounts.Length; point++)
        {
            Add(row, Columns.MeasuredPoints, amounts[point], values[point]);
        }
    }

    private void Add(TableRow row, Column column, double amount, double value)
    {
        if (amount < 0 && kind.Name == AllocationKind.Coolant.Name)
        {
            row.Fault(column, $"has a negative flow. Give 0 or more.");
        }
        else if (points.TryGetValue(amount, out double earlier) && earlier != value)
        {
            row.Fault(column, $"gives {amount} a second {kind.Value.Name}, {value} after {earlier}. Keep one, or their mean.");
        }

        points[amount] = value;
    }
}

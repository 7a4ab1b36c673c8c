using System.Globalization;
using System.Text.RegularExpressions;
using ReliabilityOpt.Core.Allocation;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The measured points of one item: a row each, or all in one cell, as a result carries them.</summary>
internal sealed class PointSet(AllocationKind kind, TableRow first)
{
    // Always with decimal points, so that the cell reads the same in a file of any locale.
    private static readonly Regex Pairs =
        new(@"^(\s*\(\s*(?<amount>[^\s,()]+)\s*,\s*(?<value>[^\s,()]+)\s*\))+\z", RegexOptions.ExplicitCapture);

    private readonly SortedDictionary<double, double> points = [];

    public double? Min { get; private set; }

    public double? Max { get; private set; }

    /// <summary>Whether the item's Min or Max allows more than its points cover.</summary>
    private bool IsNarrowed { get; set; }

    private string Name => first.Name;

    /// <summary>Speaks once of all the items whose points hold them tighter than the user may think.</summary>
    public static void WarnOfNarrowRanges(Table table, IReadOnlyCollection<PointSet> sets)
    {
        if (sets.Where(set => set.points.Count == 1).Select(set => set.Name).ToList() is [_, ..] single)
        {
            const string Fix = "The rows of one curve must share a name.";
            table.Warn($"With only one measured point, there is no choice for {Prose.Names(single)}. {Fix}");
        }

        if (sets.Where(set => set.IsNarrowed).Select(set => set.Name).ToList() is [_, ..] narrowed)
        {
            string names = Prose.Names(narrowed);
            table.Warn(
                $"Curves are not extended past their measured points, although the Min or Max of {names} allows more.");
        }
    }

    /// <summary>The text of the MeasuredPoints column, such as "(1, 9) (2, 4.5)".</summary>
    public static string TextOf(MeasuredCurve curve, AllocationKind kind) =>
        string.Join(" ", curve.Amounts.Zip(
            curve.Values, (amount, value) => $"({Cell.Text(amount)}, {Cell.Text(kind.ShownValue(value))})"));

    public void AddRow(TableRow row)
    {
        (Min, Max) = (Agreed(row, kind.Min, Min), Agreed(row, kind.Max, Max));
        if (row.Has(Columns.MeasuredPoints))
        {
            AddCell(row);
            return;
        }

        double amount = row.Number(kind.Amount) ?? row.Missing(kind.Amount, 0.0);
        double value = row.Number(kind.Value) ?? row.Missing(kind.Value, 0.0);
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
            const string Fix = "Widen them, or add points.";
            first.Fault(
                $"its Min and Max leave nothing of the measured range, {curve.Lowest} to {curve.Highest}. {Fix}");
        }

        IsNarrowed = points.Count > 1 && (Min < min || Max > max);
        return new(first.Name, curve, min, max);
    }

    private static double? Agreed(TableRow row, Column column, double? earlier)
    {
        double? stated = row.Number(column);
        if (stated is not null && earlier is not null && stated != earlier)
        {
            const string Fix = "Give it once, or the same in all.";
            row.Fault(column, $"differs from the {earlier} in an earlier row of this name. {Fix}");
        }

        return earlier ?? stated;
    }

    private static double Parse(Capture number) =>
        double.TryParse(number.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : double.NaN;

    private void AddCell(TableRow row)
    {
        var match = Pairs.Match(row.Text(Columns.MeasuredPoints) ?? "");
        double[] amounts = [.. match.Groups["amount"].Captures.Cast<Capture>().Select(Parse)];
        double[] values = [.. match.Groups["value"].Captures.Cast<Capture>().Select(Parse)];
        bool hasWrongSign = kind.Value.Sign != Sign.Any && values.Any(value => value < 0);
        if (!match.Success || !amounts.Concat(values).All(double.IsFinite) || hasWrongSign)
        {
            string pairs = $"pairs of {kind.Amount.Name} and {kind.Value.Name} with decimal points";
            row.Fault(Columns.MeasuredPoints, $"is not a list of points. Give {pairs}, such as (1, 9) (2, 4.5).");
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
            const string Fix = "Keep one, or their mean.";
            row.Fault(column, $"gives {amount} a second {kind.Value.Name}, {value} after {earlier}. {Fix}");
        }

        points[amount] = value;
    }
}

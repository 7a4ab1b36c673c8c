using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Tells the rows and columns that only total others.</summary>
internal static class RollUp
{
    /// <summary>The terms of a sum are often printed with fewer digits than went into it.</summary>
    private const double SumRounding = 1e-3;

    /// <summary>Small whole numbers, such as quantities or the row numbers 1, 2 and 3, add up by chance.</summary>
    private const int LargestChanceSum = 3;

    public static bool Holds(Table table, int last)
    {
        var rows = table.Raw.Rows;
        int? quantity = table.IndexOf(Columns.Quantity);
        double Copies(int row) => quantity is { } index ? Cell.WholeNumber(rows[row][index]) ?? 1 : 1;

        var isOff = RowSwitches.OffIn(table.Raw);
        double Fitted(int row) => isOff(rows[row]) ? 0 : 1;

        Func<int, double>[] weightings = [_ => 1, Copies, Fitted, row => Fitted(row) * Copies(row)];
        bool statesReliability =
            UnitReader.Stating.Any(column => table.IndexOf(column) is { } index && !Cell.IsBlank(rows[last][index]));
        var places = Enumerable.Range(0, table.Raw.Headers.Count)
            .Where(index => !(statesReliability && Cell.WholeNumber(rows[last][index]) <= LargestChanceSum));
        return weightings.Any(weight =>
            places.Any(index => IsSum(rows, last, index, weight)) || IsSeries(table, last, weight));
    }

    /// <summary>Whether a column, such as 'Total FIT', only multiplies a failure rate by Quantity.</summary>
    public static bool IsLineTotal(Table table, int index)
    {
        if (table.IndexOf(Columns.Quantity) is not { } quantity)
        {
            return false;
        }

        bool IsProduct(RawRow row, int rate) =>
            NumberIn(row[index])?.ToDouble() is not { } total
            || Math.Abs((NumberIn(row[rate])?.ToDouble() * (Cell.WholeNumber(row[quantity]) ?? 1) ?? 0) - total)
                <= SumRounding * total;

        var rates = new[] { Columns.FailureRate, Columns.Fit, Columns.Fpmh }.Select(table.IndexOf).OfType<int>();
        return rates.Any(rate => table.Raw.Rows.TrueForAll(row => IsProduct(row, rate)));
    }

    /// <summary>Whether the row's number at a place is the sum of at least two above it.</summary>
    private static bool IsSum(List<RawRow> rows, int last, int index, Func<int, double> weight)
    {
        if (NumberIn(rows[last][index]) is not { Digits: > 0 } total)
        {
            return false;
        }

        double TermAt(int row) => weight(row) * NumberIn(rows[row][index])?.ToDouble() ?? 0;
        double[] terms = [.. Enumerable.Range(0, last).Select(TermAt)];
        return terms.Count(term => term != 0) > 1
            && Math.Abs(terms.Sum() - total.ToDouble()) <= SumRounding * total.ToDouble();
    }

    private static Numeral? NumberIn(object? cell) =>
        Cell.Text(cell) is { } text && WrittenNumber.Scan(text) is { } number
            ? number.Numeral.Shifted(cell is string && number is { IsDoubtful: true, Mark: Mark.Comma } ? 3 : 0)
            : null;

    /// <summary>
    /// Whether the row's rate, MTBF or reliability is that of the others in series, to the digits given.
    /// </summary>
    private static bool IsSeries(Table table, int last, Func<int, double> weight)
    {
        var stating = UnitReader.Stating.Where(column => column != Columns.WeibullScale)
            .Select(column => BindIfReadable(table, column))
            .OfType<Binding>();

        // Without a mission time, a rate can't be compared with a probability.
        foreach (var comparable in stating.GroupBy(bound => bound.Column.Kind))
        {
            (double Least, double Value, double Most)? HazardOf(int row) =>
                comparable.Select(bound => Hazard(bound, table.Raw.Rows[row])).FirstOrDefault(read => read is not null);

            double[] terms = [.. Enumerable.Range(0, last).Select(row => weight(row) * HazardOf(row)?.Value ?? 0)];
            if (HazardOf(last) is var (least, _, most) && terms.Count(term => term > 0) > 1
                && terms.Sum() >= least * (1 - SumRounding) && terms.Sum() <= most * (1 + SumRounding))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The cell as something that adds up in series, with the least and most that round to it.</summary>
    private static (double Least, double Value, double Most)? Hazard(Binding bound, RawRow row)
    {
        var source = bound.Sources[0];
        if (source.Read(row[source.Index], Sign.Any, out _) is not { } reading)
        {
            return null;
        }

        // A bare 0 or 1 is not taken as a rounded probability.
        bool isExact = bound.Column.Kind == ColumnKind.Chance && reading.Value is 0 or 1;
        double rounding = isExact ? 0 : reading.Rounding;
        double At(double value) =>
            bound.Column == Columns.Reliability ? -Math.Log(value)
            : bound.Column == Columns.Unreliability ? Probability.FromUnreliability(Math.Min(value, 1)).Hazard
            : bound.Column.Units == Units.Time ? 1 / value
            : value;

        var (below, above) = (At(Math.Max(reading.Value - rounding, 0)), At(reading.Value + rounding));
        return (Math.Min(below, above), At(reading.Value), Math.Max(below, above));
    }

    /// <summary>A heading's unknown unit is for the reader of that column to report.</summary>
    private static Binding? BindIfReadable(Table table, Column column)
    {
        try
        {
            return table.Bind(column);
        }
        catch (ProblemException)
        {
            return null;
        }
    }
}

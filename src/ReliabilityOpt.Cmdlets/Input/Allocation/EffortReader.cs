using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Allocation;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>
/// Reads the periods of an effort schedule. The parameters describe every period, or fill the blanks of a table.
/// </summary>
internal sealed class EffortReader(double? gain, double? exponent, double? retention)
{
    private const string ExponentAdvice =
        "is not below 1. The model needs diminishing returns: give a value between 0 and 1, such as 0.5.";

    private static readonly Column[] Known =
    [
        Columns.Name, Columns.Period, Columns.Gain, Columns.Exponent, Columns.Retention,
        Columns.Cost, Columns.Min, Columns.Max, Columns.Target, Columns.Initial,
    ];

    public static EffortReader Of(Arguments arguments, Number? gain, Number? exponent, Number? retention)
    {
        double? power = arguments.Number(exponent, Sign.Positive, name: "Exponent");
        double? kept = arguments.Chance(retention, "Retention")?.Works;
        return power >= 1 ? throw ProblemException.InvalidInput($"-Exponent: '{power}' {ExponentAdvice}")
            : kept == 0 ? throw ProblemException.InvalidInput($"-Retention: '0' must be above 0.")
            : new(arguments.Number(gain, Sign.Positive, name: "Gain"), power, kept);
    }

    public EffortPeriod[] Alike(int? periods)
    {
        if (periods > Limits.Rows)
        {
            throw ProblemException.LimitExceeded($"-Periods is above {Limits.Rows:N0}, which is the limit.");
        }

        if ((periods, gain, exponent, retention) is ({ } count, { } a, { } beta, { } b))
        {
            return [.. Enumerable.Repeat(new EffortPeriod("A period", a, beta, b), count)];
        }

        const string Fix = "Give -Periods, -Gain, -Exponent and -Retention, or a table with a row for each period.";
        string name = periods is null ? "Periods" : gain is null ? "Gain" : exponent is null ? "Exponent" : "Retention";
        throw ProblemException.InvalidInput($"-{name} is missing. {Fix}");
    }

    public EffortPeriod[] Read(Table table)
    {
        ItemReader.RefuseCopies(table);
        table.Expect(Known, passedOver: [Columns.Quantity]);
        EffortPeriod[] periods = [.. table.Rows.Select(row => ReadRow(table, row))];
        if (NumbersOf(table) is { } numbers)
        {
            foreach (var row in table.Rows.Skip(1).Where(row => numbers[row.Index] <= numbers[row.Index - 1]))
            {
                const string Fix = "The rows must be in time order: sort them.";
                row.Fault(Columns.Period, $"does not come after {numbers[row.Index - 1]}. {Fix}");
            }

            var steps = numbers.Zip(numbers.Skip(1), (before, next) => next - before).ToList();
            if (steps.TrueForAll(step => step > 0) && steps.Distinct().Count() > 1)
            {
                const string Fix = "For a period with no work, add a row with a Gain of 0.";
                table.Warn($"The Period numbers are not evenly spaced, but each row counts as one period. {Fix}");
            }
        }

        TableRow[] targeted = [.. table.Rows.Where(row => row.Has(Columns.Target))];
        if (targeted is [{ Index: > 0 } early, ..] && targeted[^1].Index < table.Rows.Count - 1)
        {
            early.Fault(
                Columns.Target,
                $"stands on an earlier period, but only the last one has a target. End the table here, or move it.",
                ErrorKind.NotSupported);
        }

        (Column Column, double? Value)[] parameters =
            [(Columns.Gain, gain), (Columns.Exponent, exponent), (Columns.Retention, retention)];
        var given = parameters.Where(entry => entry.Value is not null).Select(entry => entry.Column);
        foreach (var column in given.Where(column => !table.IsResult && table.Rows.All(row => row.Has(column))))
        {
            table.Warn($"-{column.Name} changes nothing: it fills blank cells, and that column has none.");
        }

        table.ThrowIfFaulty();
        return periods;
    }

    /// <summary>The Period column, if every cell of it is a whole number and not a label.</summary>
    public static int[]? NumbersOf(Table table)
    {
        static int? NumberOf(TableRow row) => int.TryParse(row.Text(Columns.Period), out int number) ? number : null;

        int?[] numbers = [.. table.Rows.Select(NumberOf)];
        return numbers.Contains(null) ? null : [.. numbers.Select(number => number!.Value)];
    }

    /// <summary>
    /// A result has every cell filled, so there a parameter replaces the column; elsewhere it fills the blanks.
    /// </summary>
    private static double Value(Table table, TableRow row, Column column, Sign sign, double? parameter) =>
        (table.IsResult ? parameter : null) ?? row.Number(column, sign) ?? parameter ?? row.Missing(column, 0.5);

    private EffortPeriod ReadRow(Table table, TableRow row)
    {
        var period = new EffortPeriod(
            row.Place,
            Value(table, row, Columns.Gain, Sign.NotNegative, gain),
            Value(table, row, Columns.Exponent, Sign.Positive, exponent),
            Value(table, row, Columns.Retention, Sign.Positive, retention),
            row.Number(Columns.Cost, Sign.Positive) ?? 1,
            row.Number(Columns.Min, Sign.NotNegative) ?? 0,
            row.Number(Columns.Max, Sign.NotNegative) ?? double.PositiveInfinity);
        if (period.Exponent >= 1)
        {
            row.Fault(Columns.Exponent, $"{ExponentAdvice}");
        }

        if (period.Min > period.Max)
        {
            row.Fault(Columns.Max, $"is below the Min of {period.Min}. Raise it, or lower Min.");
        }

        return period;
    }
}

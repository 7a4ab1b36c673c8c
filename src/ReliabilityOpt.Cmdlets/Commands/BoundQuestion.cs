using System.Collections;
using System.Globalization;
using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Commands;

/// <summary>Makes the <see cref="Question"/> of any solver from the parameters that it was given.</summary>
internal static class BoundQuestion
{
    /// <param name="arguments">That which has read the cmdlet's numbers.</param>
    public static Question Of(SolverCmdlet cmdlet, Arguments arguments)
    {
        // The base classes' parameters say how to read the table or when to stop, and not what is asked.
        var given = cmdlet.MyInvocation.BoundParameters
            .Where(bound => cmdlet.GetType().GetProperty(bound.Key)?.DeclaringType is { } declaring
                && declaring.IsSubclassOf(typeof(SolverCmdlet)) && declaring != typeof(SearchCmdlet))
            .Select(bound => (Name: bound.Key, Value: ShellValue.Unwrapped(bound.Value)))
            .ToList();
        var entries = given.SelectMany(bound => EntriesOf(bound.Name, bound.Value, arguments))
            .OrderBy(entry => entry.Name, StringComparer.OrdinalIgnoreCase)
            .ToList();
        if (CurrencyOf(arguments.Table, given.Select(bound => bound.Value)) is { } currency)
        {
            entries.Add((Question.Currency, currency));
        }

        return new(entries);
    }

    /// <summary>A list of numbers, such as loads or times, has none: it stands in the result's rows.</summary>
    private static IEnumerable<(string Name, string Value)> EntriesOf(
        string name, object? value, Arguments arguments) => value switch
        {
            SwitchParameter { IsPresent: true } => [(name, "")],
            SwitchParameter or Number[] or null => [],
            Number number => [(name, TextOf(number, arguments))],
            IDictionary amounts => amounts.Keys.Cast<object>().Select(key =>
            {
                string? unit = SymbolOf(arguments.Table, Columns.Resource(Cell.Text(key) ?? ""));
                return ($"{name} {Cell.Text(key)}", $"{TextOf(new(amounts[key]!), arguments)} {unit}".Trim());
            }),
            IList names => [(name, string.Join(", ", names.Cast<object>().Select(Cell.Text)))],
            _ => [(name, Cell.Text(value) ?? "")],
        };

    private static string TextOf(Number number, Arguments arguments)
    {
        if (!arguments.Readings.TryGetValue(number.Suffixed ?? number.Value, out var reading)
            && !arguments.Readings.TryGetValue(number.Value, out reading))
        {
            return number.ToString();
        }

        // A target may have more nines than a double holds.
        return reading is { Value: > 0.5 and <= 1, Unit: { Factor: 1, Offset: 0 } }
            ? Amounts.Trim(reading.Exact).ToString(CultureInfo.InvariantCulture)
            : Cell.Text(reading.Value)!;
    }

    /// <summary>From the costs, else from a parameter. A result's costs are bare, so its question names it.</summary>
    private static string? CurrencyOf(Table? table, IEnumerable<object?> values) =>
        SymbolOf(table, Columns.Cost) ?? SymbolOf(table, Columns.CostBeta)
        ?? values.OfType<Number>().Select(number => WrittenNumber.Scan(number.ToString())?.Symbol)
            .FirstOrDefault(symbol => symbol is not null && Currency.Is(symbol))
        ?? (table is null ? null : Question.Of(table)?[Question.Currency]);

    /// <summary>Only a column that the solver has read is looked at, since reading one can raise an error.</summary>
    private static string? SymbolOf(Table? table, Column column) =>
        table?.Bindings.FirstOrDefault(bound => bound.Column.Keys[0] == column.Keys[0]) is not { } read ? null
        : read.WrittenUnit is { } unit && Currency.IsScaled(unit) ? unit
        : table.SymbolOf(read.Column);
}

using System.Collections;
using System.Runtime.CompilerServices;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads number parameters by the rules for cells. Each method gives null for one left out.</summary>
/// <remarks>Pass the cmdlet's property itself: its name goes into the message.</remarks>
internal sealed class Arguments(DecimalMarks marks, Action<string> warn, Table? table = null)
{
    public Table? Table => table;

    /// <summary>What each single number was read as, by its value as it was given.</summary>
    public Dictionary<object, Reading> Readings { get; } = [];

    /// <param name="units">The units it may be written in, as in '25 °C'; by default it is in the user's own.</param>
    public double? Number(
        Number? value,
        Sign sign = Sign.Any,
        Units? units = null,
        [CallerArgumentExpression(nameof(value))] string name = "") =>
        Read(value, new(name, ColumnKind.Number) { Sign = sign, Units = units, Measures = "own" })?.Value;

    /// <param name="allowInfinite">Whether infinities pass, as bounds may.</param>
    public double[]? Numbers(
        Number[]? values,
        Sign sign = Sign.Any,
        bool allowInfinite = false,
        [CallerArgumentExpression(nameof(values))] string name = "")
    {
        if (values is null)
        {
            return null;
        }

        var column = new Column(name, ColumnKind.Number) { Sign = sign, Measures = "own" };
        var listMarks = DecimalMarks.Shown(values.Select(value => value?.Value));
        var source = new NumberSource(column, -1, Unit.Plain, marks) { ListMarks = listMarks };
        string Label(int place) => values.Length > 1 ? FormattableString.Invariant($"{name}, value {place + 1}") : name;
        double ValueOf(Number? value, int place) =>
            allowInfinite && value?.Value is double bound && double.IsInfinity(bound)
                ? bound
                : Read(value?.Value, source, Label(place)).Value;

        return [.. values.Select(ValueOf)];
    }

    /// <summary>Money or another total that adds exactly.</summary>
    /// <param name="of">The column whose currency or unit it must share.</param>
    public decimal? Amount(Number? value, Column? of = null, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        string? symbol = value?.Value is string text ? WrittenNumber.Scan(text.Trim())?.Symbol : null;
        if (symbol is not null && table?.UnitOf(of ?? Columns.Cost) is { } unit && Currency.IsScaled(unit))
        {
            string advice = $"Give a plain number of {unit}.";
            throw ProblemException.InvalidInput(
                $"-{name} is in {symbol}, but the table is in {unit}, and money is never converted. {advice}");
        }

        return Read(value, new(name, ColumnKind.Amount), table?.SymbolOf(of ?? Columns.Cost))?.Exact;
    }

    public int? Count(
        Number? value, Sign sign = Sign.NotNegative, [CallerArgumentExpression(nameof(value))] string name = "") =>
        (int?)Read(value, new(name, ColumnKind.Count) { Sign = sign })?.Value;

    public Probability? Chance(Number? value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Read(value, new(name, ColumnKind.Chance))?.Chance;

    /// <summary>A time above 0, in hours unless it says otherwise, as in '5 years'.</summary>
    public double? Hours(Number? value, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        // In a hashtable or a variable, nothing is left of the d of 90d but the type.
        if (value is { Suffixed: null, Value: decimal })
        {
            warn($"-{name} is read as {value} hours. If you wrote {value}d for days, put it in quotes.");
        }

        return Number(value?.Suffixed is { } typed ? new(typed) : value, Sign.Positive, Units.Time, name);
    }

    /// <summary>A time that is nearly always years, so that a small bare number is probably meant as those.</summary>
    public double? LongHours(Number? value, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        double? hours = Hours(value, name);
        if (hours <= 200 && value is { Suffixed: null, Value: not decimal } && !$"{value}".Any(char.IsLetter))
        {
            warn($"-{name} is read as {value} hours. If you meant years, write '{value} years'.");
        }

        return hours;
    }

    /// <summary>The relative gap that -Tolerance asks a search to prove.</summary>
    public double? Tolerance(Number? value) => Number(value, Sign.Positive, Units.Fraction, nameof(Tolerance)) switch
    {
        >= 1 => throw ProblemException.InvalidInput(
            $"-Tolerance is the relative gap to prove, so it must be below 1, such as 1e-6."),
        var gap => gap,
    };

    /// <summary>The entries of -Limit, ordered by name because a hashtable has no order.</summary>
    public ResourceLimit[] Limits(IDictionary? limits)
    {
        if (limits?.Count > Core.Limits.Resources)
        {
            throw ProblemException.LimitExceeded(
                $"-Limit has {limits.Count} entries, and the limit is {Core.Limits.Resources}.");
        }

        decimal AmountOf(string name, Number value) => Amount(value, Columns.Resource(name), $"Limit {name}")!.Value;
        return [.. (limits?.Keys.Cast<object>() ?? [])
            .Select(key => (Name: Cell.Text(key) ?? "", Value: new Number(limits![key]!)))
            .OrderBy(entry => entry.Name, StringComparer.OrdinalIgnoreCase)
            .Select(entry => new ResourceLimit(entry.Name, AmountOf(entry.Name, entry.Value)))];
    }

    private static Reading Read(object? value, NumberSource source, string name)
    {
        if (value is TimeSpan span)
        {
            value = FormattableString.Invariant($"{span.TotalHours:E16} h");
        }

        if (value is IList list)
        {
            const string Advice =
                "PowerShell splits at a comma: leave it out, use a point, or put the number in quotes.";
            string start = string.Join(",", list.Cast<object>().Take(5).Select(Cell.Text));
            throw ProblemException.InvalidInput(
                $"-{name} takes one number, but got the list {start}. {Advice}");
        }

        return source.Read(value, Sign.Any, out string? complaint)
            ?? throw ProblemException.InvalidInput($"-{name}: {Cell.Quote(value)} {complaint ?? "is not a number."}");
    }

    private Reading? Read(Number? value, Column column, string? symbol = null) =>
        value is null ? null
        : Readings[value.Value] =
            Read(value.Value, new(column, -1, Unit.Plain, marks) { Symbol = symbol }, column.Name);
}

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>A value of the whole system by which scenarios are compared.</summary>
/// <param name="Name">Within a sentence, such as "total cost".</param>
/// <param name="At">Its value in a row.</param>
/// <param name="TextAt">The same in words.</param>
internal sealed record Quantity(string Name, Func<int, double?> At, Func<int, string> TextAt)
{
    /// <summary>The unit of <see cref="At"/>, for an axis.</summary>
    public string? Unit { get; init; }

    public string Axis => Words.In(Words.Capital(Name), Unit);

    public static Quantity Of(ResultTable rows, string column)
    {
        var values = rows.Numbers(column);
        string? currency = column.EndsWith("Cost", StringComparison.Ordinal) ? rows.Asked.Currency : null;
        return new(Words.Spoken(column), row => values[row], row => Words.Money(values[row], currency))
        {
            Unit = currency,
        };
    }

    public static Quantity Hours(ResultTable rows, string column, string name) =>
        new(name, row => rows.Numbers(column)[row], row => $"{Words.Number(rows.Numbers(column)[row])} hours")
        {
            Unit = "hours",
        };

    /// <summary>The chance of failing, or the downtime in a year.</summary>
    public static Quantity LossOf(ResultTable rows)
    {
        var measure = rows.Measure;
        return new(
            measure.Loss.ToLowerInvariant(),
            row => rows.Chance("System", row)?.Fails * measure.LossScale,
            row => measure.LossOf(rows.RequiredChance("System", row)))
        {
            Unit = measure.LossUnit,
        };
    }

    public bool IsKnownAt(IEnumerable<int> rows) => rows.All(row => At(row) is not null);

    /// <summary>"the total cost rises by 35% (from 40 to 54)".</summary>
    public string Change(int from, int to)
    {
        double before = At(from)!.Value, after = At(to)!.Value;
        string by = before <= 0 || after < 0 ? ""
            : after > 3 * before ? $" {Words.Number(after / before, 2)}-fold"
            : $" by {Words.Percent(Math.Abs((after / before) - 1))}";
        return before == after ? $"the {Name} stays at {TextAt(to)}"
            : $"the {Name} {(after > before ? "rises" : "falls")}{by} (from {TextAt(from)} to {TextAt(to)})";
    }

    /// <summary>"the total cost runs from 40 to 54".</summary>
    public string Range(IEnumerable<int> rows)
    {
        int[] ordered = [.. rows.OrderBy(At)];
        return $"the {Name} runs from {TextAt(ordered[0])} to {TextAt(ordered[^1])}";
    }
}

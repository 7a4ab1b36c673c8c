namespace ReliabilityOpt.Cmdlets.Input;

internal enum ColumnKind
{
    Text,
    Number,

    /// <summary>Money or another resource, which adds exactly as typed.</summary>
    Amount,
    Count,
    Chance,
}

internal enum Sign
{
    Any,
    NotNegative,
    Positive,
}

/// <summary>A column that some reader knows, and the rules for its cells.</summary>
/// <param name="aliases">Other names that it goes by, the likelier first.</param>
internal sealed class Column(string name, ColumnKind kind, params string[] aliases)
{
    private static int made;

    /// <summary>Counts the columns made, which spreads them over a <see cref="BindingCache"/>.</summary>
    public int Serial { get; } = Interlocked.Increment(ref made);

    public string Name => name;

    public ColumnKind Kind => kind;

    public string[] Keys { get; } = [Header.KeyOf(name), .. aliases.Select(Header.KeyOf)];

    public Sign Sign { get; init; } = kind == ColumnKind.Number ? Sign.Any : Sign.NotNegative;

    /// <summary>
    /// The units that it converts from. With none, it is in the user's own unit, whatever the heading says.
    /// </summary>
    public Units? Units { get; init; } = kind switch
    {
        ColumnKind.Chance => Units.Fraction,
        ColumnKind.Count => Units.None,
        _ => null,
    };

    /// <summary>What a bare number is in, where the heading names no unit.</summary>
    public Unit Unit { get; init; } = Unit.Plain;

    /// <summary>Columns in the user's own unit that measure the same thing must not name different units.</summary>
    public string? Measures { get; init; }

    /// <summary>Whether Infinity or 'unlimited' counts as a blank.</summary>
    public bool MayBeUnlimited { get; init; }

    /// <summary>
    /// Whether its values are near 1, so that none above 1 under a (%) heading means fractions were typed.
    /// </summary>
    public bool IsReliability { get; init; }

    /// <summary>What a cell should hold, for messages.</summary>
    public string Expected => kind switch
    {
        ColumnKind.Text => "some text",
        ColumnKind.Count => "a whole number, such as 2",
        ColumnKind.Chance => "a probability, such as 0.95 or 95%",
        _ => "a plain number, such as 12.5",
    };

    /// <summary>Whether a word of a heading is a unit that this column may be in.</summary>
    public bool Takes(string unit) =>
        Units is null ? NumberSource.IsOwnUnit(unit) : Units != Units.None && Units.Lookup(unit) is not null;
}

using System.Globalization;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>An entry of -Limit.</summary>
internal sealed record AskedLimit(string Name, double Amount, string? Unit)
{
    public string Show(double? amount) => Words.Amount(amount, Unit);
}

/// <summary>The <see cref="Question"/> of a result, as numbers and in words.</summary>
internal sealed class Asked
{
    private readonly ResultTable rows;
    private readonly int row;
    private readonly Question question;

    public Asked(ResultTable rows, int row = 0)
    {
        (this.rows, this.row, question) = (rows, row, Question.Of(rows.Table, row) ?? new([]));
        var limits = question.Entries
            .Where(entry => entry.Name.StartsWith(Question.LimitPrefix, StringComparison.Ordinal))
            .Select(entry => (Name: entry.Name[Question.LimitPrefix.Length..], Value: entry.Value.Split([' '], 2)))
            .Where(entry => NumberIn(entry.Value[0]) is not null)
            .Select(entry =>
                new AskedLimit(entry.Name, NumberIn(entry.Value[0])!.Value, entry.Value.ElementAtOrDefault(1)))
            .ToLookup(limit => Columns.Resource(limit.Name) == Columns.Cost);
        Limits = [.. limits[false]];
        Budget = limits[true].Select(limit => (double?)limit.Amount).Append(Number("Budget")).Min();
    }

    /// <summary>From -Budget, or from a limit on cost.</summary>
    public double? Budget { get; }

    /// <summary>Those on anything but cost.</summary>
    public IReadOnlyList<AskedLimit> Limits { get; }

    /// <summary>The reliability, availability or confidence to reach.</summary>
    public Probability? Target =>
        decimal.TryParse(
            this[$"Target{rows.Measure.Works}"], NumberStyles.Float, CultureInfo.InvariantCulture, out decimal target)
        && target is >= 0 and <= 1
            ? Probability.FromReliability(target)
            : null;

    /// <summary>What it would cost to be down for the whole service life.</summary>
    public double? DowntimePrice => Number("DowntimeCost") * Number("ServiceLife");

    public bool HasTarget => question.Entries.Any(entry => entry.Name.StartsWith("Target", StringComparison.Ordinal));

    /// <summary>Whether a budget, a limit or a target is known.</summary>
    public bool HasGoal => Budget is not null || Limits.Count > 0 || HasTarget;

    public double? MissionTime => Number("MissionTime") ?? rows.Times.Skip(row).FirstOrDefault(time => time > 0);

    public string? Currency => field ??= this[Question.Currency] ?? rows.Table.SymbolOf(Columns.Cost);

    /// <summary>" within a budget of €80,000 and a Weight of 120 kg", or nothing.</summary>
    public string Within => Ceilings.Any() ? $" within {Words.Series(Ceilings)}" : "";

    /// <summary>A sentence for each further parameter that narrows or widens the choice.</summary>
    public string Conditions => Words.Sentences(
        (Number("MinUnits"), Number("MaxUnits")) switch
        {
            ({ } least, { } most) => Counts($"from {Words.Number(least)} to {Words.Count((long)most, "unit")}"),
            ({ } least, null) => Counts($"at least {Words.Count((long)least, "unit")}"),
            (null, { } most) => Counts($"at most {Words.Count((long)most, "unit")}"),
            _ => null,
        },
        this["Terminals"] is { } nodes ? $"The network must join {nodes}." : null,
        Number("LeadTime") is { } lead ? $"Resupply takes {Words.Hours(lead)}, unless a row says otherwise." : null,
        Has("AllowMixing") ? "A block may mix different parts." : null,
        Has("Uncertainty") ? "The failure rates are taken as uncertain." : null);

    /// <summary>Null for a result that has no costs.</summary>
    public string? NoteOnMoney => !rows.HasValues("TotalCost") ? null
        : Currency is null ? "Costs are in the unit of the table, which names no currency."
        : $"Costs are in {Currency}.";

    public string? NoteOnParameters => rows.Texts(Question.Column.Name).Distinct().ToList() is [{ } text]
        ? $"The result records these parameters, with times in hours: {text}."
        : null;

    /// <summary>Each parameter in words, for a comparison.</summary>
    public IEnumerable<(string Label, string Text)> Terms => question.Entries
        .Where(entry => entry.Name is not (Question.Currency or "MissionTime" or "Importance"))
        .Select(entry => entry.Name.StartsWith(Question.LimitPrefix, StringComparison.Ordinal)
            ? ($"{entry.Name[Question.LimitPrefix.Length..]} limit", entry.Value)
            : (Words.Capital(Words.Spoken(entry.Name)), TextOf(entry.Name, entry.Value)))
        .Concat(MissionTime is { } hours ? [("Mission time", Words.Hours(hours))] : []);

    private IEnumerable<string> Ceilings =>
    [
        .. Budget is null ? Array.Empty<string>() : [$"a budget of {rows.Money(Budget)}"],
        .. Limits.Select(limit => $"a total {Words.Name(limit.Name)} of {limit.Show(limit.Amount)}"),
    ];

    /// <summary>Null if the parameter was not given.</summary>
    public string? this[string name] => question[name];

    public bool Has(string name) => this[name] is not null;

    public double? Number(string name) => NumberIn(this[name]);

    private static double? NumberIn(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
            ? number
            : null;

    private static string Counts(string range) => $"Each block has {range}, unless its row says otherwise.";

    private string TextOf(string name, string value) => (name, NumberIn(value)) switch
    {
        ("Budget" or "DowntimeCost", { } amount) => rows.Money(amount),
        ("ServiceLife" or "TargetMtbf" or "LeadTime" or "To", { } hours) => Words.Hours(hours),
        _ => value.Length == 0 ? "yes" : value,
    };
}

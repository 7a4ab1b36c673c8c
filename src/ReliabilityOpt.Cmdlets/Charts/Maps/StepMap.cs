using ReliabilityOpt.Core.Maps;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>What a variable of a map stands at.</summary>
/// <param name="Text">Short, with no semicolon.</param>
/// <param name="Number">In full, if it is one number.</param>
internal sealed record Figure(string Text, double? Number = null);

/// <summary>A Fuller–Polya map: its steps, and the figures of its variables where a result supplies them.</summary>
internal sealed class StepMap
{
    /// <summary>The figure of a variable that a method varies itself, and that nobody need supply.</summary>
    public const string Any = "any";

    public List<MapStep> Steps { get; init; } = [];

    public Dictionary<string, Figure> Figures { get; init; } = [];

    public IEnumerable<string> FreeVariables =>
        Figures.Where(entry => entry.Value.Text == Any).Select(entry => entry.Key);

    public string? TextOf(string variable) => Figures.TryGetValue(variable, out var figure) ? figure.Text : null;

    /// <summary>Adds the next numbered step.</summary>
    /// <param name="inputs">Separated by spaces.</param>
    public StepMap Step(string output, string inputs, string formula, bool isReversible = false)
    {
        Steps.Add(new(Words.Number(Steps.Count + 1), formula, inputs.Split(' '), output, isReversible));
        return this;
    }

    /// <param name="text">By default the number to six digits.</param>
    public StepMap With(string variable, double? number, string? text = null) =>
        number is null ? this : With(variable, new Figure(text ?? Display.Significant(number, 6), number));

    public StepMap With(string variable, IEnumerable<double?> values, Func<double, string>? format = null) =>
        With(variable, Words.List(values, format));

    public StepMap With(string variable, string? text) =>
        string.IsNullOrEmpty(text) ? this : With(variable, new Figure(text!));

    /// <summary>The same map, with other words in its formulas and the names of its variables.</summary>
    public StepMap Reworded(Func<string, string> reword) => new()
    {
        Steps = Steps.ConvertAll(step => step with
        {
            Formula = reword(step.Formula),
            Inputs = [.. step.Inputs.Select(reword)],
            Output = reword(step.Output),
        }),
        Figures = Figures.ToDictionary(entry => reword(entry.Key), entry => entry.Value),
    };

    private StepMap With(string variable, Figure figure)
    {
        Figures[variable] = figure;
        return this;
    }
}

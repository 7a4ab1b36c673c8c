using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>The rows of a map, one a step. They are themselves a table of steps.</summary>
internal static class MapRows
{
    /// <param name="table">The user's table of steps, whose other columns travel through.</param>
    public static Result From(StepMap map, Table? table)
    {
        var steps = map.Steps;
        var result = new Result(map.Figures.Count > 0 ? "ResultMapStep" : "MapStep", steps.Count);
        return (table is null ? result : result.From(table, row => steps[row].Tag))
            .Item("Step", row => steps[row].Label)
            .Item("Formula", row => steps[row].Formula)
            .Item("Inputs", row => string.Join(", ", steps[row].Inputs))
            .Item("Output", row => steps[row].Output)
            .Item("Reversible", row => steps[row].IsReversible)
            .Item("Direction", row => steps[row].IsBackward ? "Backward" : "Forward")
            .Item("Given", row => Stated(steps[row].Inputs))
            .Item("Gives", row => Stated([steps[row].Output]))
            .Item("OutputValue", row => map.Figures.TryGetValue(steps[row].Output, out var figure) ? figure.Number : null);

        string? Stated(IEnumerable<string> variables) =>
            Cell.Text(string.Join("; ", variables.Where(map.Figures.ContainsKey).Select(variable => $"{variable} = {map.TextOf(variable)}")));
    }
}

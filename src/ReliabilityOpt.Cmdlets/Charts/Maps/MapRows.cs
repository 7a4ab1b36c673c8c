using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core.Maps;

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
            .Item("Inputs", row => SpreadsheetText.Escape(string.Join(", ", steps[row].Inputs)))
            .Item("Output", row => OutputOf(steps[row]))
            .Item("Reversible", row => steps[row].IsReversible)
            .Item("Direction", row => steps[row].IsBackward ? "Backward" : "Forward")
            .Item("Given", row => Stated(steps[row].Inputs))
            .Item("Gives", row => Stated([steps[row].Output]))
            .Item("OutputValue", row => NumberOf(steps[row].Output));

        // A step that is turned round gives a name that was only a part of the user's cell.
        static string? OutputOf(MapStep step) => step.IsBackward ? SpreadsheetText.Escape(step.Output) : step.Output;

        double? NumberOf(string variable) => map.Figures.TryGetValue(variable, out var figure) ? figure.Number : null;

        string? Stated(IEnumerable<string> variables)
        {
            var figures = variables.Where(map.Figures.ContainsKey).Select(name => $"{name} = {map.TextOf(name)}");
            return SpreadsheetText.Escape(Cell.Text(string.Join("; ", figures)));
        }
    }
}

using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Maps;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>Answers -Known and -Find.</summary>
internal static class MapQuestion
{
    /// <summary>The steps in solving order.</summary>
    /// <param name="known">Null for the map's data.</param>
    /// <param name="find">Null for all that can be reached.</param>
    public static StepMap Answer(StepMap map, string[]? known, string[]? find, SolveContext context)
    {
        var order = new SolvingOrder(map.Steps, context.Cancellation);
        var variables = order.Graph.Variables;
        string[]? wanted = find is null ? null : Named(variables, find, "Find");
        var stated = known is null ? order.Graph.Data.Except(wanted ?? []) : Named(variables, known, "Known");
        string[] given = [.. stated.Union(map.FreeVariables.Intersect(variables))];
        var steps = order.Steps(given, wanted ?? variables);
        string[] unreached = [.. (wanted ?? variables).Except(given).Except(steps.Select(step => step.Output))];
        if (wanted is not null && order.Missing(given, wanted) is { Count: > 0 } missing)
        {
            string[] others = [.. order.SingleCures(given, wanted).Except(missing).Take(5).Select(Cell.Quote)];
            string instead = others.Length > 0 ? $" Knowing {Prose.Either(others)} would do instead." : "";
            throw ProblemException.Infeasible(
                $"The known data do not reach {Prose.Names(unreached)}. Missing: {Prose.Names(missing, 50)}.{instead}");
        }

        if (unreached.Length > 0)
        {
            context.Warn(
                $"The known data do not reach {Prose.Names(unreached)}. Name one in -Find to learn what it lacks.");
        }
        else if (steps.Count == 0)
        {
            context.Warn($"No step is needed: all that is to be found is known already.");
        }

        return new() { Steps = steps, Figures = map.Figures };
    }

    private static string[] Named(IReadOnlyList<string> variables, string[] names, string parameter)
    {
        var alike = variables.ToLookup(variable => variable, StringComparer.OrdinalIgnoreCase);
        return [.. names.SelectMany(name => alike.Contains(name) ? [name] : StepReader.Split(name))
            .Select(Find).Distinct()];

        string Find(string name) =>
            alike[name].FirstOrDefault(variable => variable == name) ?? alike[name].FirstOrDefault()
            ?? throw ProblemException.InvalidInput(
                $"-{parameter}: {Cell.Quote(name)} is not in this map. Its variables are {All()}.");

        string All() => Prose.Names([.. variables], 40);
    }
}

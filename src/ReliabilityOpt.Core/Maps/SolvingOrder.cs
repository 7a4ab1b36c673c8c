namespace ReliabilityOpt.Core.Maps;

/// <summary>Finds the steps that lead from known variables to wanted ones, or the data that are missing.</summary>
/// <remarks>Steps that hold only together, as simultaneous equations do, are not combined.</remarks>
internal sealed class SolvingOrder(IReadOnlyList<MapStep> steps, CancellationToken cancellation = default)
{
    public StepGraph Graph { get; } = new(steps);

    /// <summary>The steps for those wanted variables that can be reached, each turned to give its variable.</summary>
    /// <remarks>Each comes after the steps that give its inputs; otherwise they keep their order.</remarks>
    public List<MapStep> Steps(IEnumerable<string> known, IEnumerable<string> wanted)
    {
        var used = new List<(int Place, MapStep Step)>();
        Graph.Reach(Graph.Flags(known),
            (step, variable) => used.Add((step, steps[step].Giving(Graph.Variables[variable]))));

        var needed = new HashSet<string>(wanted);
        var chosen = new Dictionary<int, MapStep>();
        foreach (var (place, step) in Enumerable.Reverse(used).Where(use => needed.Contains(use.Step.Output)))
        {
            needed.UnionWith(step.Inputs);
            chosen[place] = step;
        }

        return InputsFirst(chosen);
    }

    /// <summary>Further data that would reach all that is wanted, of which none can be spared.</summary>
    /// <remarks>Raw data are preferred to results, and a wanted variable is named only if nothing gives it.</remarks>
    public List<string> Missing(IReadOnlyCollection<string> known, IReadOnlyCollection<string> wanted)
    {
        bool[] reached = Graph.Reach(Graph.Flags(known)), given = Graph.Flags(Graph.Variables);
        bool[] isWanted = Graph.Flags(wanted), isData = Graph.Flags(Graph.Data);
        bool[] isUsed = Graph.Flags(steps.SelectMany(step => step.Inputs));
        int[] unknown = [.. Enumerable.Range(0, given.Length).Where(variable => !reached[variable])];
        int[] goals = [.. wanted.Select(Graph.PlaceOf)];
        int Preference(int variable) => isWanted[variable] ? 0 : isData[variable] ? 3 : isUsed[variable] ? 1 : 2;

        if (Array.TrueForAll(goals, goal => reached[goal]))
        {
            return [];
        }

        foreach (int variable in unknown.OrderBy(Preference))
        {
            given[variable] = !Reaches(given, variable, isGiven: false, goals);
        }

        return [.. unknown.Where(variable => given[variable]).Select(variable => Graph.Variables[variable])];
    }

    /// <summary>The variables, other than the wanted ones, of which any one would be enough.</summary>
    public IEnumerable<string> SingleCures(IReadOnlyCollection<string> known, IReadOnlyCollection<string> wanted)
    {
        bool[] given = Graph.Reach(Graph.Flags(known));
        int[] goals = [.. wanted.Select(Graph.PlaceOf)];
        return Graph.Variables.Except(wanted).Where(name =>
            Graph.PlaceOf(name) is var variable && !given[variable] && Reaches(given, variable, isGiven: true, goals));
    }

    private static List<MapStep> InputsFirst(Dictionary<int, MapStep> byPlace)
    {
        var outputs = new HashSet<string>(byPlace.Values.Select(step => step.Output));
        var users = byPlace.SelectMany(entry => entry.Value.Inputs.Select(input => (input, entry.Key)))
            .ToLookup(link => link.input, link => link.Key);
        var awaited = byPlace.ToDictionary(entry => entry.Key, entry => entry.Value.Inputs.Count(outputs.Contains));
        var ready = new SortedSet<int>(awaited.Where(entry => entry.Value == 0).Select(entry => entry.Key));
        var ordered = new List<MapStep>();
        while (ready.Count > 0)
        {
            var step = byPlace[ready.Min];
            ready.Remove(ready.Min);
            ordered.Add(step);
            ready.UnionWith(users[step.Output].Where(user => --awaited[user] == 0));
        }

        return ordered;
    }

    /// <summary>Whether the goals follow from the given variables, once that one is added or taken away.</summary>
    private bool Reaches(bool[] given, int variable, bool isGiven, int[] goals)
    {
        cancellation.ThrowIfCancellationRequested();
        bool[] trial = [.. given];
        trial[variable] = isGiven;
        bool[] reached = Graph.Reach(trial);
        return Array.TrueForAll(goals, goal => reached[goal]);
    }
}

namespace ReliabilityOpt.Core.Maps;

/// <summary>What follows from what in a list of steps, one step and one unknown at a time.</summary>
/// <remarks>A pass counts down each step's unknown variables, so it costs as much as the map has links.</remarks>
internal sealed class StepGraph
{
    private readonly IReadOnlyList<MapStep> steps;
    private readonly Dictionary<string, int> places = [];
    private readonly int[][] variablesOf;
    private readonly int[][] stepsOf;

    public StepGraph(IReadOnlyList<MapStep> steps)
    {
        this.steps = steps;
        Variables = [.. steps.SelectMany(step => step.Variables).Distinct()];
        foreach (string variable in Variables)
        {
            places[variable] = places.Count;
        }

        variablesOf = [.. steps.Select(step => step.Variables.Select(PlaceOf).ToArray())];
        var users = variablesOf.SelectMany((variables, step) => variables.Select(variable => (variable, step)))
            .ToLookup(link => link.variable, link => link.step);
        stepsOf = [.. Variables.Select((_, variable) => users[variable].ToArray())];
    }

    /// <summary>In the order in which they first appear.</summary>
    public IReadOnlyList<string> Variables { get; }

    /// <summary>The variables that no step gives.</summary>
    public IEnumerable<string> Data => Variables.Except(steps.Select(step => step.Output));

    public int PlaceOf(string variable) => places[variable];

    /// <summary>A flag for each variable, set for those named.</summary>
    public bool[] Flags(IEnumerable<string> variables)
    {
        var flags = new bool[Variables.Count];
        foreach (string variable in variables)
        {
            flags[PlaceOf(variable)] = true;
        }

        return flags;
    }

    /// <summary>Flags every variable that follows from the flagged ones, each by the shortest chain.</summary>
    /// <param name="onUse">Told of each step that is used, and of the variable that it gives.</param>
    public bool[] Reach(bool[] given, Action<int, int>? onUse = null)
    {
        bool[] known = (bool[])given.Clone();
        var unknowns = new int[steps.Count];
        var ready = new Queue<int>();
        for (int step = 0; step < unknowns.Length; step++)
        {
            foreach (int variable in variablesOf[step])
            {
                unknowns[step] += known[variable] ? 0 : 1;
            }

            if (unknowns[step] == 1)
            {
                ready.Enqueue(step);
            }
        }

        while (ready.Count > 0)
        {
            int step = ready.Dequeue();
            if (Yield(step, known) is not { } found)
            {
                continue;
            }

            known[found] = true;
            onUse?.Invoke(step, found);
            foreach (int user in stepsOf[found])
            {
                if (--unknowns[user] == 1)
                {
                    ready.Enqueue(user);
                }
            }
        }

        return known;
    }

    /// <summary>The step's last unknown, if it still has one and can be used in that direction.</summary>
    private int? Yield(int step, bool[] known)
    {
        int[] variables = variablesOf[step];
        for (int place = steps[step].IsReversible ? 0 : variables.Length - 1; place < variables.Length; place++)
        {
            if (!known[variables[place]])
            {
                return variables[place];
            }
        }

        return null;
    }
}

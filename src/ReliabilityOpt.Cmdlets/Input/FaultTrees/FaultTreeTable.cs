using ReliabilityOpt.Cmdlets.Output;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Lays a fault tree out as a block table: depth first, each event once, under a name of its own.</summary>
internal sealed class FaultTreeTable
{
    private readonly List<FaultEvent> events = [];
    private readonly Dictionary<FaultEvent, List<FaultEvent>> parents = [];
    private readonly Dictionary<FaultEvent, string> names = [];

    public FaultTreeTable(FaultEvent top, Action<string> warn)
    {
        var waiting = new Stack<(FaultEvent Event, FaultEvent? Parent)>([(top, null)]);
        while (waiting.Count > 0)
        {
            var (next, parent) = waiting.Pop();
            if (!parents.TryGetValue(next, out var known))
            {
                events.Add(next.Refusal is { } refusal ? throw refusal : next);
                parents[next] = known = [];
                for (int i = next.Inputs.Count - 1; i >= 0; i--)
                {
                    waiting.Push((next.Inputs[i], next));
                }
            }

            known.AddRange(parent is null ? [] : [parent]);
        }

        NameEvents(warn);
    }

    public IReadOnlyList<FaultEvent> Events => events;

    public Result Rows()
    {
        var rows = new Result("TableBlock", events.Count)
            .Item("Name", row => names[events[row]])
            .Item("Parent", row => row == 0 ? null : string.Join(";", parents[events[row]].Select(gate => names[gate])))
            .Item("Structure", row => StructureOf(events[row]))
            .Item("Required", row => StructureOf(events[row]) == "KOutOfN" ? RequiredOf(events[row]) : (int?)null)
            .Item("Unreliability", row => (events[row].Chance as PsaValue.Constant)?.Value)
            .Item("FailureRate", row => (events[row].Chance as PsaValue.Exponential)?.Rate);
        AddIfUsed("WeibullShape", row => (row.Chance as PsaValue.Weibull)?.Shape);
        AddIfUsed("WeibullScale", row => (row.Chance as PsaValue.Weibull)?.Scale);
        AddIfUsed(
            "WeibullLocation",
            row => (row.Chance as PsaValue.Weibull)?.Location is > 0 and var at ? at : (double?)null);
        AddIfUsed("Description", row => row.Definition?.Label);
        return rows;

        void AddIfUsed<T>(string column, Func<FaultEvent, T> valueOf)
        {
            if (events.Exists(row => valueOf(row) is not null))
            {
                rows.Item(column, row => valueOf(events[row]));
            }
        }
    }

    /// <summary>A group that fails with k of its n children needs n − k + 1 of them to work.</summary>
    private static int RequiredOf(FaultEvent gate) => gate.Inputs.Count - gate.Least + 1;

    private static string? StructureOf(FaultEvent row) =>
        row.Inputs.Count == 0 ? null : row.Least == 1 ? "Series" : RequiredOf(row) == 1 ? "Parallel" : "KOutOfN";

    /// <summary>Block names ignore case and know no scopes, and a semicolon would split a Parent cell.</summary>
    private void NameEvents(Action<string> warn)
    {
        static string Wanted(FaultEvent row) => row.Definition!.Name + row.Suffix;

        var defined = events.FindAll(row => row.Definition is not null);
        var namesakes = defined.ToLookup(Wanted, StringComparer.OrdinalIgnoreCase);
        var lastNumber = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        var changed = new List<string>();
        foreach (var row in defined.OrderBy(row => row.Suffix.Length > 0))
        {
            var scope = row.Definition!.Scope!;
            bool needsPath = namesakes[Wanted(row)].Any(other => other.Definition!.Scope != scope);
            string wanted = needsPath ? scope.PathOf(Wanted(row)) : Wanted(row);
            names[row] = Unique(row.Inputs.Count > 0 ? wanted.Replace(';', ',') : wanted);
            changed.AddRange(names[row] == wanted ? [] : [names[row]]);
        }

        // A formula inside another is numbered after its gate.
        var gates = new Dictionary<FaultEvent, FaultEvent>();
        foreach (var row in events.Where(row => row.Definition is null))
        {
            var above = parents[row][0];
            names[row] = Unique(names[gates[row] = above.Definition is null ? gates[above] : above]);
        }

        if (changed.Count > 0)
        {
            const string Rule = "Blocks need names that differ by more than case, with no ';' in that of a group";
            warn($"{Rule}, so some events have new ones: {Prose.Names(changed)}.");
        }

        string Unique(string wanted)
        {
            string name = wanted;
            while (lastNumber.ContainsKey(name))
            {
                name = FormattableString.Invariant($"{wanted} ({++lastNumber[wanted]})");
            }

            lastNumber[name] = 1;
            return name;
        }
    }
}

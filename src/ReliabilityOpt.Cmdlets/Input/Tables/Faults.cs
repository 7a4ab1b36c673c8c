using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Gathers what is wrong with a table's rows, so that one error tells it all.</summary>
internal sealed class Faults
{
    private const int MostShown = 20;

    private readonly HashSet<(int Row, string? Column)> seen = [];
    private readonly HashSet<int> rows = [];
    private readonly SortedDictionary<ErrorKind, (List<(int Row, string Text)> Shown, int Count)> byKind = [];

    public int Count => seen.Count;

    public bool Has(int row) => rows.Count > 0 && rows.Contains(row);

    /// <summary>Keeps the first fault of each cell.</summary>
    public void Add(int row, string? column, ErrorKind kind, Func<string> describe)
    {
        if (!seen.Add((row, column)))
        {
            return;
        }

        rows.Add(row);
        var (shown, count) = byKind.TryGetValue(kind, out var known) ? known : ([], 0);
        if (count < MostShown)
        {
            shown.Add((row, describe()));
        }

        byKind[kind] = (shown, count + 1);
    }

    public void ThrowIfAny()
    {
        if (ToError() is { } error)
        {
            throw error;
        }
    }

    /// <summary>The error that the faults make, if there are any, which are then forgotten.</summary>
    public ProblemException? Take()
    {
        var error = ToError();
        seen.Clear();
        rows.Clear();
        byKind.Clear();
        return error;
    }

    /// <summary>Tells the faults of one kind: bad cells first, since the others may follow from them.</summary>
    private ProblemException? ToError()
    {
        if (byKind.Count == 0)
        {
            return null;
        }

        var (kind, (shown, count)) = (byKind.First().Key, byKind.First().Value);
        var lines = shown.OrderBy(fault => fault.Row).Select(fault => fault.Text).ToList();
        if (count > 1)
        {
            string some = count > MostShown ? $"; here are {MostShown}" : "";
            lines.Insert(0, FormattableString.Invariant($"The table has {count:N0} faults{some}."));
        }

        return new(kind, string.Join(Environment.NewLine, lines));
    }
}

using System.Globalization;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Gathers what is wrong with a table's rows, so that one error tells it all.</summary>
internal sealed class Faults
{
    private const int MostShown = 20;

    private readonly HashSet<(int Row, string? Column)> seen = [];
    private readonly HashSet<int> rows = [];
    private readonly SortedDictionary<ErrorKind, (List<(int Row, string Text)> Shown, int Count)> byKind = [];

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

    /// <summary>Throws the faults of one kind: bad cells first, since the others may follow from them.</summary>
    public void ThrowIfAny()
    {
        if (byKind.Count == 0)
        {
            return;
        }

        var (kind, (shown, count)) = (byKind.First().Key, byKind.First().Value);
        var lines = shown.OrderBy(fault => fault.Row).Select(fault => fault.Text).ToList();
        if (count > 1)
        {
            lines.Insert(0, string.Format(CultureInfo.InvariantCulture, "The table has {0:N0} faults{1}.", count, count > MostShown ? $"; here are {MostShown}" : ""));
        }

        throw new ProblemException(kind, string.Join(Environment.NewLine, lines));
    }
}

using System.Runtime.CompilerServices;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>A multiple-choice knapsack: each copy of each set makes one choice, whose loss and usage add up.</summary>
/// <remarks>
/// A set has items, a row each. A choice is a count of one item within its <see cref="UnitCountCursor"/>, or a
/// combination of the set's items from an <see cref="IChoiceGenerator"/>. Both are made on demand, as there may be no
/// end to them. A set that lists its choices has an item for each, whose only count is 1.
/// </remarks>
internal sealed partial class ChoiceSets
{
    /// <summary>Far beyond any count that is accepted, so that an answer past that is found, and refused.</summary>
    public const int MostUnits = 1 << 29;

    /// <summary>The most that all sets may use together, to stay within <see cref="FixedPointAmount"/>.</summary>
    private const double MostSteps = 1e37;

    private readonly double[] room;
    private int[] firstRow;
    private int[] firstCopy;
    private UnitCountCursor[] cursors;
    private IChoiceGenerator[]?[]? generators;
    private List<(int Tag, int Units)[]> combinations = [];
    private Dictionary<string, int> combinationRows = [];
    private FixedPointAmount[] exact;
    private double[] rounded;
    private int rows;

    /// <summary>Makes room for sets, each to be given by <see cref="AddItem"/> and <see cref="EndSet"/>.</summary>
    /// <param name="capacity">By resource. The first breaks ties in the loss.</param>
    /// <param name="copies">Of all sets together.</param>
    public ChoiceSets(FixedPointAmount[] capacity, int sets, int items, int copies)
    {
        (Capacity, Resources) = (capacity, capacity.Length);
        (firstRow, firstCopy, cursors) = (new int[sets + 1], new int[sets + 1], new UnitCountCursor[items]);
        (exact, rounded) = (new FixedPointAmount[items * Resources], new double[items * Resources]);
        room = Array.ConvertAll(capacity, amount => Math.Min(amount.ToDouble(), MostSteps / (copies + 1)));
    }

    public int Count { get; private set; }

    public int TotalCopies => firstCopy[Count];

    public int Resources { get; }

    public FixedPointAmount[] Capacity { get; }

    /// <summary>Whether some set has no choice at all.</summary>
    public bool HasEmptySet { get; private set; }

    public bool HasGenerators => generators is not null;

    /// <param name="usage">By resource from <paramref name="first"/> on. A unit uses that times the multiple.</param>
    public void AddItem(
        int tag, LossFunction loss, (int Least, int Most) counts, FixedPointAmount[] usage, int first, int multiple)
    {
        double affordable = MostUnits;
        for (int resource = 0, cell = rows * Resources; resource < Resources; resource++, cell++)
        {
            var unit = usage[first + resource];
            (exact[cell], rounded[cell]) = (unit * multiple, unit.ToDouble() * multiple);
            if (rounded[cell] * affordable > room[resource] && rounded[cell] > 0)
            {
                // One over, against rounding. A choice that does not fit is only a wasted one.
                affordable = (room[resource] / rounded[cell]) + 1;
            }
        }

        int most = Math.Min(Math.Min(counts.Most, MostUnits), Math.Max((int)affordable, counts.Least));
        cursors[rows++] = new(tag, loss, counts.Least, most);
    }

    /// <summary>Makes a set of the latest items. If it has any choice, one must be a cursor's.</summary>
    public void EndSet(int copies, IChoiceGenerator[]? ownGenerators = null)
    {
        if (ownGenerators?.Length > 0)
        {
            (generators ??= new IChoiceGenerator[firstRow.Length][])[Count] = ownGenerators;
        }

        (firstRow[Count + 1], firstCopy[Count + 1]) = (rows, firstCopy[Count] + copies);
        HasEmptySet |= !HasCursorChoice(Count++);
    }

    public int Copies(int set) => firstCopy[set + 1] - firstCopy[set];

    /// <summary>The place of the set's first copy among the copies of all sets.</summary>
    public int FirstCopy(int set) => firstCopy[set];

    /// <summary>The set's items are the rows from here up to the next set's first.</summary>
    public int FirstRow(int set) => firstRow[set];

    public ref UnitCountCursor Cursor(int row) => ref cursors[row];

    public IChoiceGenerator[] GeneratorsOf(int set) => generators?[set] ?? [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FixedPointAmount Usage(Choice choice, int resource) =>
        exact[(choice.Row * Resources) + resource] * choice.Units;

    public double UnitUsage(int row, int resource) => rounded[(row * Resources) + resource];

    /// <summary>What one unit uses, summed over the resources by their multipliers.</summary>
    /// <param name="multipliers">Of the loss, then of each resource.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WeightedUsage(int row, double[] multipliers)
    {
        double sum = 0;
        for (int dimension = 1, cell = row * Resources; dimension < multipliers.Length; dimension++, cell++)
        {
            sum += multipliers[dimension] * rounded[cell];
        }

        return sum;
    }

    /// <summary>The item of a choice and its count. A negative tag stands for a <see cref="Combination"/>.</summary>
    public (int Tag, int Units) ItemOf(Choice choice) =>
        (choice.Row < rows ? cursors[choice.Row].Tag : ~(choice.Row - rows), choice.Units);

    /// <summary>The items of a generated choice, and their counts.</summary>
    public (int Tag, int Units)[] Combination(int tag) => combinations[~tag];

    public int UnitsOf(Choice choice) =>
        choice.Row < rows ? choice.Units : combinations[choice.Row - rows].Sum(item => item.Units);

    /// <summary>The row whose one unit is so many of each of the set's items. It is made the first time.</summary>
    public int RowOf(int set, int[] units, WorkLimit work)
    {
        string key = $"{set} {string.Join(" ", units)}";
        if (combinationRows.TryGetValue(key, out int row))
        {
            return row;
        }

        work.Hold(200 + (60L * Resources) + (16L * units.Length));
        row = combinationRows[key] = rows + combinations.Count;
        if (exact.Length < (row + 1) * Resources)
        {
            Array.Resize(ref exact, 2 * row * Resources);
            Array.Resize(ref rounded, exact.Length);
        }

        var shares = units.Select((count, item) => new Choice(0, firstRow[set] + item, count))
            .Where(share => share.Units > 0).ToArray();
        combinations.Add(Array.ConvertAll(shares, share => (cursors[share.Row].Tag, share.Units)));
        for (int resource = 0, cell = row * Resources; resource < Resources; resource++, cell++)
        {
            foreach (var share in shares)
            {
                exact[cell] += Usage(share, resource);
            }

            rounded[cell] = exact[cell].ToDouble();
        }

        return row;
    }

    private bool HasCursorChoice(int set)
    {
        for (int row = firstRow[set]; row < firstRow[set + 1]; row++)
        {
            if (!cursors[row].IsEmpty)
            {
                return true;
            }
        }

        return false;
    }
}

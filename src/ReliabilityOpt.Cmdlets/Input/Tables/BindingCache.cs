namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The columns that readers have asked a table for, each with its binding, or null if it is absent.</summary>
/// <remarks>Readers ask dozens of times for each row, so a direct-mapped cache stands before the dictionary.</remarks>
internal sealed class BindingCache(Table table)
{
    private const int Slots = 256;

    private readonly Dictionary<Column, Binding?> all = [];
    private readonly (Column? Column, Binding? Binding)[] recent = new (Column?, Binding?)[Slots];

    public IEnumerable<Column> Asked => all.Keys;

    public IEnumerable<Binding> Present => all.Values.OfType<Binding>();

    public Binding? Bind(Column column)
    {
        ref var slot = ref recent[column.Serial & (Slots - 1)];
        return slot.Column == column ? slot.Binding : (slot = (column, Find(column))).Binding;
    }

    /// <summary>Null if the column has not been asked for.</summary>
    public bool? Has(Column column) =>
        recent[column.Serial & (Slots - 1)] is var slot && slot.Column == column ? slot.Binding is not null
        : all.TryGetValue(column, out var known) ? known is not null
        : null;

    private Binding? Find(Column column) =>
        all.TryGetValue(column, out var known) ? known : all[column] = Binding.Find(table, column);
}

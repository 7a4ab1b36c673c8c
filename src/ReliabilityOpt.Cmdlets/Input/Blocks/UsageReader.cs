using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Components;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads what a part's units use of each limit: while running, while waiting, and when owned.</summary>
internal sealed class UsageReader
{
    public static readonly Column Removed = new("Removed", ColumnKind.Number);
    public static readonly Column OwnedUnreliability = new("OwnedUnreliability", ColumnKind.Number);
    public static readonly Column OwnedUnavailability = new("OwnedUnavailability", ColumnKind.Number);

    private readonly Table table;
    private readonly bool isUpgrade;

    /// <summary>By limit, such as StandbyPower for Power. Null where the table has none.</summary>
    private readonly Column?[] waiting;

    public UsageReader(Table table, BlockOptions options)
    {
        (this.table, isUpgrade) = (table, options.Upgrade);
        Resources = [.. options.Limits.Select(limit => Columns.Resource(limit.Name))];
        bool IsLimited(Column column) => Resources.Any(resource => resource.Keys.Intersect(column.Keys).Any());
        waiting = Array.ConvertAll(Resources, resource =>
            Columns.Resource($"Standby {resource.Name.Split('(', '[')[0].Trim()}") is var column
            && table.Has(column) && !IsLimited(column) ? column : null);
    }

    /// <summary>The columns that -Limit names.</summary>
    public Column[] Resources { get; }

    public Column[] ColumnsUsed =>
    [
        .. Resources, .. waiting.OfType<Column>(), .. isUpgrade ? [Columns.Owned] : Array.Empty<Column>(),
        .. SolvedIn(table),
    ];

    /// <summary>The columns that an earlier upgrade worked out, which a new result would leave out of date.</summary>
    public static Column[] SolvedIn(Table table) =>
        WasUpgrade(table) ? [Removed, OwnedUnreliability, OwnedUnavailability] : [];

    /// <summary>Whether the table is the result of an upgrade.</summary>
    public static bool WasUpgrade(Table table) =>
        table.IsResult && table.Has(Columns.Owned) && table.Raw.Headers.Any(header => header.Text == "Buy");

    /// <summary>Owned counts the units in each copy of a block, so the number of copies must be settled.</summary>
    public static void CheckCopies(BlockTable blocks)
    {
        var owned = blocks.Options.Upgrade ? blocks.System.Leaves.Where(leaf => leaf.HasOwned).ToList() : [];
        foreach (var leaf in owned)
        {
            for (var above = leaf.Parent; above is not null; above = above.Parent)
            {
                if (!blocks.Options.IsDesign && above.Train is { } train && train.Most > train.Least)
                {
                    const string Fix = "Fix that number, or list each train as a child of a KOutOfN block.";
                    blocks.RowOf(leaf.Parts.First(IsOwned)).Fault(
                        Columns.Owned,
                        $"counts units in every copy of '{above.Name}', whose number is yet to be chosen. {Fix}",
                        ErrorKind.NotSupported);
                }
                else if (above.Train?.Least is { } copies && blocks.RowOf(above).Count(Columns.UnitCount) < copies)
                {
                    const string Fix = "List each train as a child of a KOutOfN block, with its own Owned.";
                    blocks.RowOf(above).Fault(
                        Columns.UnitCount,
                        $"is below its {copies} copies, and Owned would count the new ones too. {Fix}",
                        ErrorKind.NotSupported);
                }
            }
        }

        blocks.Table.ThrowIfFaulty();
        if (!blocks.Table.IsResult && owned.FindAll(leaf => leaf.Copies > 1) is [_, ..] repeated)
        {
            string names = Prose.Names([.. repeated.Select(blocks.System.LabelOf)]);
            blocks.Table.Warn($"The system has several copies of {names}, and Owned counts the units in each of them.");
        }

        static bool IsOwned(Part part) => part.Owned > 0;
    }

    public void RequireColumns()
    {
        foreach (var resource in Resources.Where(resource => !table.Has(resource)))
        {
            throw table.Missing($"a column called {resource.Name}, since -Limit names it", resource);
        }

        var byHeading = Resources.GroupBy(resource => table.Bind(resource)!.Heading);
        if (byHeading.FirstOrDefault(alike => alike.Count() > 1) is { } twice)
        {
            throw ProblemException.InvalidInput($"-Limit names the column '{twice.Key}' twice. Keep one entry.");
        }

        foreach (var (running, standby) in Resources.Zip(waiting, (running, standby) => (running, standby)))
        {
            if (standby is not null && table.SymbolOf(running) is { } unit && table.SymbolOf(standby) is { } other
                && !Currency.Agree(unit, other))
            {
                string both = $"'{table.Bind(running)!.Heading}' and '{table.Bind(standby)!.Heading}'";
                throw ProblemException.InvalidInput($"The columns {both} are in different units. Convert them to one.");
            }
        }

        if (isUpgrade && !table.Has(Columns.Owned))
        {
            throw table.Missing("a column called Owned, with the units that -Upgrade need not buy", Columns.Owned);
        }
    }

    /// <summary>What one running unit uses.</summary>
    public decimal[] Read(TableRow row)
    {
        decimal[] usage = Resources.Length == 0 ? [] : new decimal[Resources.Length];
        for (int index = 0; index < usage.Length; index++)
        {
            usage[index] = row.Amount(Resources[index]) ?? row.Missing(Resources[index], 0m);
        }

        return usage;
    }

    /// <summary>Gives the parts of a leaf, which were read from those rows, their waiting and owned units.</summary>
    public void AddTiers(Part[] parts, List<TableRow> rows)
    {
        for (int option = 0; option < parts.Length; option++)
        {
            var part = waiting.Length > 0 ? WithWaitingUsage(parts[option], rows[option], parts) : parts[option];
            parts[option] = isUpgrade ? WithOwned(part, rows[option], parts) : part;
        }
    }

    private static Part WithOwned(Part part, TableRow row, Part[] options)
    {
        if (PartReader.UnitCount(row, Columns.Owned) is not (> 0 and var owned))
        {
            return part;
        }

        if (options.Any(option => option.Curve is not null))
        {
            const string Fix = "List some points of the curve as options, each with a Reliability and a Cost.";
            row.Fault(Columns.Owned, $"can't be used in a block with a cost curve. {Fix}", ErrorKind.NotSupported);
        }
        else if (options.Any(option => option.Owned > 0 && !option.MixesWith(part)))
        {
            const string Fault = "mixes parts, which only active units with one Required can";
            const string Fix = "With standby, a common cause or Crews, list all owned units under the poorer part.";
            row.Fault(Columns.Owned, $"{Fault}. {Fix}", ErrorKind.NotSupported);
        }

        return part.WithOwned(owned);
    }

    private Part WithWaitingUsage(Part part, TableRow row, Part[] options)
    {
        if (!part.Model.HasWaitingUnits)
        {
            return part;
        }

        decimal[] usage = [.. part.Usage.Select((full, i) => waiting[i] is { } own ? row.Amount(own) ?? full : full)];
        bool differs = !usage.SequenceEqual(part.Usage);
        if (differs && options.Any(option => option.Curve is not null))
        {
            table.Warn($"In a block with a cost curve, waiting units count as using as much as running ones.");
            return part;
        }

        return differs ? part.WithWaitingUsage(usage) : part;
    }
}

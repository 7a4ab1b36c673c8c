using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Spares;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads the items of one store, whether it is resupplied or on a voyage.</summary>
internal sealed class StoreReader(Table table, SpareOptions options, DemandReader demands, bool isVoyage)
{
    private readonly UnitReader times = new(table, options.MissionTime);

    /// <summary>A result records the number that it was solved for, which -Systems replaces.</summary>
    public int Systems { get; } = SystemsOf(table, options.Systems);

    /// <summary>The stock and its bounds, from rows that stand for one point.</summary>
    public static SpareLine WithStock(SpareLine line, ItemRows rows, bool hasStock)
    {
        var (least, most) = (rows.Count(Columns.MinStock) ?? 0, rows.Count(Columns.MaxStock));
        if (least > most)
        {
            rows.Rows[0].Fault(Columns.MaxStock, $"is below the MinStock of {least}. Correct one of them.");
        }

        int stock = hasStock ? rows.Count(Columns.Stock) ?? rows.Rows[0].Missing(Columns.Stock, 0) : 0;
        if (stock > SpareProblem.MostStock)
        {
            rows.Rows[0].Fault(
                Columns.Stock, $"is above {SpareProblem.MostStock:N0}, which is the limit.", ErrorKind.LimitExceeded);
        }

        return line with { Point = line.Point with { MinStock = least, MaxStock = most }, Stock = stock };
    }

    /// <summary>Notes a fault if the item has none.</summary>
    public static double LeadTimeOf(Table table, ItemRows item, SpareOptions options)
    {
        if ((item.Number(Columns.LeadTime) ?? options.LeadTime) is { } hours)
        {
            return hours;
        }

        const string Fix = "Give -LeadTime for all items or, for a voyage with no resupply, -MissionTime.";
        if (!table.Has(Columns.LeadTime))
        {
            var missing = table.Missing("a column called LeadTime, the hours to repair or replace", Columns.LeadTime);
            throw ProblemException.InvalidInput($"{missing.Message} {Fix}");
        }

        item.Rows[0].Fault(Columns.LeadTime, $"will not do. Give the hours to repair or replace the item.");
        return 0;
    }

    /// <summary>Adds up the rows of an item that is listed in several places.</summary>
    public static void CountFitted(ItemRows item)
    {
        item.Quantity = item.Rows.Sum(row => (double)(row.Count(Columns.Quantity) ?? 1));
        item.Running = item.Rows.Sum(row => row.Number(Columns.RunningUnits) ?? row.Count(Columns.Quantity) ?? 1);
    }

    public void Read(ItemRows item)
    {
        var row = item.Rows[0];
        item.Hours = isVoyage ? VoyageOf(item) : LeadTimeOf(table, item, options);
        var (demand, rate) = demands.Read(item, row, Systems);
        if (item.Rows.Count > 1 && !item.Rows.Exists(each => each.IsFaulty)
            && (demands.SharedRate(item) is null
                || item.Rows.Exists(each => each.Has(Columns.Demand) || (options.HasStock && each.Has(Columns.Stock)))))
        {
            const string Fix = "Merge the rows of one item, give separate items different names, or add a Site column.";
            item.Rows[1].Fault(Columns.Name, $"is a duplicate of {row.Place.ToLowerInvariant()}. {Fix}");
        }

        var line = new SpareLine(row, new(demand * item.Hours.Value), demand) { Rate = rate };
        item.Lines = [WithStock(line, item, options.HasStock)];
    }

    private static int SystemsOf(Table table, int? asked)
    {
        if (table.IsResult && asked is not null)
        {
            return asked.Value;
        }

        int? stated = table.Has(Columns.Systems)
            ? ItemRows.Agreed([.. table.Rows], Columns.Systems, row => row.Count(Columns.Systems), "store")
            : null;
        return stated == 0 ? throw ProblemException.InvalidInput($"The Systems column says 0. Give at least 1.")
            : stated is not null && asked is not null && stated != asked ? throw ProblemException.InvalidInput(
                $"-Systems is {asked}, but the Systems column says {stated}. Leave out one of them.")
            : stated ?? asked ?? 1;
    }

    private double VoyageOf(ItemRows item)
    {
        double hours = ItemRows.Agreed(item.Rows, Columns.MissionTime, times.MissionTimeOf, "item")
            ?? throw ProblemException.InvalidInput(
                $"A voyage needs its length. Add -MissionTime, in hours (8760 is a year).");
        if (options.MissionTime is { } asked && hours != asked)
        {
            table.Warn($"Rows with a MissionTime of their own use it, not -MissionTime.");
        }

        return hours;
    }
}

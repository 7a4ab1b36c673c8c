using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Components;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads how often an item is called for, and how well that is known.</summary>
internal sealed class DemandReader(Table table, SpareOptions options)
{
    private readonly UnitReader units = new(table, null);

    public bool HasImpliedRates { get; private set; }

    /// <summary>A mission time is read only for a voyage, or where a reliability holds over it.</summary>
    public Column[] ColumnsUsed(bool isVoyage) =>
    [
        .. units.ColumnsUsed.Where(column => column != Columns.MissionTime || isVoyage
            || table.Has(Columns.Reliability) || table.Has(Columns.Unreliability)),
        Columns.Demand,
        .. options.Uncertainty ? [Columns.ErrorFactor] : Array.Empty<Column>(),
    ];

    public void RequireColumns()
    {
        if (!table.Has(Columns.Demand) && !table.Has(Columns.CostAlpha))
        {
            units.RequireColumns(Columns.Demand);
        }
    }

    /// <summary>The row's constant failure rate; null if it gives none, or only a reliability.</summary>
    public double? StatedRate(TableRow row) => units.LifeOf(row) is { IsConstant: true } life ? life.Rate : null;

    /// <summary>The demand an hour of so many systems, and the rate that a result may state for it.</summary>
    /// <param name="row">It takes its rate from the item's other rows if it has none, and they agree.</param>
    public (double Demand, double? Rate) Read(ItemRows item, TableRow row, int systems)
    {
        if (row.Has(Columns.Demand))
        {
            return (row.Number(Columns.Demand) ?? 0, null);
        }

        double? rate = RateOf(item, row) ?? SharedRate(item);
        if (rate is null)
        {
            row.Fault($"it has no demand. Give it a Demand, or a failure rate such as an MTBF.");
        }

        bool isFromField = item.Rows.Exists(each => units.FieldDataOf(each) is not null);
        return ((rate ?? 0) * item.Running * systems, isFromField ? null : rate);
    }

    /// <summary>The one rate that the item's rows give; null if they give none, or several.</summary>
    public double? SharedRate(ItemRows item) =>
        item.Rows.Select(row => RateOf(item, row)).OfType<double>().ToArray() is [var first, ..] rates
        && Array.TrueForAll(rates, rate => ItemRows.AreSame(rate, first))
            ? first
            : null;

    /// <summary>Null if the rate is taken as exact.</summary>
    public RateDistribution? UncertaintyOf(ItemRows item)
    {
        if (!options.Uncertainty)
        {
            return null;
        }

        bool usesRate = Array.Exists(item.Lines, line => line is { Demand: > 0, Row: { } row }
            && line.Site != SiteReader.Depot && !row.Has(Columns.Demand));
        int? failures = usesRate
            ? ItemRows.Agreed(item.Rows, Columns.Failures, row => units.FieldDataOf(row)?.Failures, "item")
            : null;
        _ = item.Number(Columns.ErrorFactor);
        int stating = Math.Max(item.Rows.FindIndex(row => row.Has(Columns.ErrorFactor)), 0);
        return RateDistributionReader.Read(item.Rows[stating], failures);
    }

    private double? RateOf(ItemRows item, TableRow row)
    {
        if (item.Bought is null && units.LifeOf(row) is { } life)
        {
            if (!life.IsConstant)
            {
                const string Fix = "Give a Demand, or replace the Weibull columns with the mean life as an MTBF.";
                row.Fault(
                    Columns.WeibullScale,
                    $"is part of a Weibull life, but spares need a constant rate. {Fix}",
                    ErrorKind.NotSupported);
            }

            return life.Rate;
        }

        if ((item.Bought ?? units.Read(row)) is not { } chance)
        {
            return null;
        }

        HasImpliedRates = true;
        if ((row.Number(Columns.MissionTime) ?? options.MissionTime) is { } hours)
        {
            return chance.Hazard / hours;
        }

        const string Cure = "Give an MTBF or a Demand, or a MissionTime column with the hours that it holds for.";
        row.Fault($"it gives a reliability but no time, so its demand is not known. {Cure}");
        return 0;
    }
}

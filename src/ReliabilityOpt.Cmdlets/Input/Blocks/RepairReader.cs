using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads how a part fails and is repaired, where the measure is long-run availability.</summary>
internal sealed class RepairReader(Table table, UnitReader units)
{
    /// <summary>They speak of a mission, which the long run does not have.</summary>
    private static readonly Column[] OfMission = [Columns.Reliability, Columns.Unreliability, Columns.MissionTime];

    public Column[] ColumnsUsed => [.. units.ColumnsUsed.Except(OfMission), Columns.Mttr, Columns.Mdt, Columns.Crews];

    /// <summary>Whether the table is a result whose measure was availability.</summary>
    public static bool WasUsedFor(Table table) =>
        table.IsResult && table.Raw.Headers.Any(header => header.Key == "blockunavailability");

    public void RequireColumns()
    {
        if (!table.Has(Columns.Mttr) && !table.Has(Columns.Mdt))
        {
            const string Needed =
                "a column called MTTR or MDT, with the hours that a failed unit is out, beside an MTBF";
            throw table.Missing($"{Needed}, since the measure is availability", Columns.Mttr, Columns.Mdt);
        }

        if (!UnitReader.Stating.Concat([Columns.Failures, Columns.CostAlpha]).Any(table.Has))
        {
            table.Require(Columns.Mtbf, Columns.Mttf, Columns.FailureRate, Columns.Fit, Columns.Fpmh);
        }

        for (int index = 0; index < table.Raw.Headers.Count; index++)
        {
            if (Array.Exists(OfMission, table.Raw.Headers[index].Names))
            {
                table.Account.Explain(index, "Availability comes from a failure rate and MTTR, and has no mission.");
            }
        }
    }

    /// <summary>Blocks are repaired independently, and a part takes nothing from the block above it.</summary>
    public void RefuseOnGroup(TableRow row)
    {
        if (row.Count(Columns.Crews) is not null)
        {
            const string Fix = "Give each leaf its own crews, or clear the cell and add the wait for a crew to MDT.";
            row.Fault(Columns.Crews, $"can't be shared by the blocks under this one. {Fix}", ErrorKind.NotSupported);
        }

        if (row.Has(Columns.Mttr) || row.Has(Columns.Mdt))
        {
            table.Warn($"The repair time of a block with children is not used: each part has its own.");
        }
    }

    /// <summary>The model of the row's units, one unit's availability, and its mean hours to repair.</summary>
    public (FailureModel Model, Probability Unit, double Hours) Read(TableRow row, Arrangement arrangement)
    {
        double rate = RateOf(row);

        // MDT includes the wait for a repair to start.
        double hours = row.Number(Columns.Mdt) ?? row.Number(Columns.Mttr) ?? MissingTime(row, rate);
        if (rate * hours is not (0 or (> 1e-100 and < 1e50)))
        {
            row.Fault($"its failure rate and repair time are too far apart to compute with. Check their units.");
        }

        return (ModelOf(row, arrangement, rate), RepairModel.UnitAt(rate * hours), hours);
    }

    private static FailureModel ModelOf(TableRow row, Arrangement arrangement, double rate)
    {
        int required = arrangement.Required;
        int crews = row.Count(Columns.Crews) is < Limits.UnitsPerBlock and var few ? few : RepairModel.EnoughCrews;
        var switchOver = row.Chance(Columns.SwitchReliability) ?? Probability.Perfect;
        double beta = row.Chance(Columns.CommonCause)?.Works ?? 0;
        double? dormancy = arrangement.Structure == UnitStructure.Standby ? DormancyReader.Share(row, rate) : null;
        if (dormancy is null && switchOver.Fails > 0)
        {
            const string Fix = "Set Structure to Standby, or clear the cell.";
            row.Fault(Columns.SwitchReliability, $"applies only to standby units. {Fix}", ErrorKind.NotSupported);
        }

        if (dormancy is null && crews == RepairModel.EnoughCrews && beta == 0)
        {
            return required == 1 ? ActiveRedundancy.Parallel : new ActiveRedundancy(required);
        }

        RepairModel alone = switchOver.Fails > 0
            ? new SwitchedStandbyRepair(required, crews, dormancy ?? 0, switchOver)
            : new BirthDeathRepair(required, crews, dormancy);
        return beta > 0 ? new CommonCauseRepair(alone, beta) : alone;
    }

    /// <summary>A part that never fails needs no repair time.</summary>
    private double MissingTime(TableRow row, double rate)
    {
        if (rate > 0)
        {
            const string Fix = "Availability needs the mean hours that a failed unit is out, such as 24.";
            row.Fault(table.Has(Columns.Mttr) ? Columns.Mttr : Columns.Mdt, $"will not do. {Fix}");
        }

        return 1;
    }

    private double RateOf(TableRow row)
    {
        const string Fix = "Availability needs a constant failure rate: give an MTBF or a FailureRate in its place.";
        if (Array.Find(CurveReader.Known, row.Has) is { } curve && curve != Columns.CostModel)
        {
            row.Fault(curve, $"is part of a curve of reliability against cost. {Fix}", ErrorKind.NotSupported);
            return 0;
        }

        var life = units.LifeOf(row);
        if (life is { IsConstant: false })
        {
            row.Fault(Columns.WeibullScale, $"is part of a Weibull life. {Fix}", ErrorKind.NotSupported);
        }
        else if (life is null)
        {
            string stated = units.StatedIn(row) is { } column ? $"only its {column.Name}" : "no failure rate";
            row.Fault($"it gives {stated}. Availability needs an MTBF or a FailureRate, beside the MTTR.");
        }

        return life is { IsConstant: true, Rate: var rate } ? rate : 0;
    }
}

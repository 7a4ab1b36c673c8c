using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>How the units of a leaf back each other up, as results name it.</summary>
internal enum UnitStructure
{
    Parallel,
    KOutOfN,
    Standby,
    Link,
}

/// <summary>Chooses the failure model of a row, and refuses the cells that it would leave unused.</summary>
internal static class FailureModelReader
{
    /// <summary>The model over a mission.</summary>
    public static FailureModel Read(TableRow row, Arrangement arrangement, UnitReader units)
    {
        int required = arrangement.Required;
        var switchOver = row.Chance(Columns.SwitchReliability) ?? Probability.Perfect;
        double beta = row.Chance(Columns.CommonCause)?.Works ?? 0;
        if (arrangement.Structure != UnitStructure.Standby)
        {
            RefuseIf(switchOver.Fails > 0, row, Columns.SwitchReliability,
                $"applies only to standby units. Set Structure to Standby, or clear the cell.");
            return beta > 0 ? new CommonCause(required, beta)
                : required == 1 ? ActiveRedundancy.Parallel
                : new ActiveRedundancy(required);
        }

        const string Fix = "Use Parallel, or clear the cell and add the common cause as a block in series.";
        RefuseIf(beta > 0, row, Columns.CommonCause, $"applies only to active units. {Fix}");
        var life = row.Has(Columns.WeibullScale) || DormancyReader.IsStated(row) ? units.LifeOf(row) : null;
        bool hasCurve = row.Has(Columns.CostAlpha);
        double dormancy = !DormancyReader.IsStated(row) ? 0
            : DormancyReader.Share(row, hasCurve ? null : life?.Rate ?? units.RateOfChance(row));
        return life is { IsConstant: false } ageing ? Ageing(ageing)
            : dormancy > 0 ? new WarmStandby(required, switchOver, dormancy)
            : new ColdStandby(required, switchOver);

        WeibullStandby Ageing(Life life)
        {
            const string Active = "use Parallel, which is on the safe side if the switch is perfect";
            const double Least = WeibullSum.LeastShape, Most = WeibullSum.MostShape;
            RefuseIf(dormancy > 0, row, row.Has(Columns.Dormancy) ? Columns.Dormancy : Columns.DormantFailureRate,
                $"needs a constant failure rate, not a Weibull life. Clear the cell, give an MTBF, or {Active}.");
            RefuseIf(hasCurve, row, Columns.WeibullShape, $"can't be used in standby beside a cost curve. Clear one.");
            RefuseIf(life.Shape is < Least or > Most, row, Columns.WeibullShape,
                $"is outside {Least} to {Most}, for which standby is computed. Check it, or {Active}.");
            return new(required, switchOver, life, units.MissionTimeOf(row) ?? throw units.NeedsTime(row));
        }
    }

    private static void RefuseIf(bool isUnused, TableRow row, Column column, FormattableString complaint)
    {
        if (isUnused)
        {
            row.Fault(column, complaint, ErrorKind.NotSupported);
        }
    }
}

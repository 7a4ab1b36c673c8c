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
    public static FailureModel Read(TableRow row, Arrangement arrangement, UnitReader units) =>
        Read(row, arrangement.Structure, arrangement.Required);

    public static FailureModel Read(TableRow row, UnitStructure structure, int required)
    {
        var switchOver = row.Chance(Columns.SwitchReliability) ?? Probability.Perfect;
        double beta = row.Chance(Columns.CommonCause)?.Works ?? 0;
        if (structure != UnitStructure.Standby)
        {
            RefuseIf(switchOver.Fails > 0, Columns.SwitchReliability,
                "applies only to standby units. Set Structure to Standby, or clear the cell.");
            return beta > 0 ? new CommonCause(required, beta)
                : required == 1 ? ActiveRedundancy.Parallel
                : new ActiveRedundancy(required);
        }

        RefuseIf(beta > 0, Columns.CommonCause,
            "applies only to active units. "
            + "Use Parallel, or clear the cell and add the common cause as a block in series.");
        RefuseIf(row.Number(Columns.WeibullShape) is not (null or 1), Columns.WeibullShape,
            "can't be used in standby, which needs a constant failure rate. "
            + "Give an MTBF, or use Parallel, which is on the safe side if the switch is perfect.");
        return new ColdStandby(required, switchOver);

        void RefuseIf(bool isUnused, Column column, string fault)
        {
            if (isUnused)
            {
                row.Fault(column, $"{fault}", ErrorKind.NotSupported);
            }
        }
    }
}

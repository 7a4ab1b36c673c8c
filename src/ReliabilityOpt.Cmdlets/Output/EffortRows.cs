using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core.Allocation;

namespace ReliabilityOpt.Cmdlets.Output;

/// <summary>The rows of an effort schedule, one a period.</summary>
internal static class EffortRows
{
    public static Result From(
        EffortSchedule schedule, EffortPeriod[] periods, double initial, double target, Table? table)
    {
        var result = new Result("Effort", periods.Length);
        int[]? numbers = table is null ? null : EffortReader.NumbersOf(table);
        if (numbers is null && table?.HasValues(Columns.Period) == true)
        {
            result.Item("Period", row => table.Rows[row].Text(Columns.Period));
        }
        else
        {
            result.Item("Period", row => numbers?[row] ?? row + 1);
        }

        return (table is null ? result : result.From(table))
            .Item("Effort", row => schedule.Steps[row].Effort)
            .Item("Level", row => schedule.Steps[row].Level)
            .Item("Multiplier", row => schedule.Steps[row].Multiplier)
            .Item("Gain", row => periods[row].Gain)
            .Item("Exponent", row => periods[row].Exponent)
            .Item("Retention", row => periods[row].Retention)
            .System("Initial", initial)
            .System("Target", target)
            .System("TotalEffort", schedule.TotalEffort)
            .System("TotalCost", schedule.TotalCost)
            .System("ShadowPrice", schedule.ShadowPrice)
            .Proof(schedule.Proof);
    }
}

using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core.Allocation;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Output;

/// <summary>The rows of an apportionment, one a subsystem.</summary>
internal static class ApportionmentRows
{
    public static Result From(
        ApportionmentProblem problem, ApportionmentSolution solution, SubsystemRow[] rows, Table table)
    {
        // A subsystem that is left alone keeps its reliability as it was typed.
        Probability Goal(int row) => rows[row].Current is { } now && now.Hazard == solution.Hazards[row]
            ? now
            : Probability.FromHazard(solution.Hazards[row]);
        double? RunningHours(int row) => rows[row].MissionTime * rows[row].DutyCycle;

        var result = new Result("Apportionment", rows.Length)
            .From(table)
            .Item("Name", row => rows[row].Subsystem.Name)
            .Item("Share", row => solution.Shares[row])
            .Item("AllocatedReliability", row => Goal(row).Works)
            .Item("AllocatedUnreliability", row => Goal(row).Fails)
            .Item("AllocatedFailureRate", row => solution.Hazards[row] / RunningHours(row))
            .Item("AllocatedMtbf", row => RunningHours(row) / solution.Hazards[row])
            .Item("CurrentReliability", row => rows[row].Current?.Works)
            .Item("CurrentUnreliability", row => rows[row].Current?.Fails);
        if (Array.Exists(rows, row => row.MissionTime is not null))
        {
            result.Item("MissionTime", row => rows[row].MissionTime);
        }

        return result
            .System("Method", problem.Method.ToString())
            .System("SystemReliability", solution.System.Works)
            .System("SystemUnreliability", solution.System.Fails)
            .System("SystemEffort", solution.Effort)
            .Proof(solution.Proof);
    }
}

using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core.Allocation;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Output;

/// <summary>The rows of an apportionment, one a block.</summary>
internal static class ApportionmentRows
{
    /// <param name="mission">Without one that the user gave, only the rates and lives have a meaning.</param>
    public static Result From(
        SystemGoalProblem problem, SystemGoals solution, SubsystemRow[] rows, Mission mission, Table table)
    {
        var now = Present(problem, rows);
        BlockGoal GoalOf(int row) => solution.Goals[rows[row].Block.Index];
        Probability? Current(int row) => mission.IsNominal ? null : now[row];

        // What is left alone keeps its reliability as it was typed.
        Probability? Chance(double? hazard, Probability? present) => mission.IsNominal || hazard is null ? null
            : present?.Hazard == hazard ? present
            : Probability.FromHazard(hazard.Value);
        Probability? Goal(int row) => Chance(GoalOf(row).Hazard, now[row]);
        Probability? UnitGoal(int row) => rows[row].Block.IsLeaf ? Chance(GoalOf(row).Unit, rows[row].Unit) : null;
        double? RunningHours(int row) => rows[row].MissionTime * rows[row].DutyCycle;

        var result = new Result("Apportionment", rows.Length)
            .From(table, row => rows[row].Row)
            .Item("Name", row => rows[row].Block.Name);
        if (problem.System.IsTree)
        {
            result.Item("Parent", row => DesignRows.ParentCell(rows[row].Block))
                .Item("Depth", row => rows[row].Block.Depth - 1);
        }

        result.Figure("Share", row => GoalOf(row).Share)
            .Figure("AllocatedReliability", row => Goal(row)?.Works)
            .Figure("AllocatedUnreliability", row => Goal(row)?.Fails);
        if (problem.System.Leaves.Any(leaf => problem.Design[leaf] is [{ Units: > 1 }]))
        {
            result.Item("AllocatedUnitReliability", row => UnitGoal(row)?.Works)
                .Item("AllocatedUnitUnreliability", row => UnitGoal(row)?.Fails);
        }

        result.Item("AllocatedFailureRate", row => GoalOf(row).Unit / RunningHours(row))
            .Item("AllocatedMtbf", row => RunningHours(row) / GoalOf(row).Unit)
            .Item("CurrentReliability", row => Current(row)?.Works)
            .Item("CurrentUnreliability", row => Current(row)?.Fails);
        if (!mission.IsNominal && Array.Exists(rows, row => row.MissionTime is not null))
        {
            result.Item("MissionTime", row => rows[row].MissionTime);
        }

        result.System("Method", problem.Method.ToString());
        if (mission.IsNominal)
        {
            result.System<double?>("SystemReliability", null).System<double?>("SystemUnreliability", null)
                .System("SystemFailureRate", solution.System.Hazard / mission.Hours);
        }
        else
        {
            result.System("SystemReliability", solution.System.Works)
                .System("SystemUnreliability", solution.System.Fails);
        }

        return result.System("SystemEffort", solution.Effort).Proof(solution.Proof);
    }

    /// <summary>A column whose type is a plain number unless some row has none.</summary>
    private static Result Figure(this Result result, string name, Func<int, double?> valueAt) =>
        Enumerable.Range(0, result.Count).All(row => valueAt(row) is not null)
            ? result.Item(name, row => valueAt(row)!.Value)
            : result.Item(name, valueAt);

    /// <summary>By row: one copy of the block as it is, if that is known of every unit in it.</summary>
    private static Probability?[] Present(SystemGoalProblem problem, SubsystemRow[] rows)
    {
        bool IsKnown(Block leaf) => problem.Design[leaf] is not [{ Part.IsWire: false }]
            || !double.IsNaN(problem.Figures[leaf.Index].Hazard);

        var unknown = new HashSet<Block>(problem.System.Leaves.Where(leaf => !IsKnown(leaf)));
        unknown.UnionWith(problem.System.Groups.Reverse().Where(group => group.Children.Any(unknown.Contains)));
        var hazardOf = problem.Evaluate(leaf => unknown.Contains(leaf) ? 0 : problem.Figures[leaf.Index].Hazard);
        return Array.ConvertAll(rows, row => unknown.Contains(row.Block) ? null
            : hazardOf(row.Block) is var hazard && row.Unit?.Hazard == hazard ? row.Unit
            : Probability.FromHazard(hazard));
    }
}

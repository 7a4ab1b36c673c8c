using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Output;

/// <summary>The rows of a design with fractional unit counts, one a stage.</summary>
internal static class RelaxationRows
{
    public static Result From(RelaxedDesign design, BlockTable blocks)
    {
        var stages = blocks.System.Root.Children;
        double Cost(int row) => Amounts.ToDouble(stages[row].Parts[0].Cost);

        var result = new Result("Relaxation", stages.Count).From(blocks.Table, row => stages[row].Parts[0].Tag)
            .Item("Name", row => stages[row].Name)
            .Item("Units", row => design.Stages[stages[row].Index].Units)
            .Item("Reliability", row => stages[row].Parts[0].Unit.Works)
            .Item("Cost", Cost);
        if (blocks.UnitReader.UsedTime)
        {
            result.Item("MissionTime", row => blocks.UnitReader.MissionTimeOf(blocks.RowOf(stages[row])));
        }

        return result.Item("BlockReliability", row => design.Stages[stages[row].Index].Reliability.Works)
            .Item("BlockUnreliability", row => design.Stages[stages[row].Index].Reliability.Fails)
            .Item("BlockCost", row => design.Stages[stages[row].Index].Units * Cost(row) * stages[row].Quantity)
            .System("SystemReliability", design.Reliability.Works)
            .System("SystemUnreliability", design.Reliability.Fails)
            .System("TotalCost", design.Cost)
            .System("ShadowPrice", design.ShadowPrice)
            .Proof(design.Proof);
    }
}

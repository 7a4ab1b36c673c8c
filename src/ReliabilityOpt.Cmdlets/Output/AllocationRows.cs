using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Allocation;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Output;

/// <summary>The rows of coolant, resource and dispatch results and of sum curves. Each item's row carries its whole model.</summary>
internal static class AllocationRows
{
    private static readonly string[] Positions = typeof(Position).GetEnumNames();

    /// <summary>Columns of an earlier result that another solve would leave out of date.</summary>
    private static readonly Column[] Stale =
        [.. "Temperature TotalFlow Total TotalBenefit Load TotalCost Unused TargetFailureRate Period".Split(' ').Select(name => new Column(name, ColumnKind.Text))];

    /// <param name="offered">The total, if some of it was allowed to stay unused.</param>
    /// <param name="targetRate">If given, the proof is about the flow.</param>
    public static Result Coolant(AllocationTable read, AllocationSolution solution, double? offered, double? targetRate, double? missionTime)
    {
        var result = Amounts(read, solution)
            .Item("Temperature", item => (read.Items[item].Curve as ThermalCooling)?.Temperature(solution.Amounts[item]));
        Totals(Margins(result, read, solution), read.Kind, solution, offered);
        var reliability = missionTime is { } hours ? Probability.FromHazard(-solution.Benefit * hours) : (Probability?)null;
        result.System("SystemReliability", reliability?.Works).System("SystemUnreliability", reliability?.Fails);
        if (missionTime is not null)
        {
            result.System("MissionTime", missionTime.Value);
        }

        if (targetRate is not null)
        {
            result.System("TargetFailureRate", targetRate.Value);
        }

        return result.System("ShadowPrice", read.Kind.ShownPrice(solution.ShadowPrice)).Proof(targetRate is null ? Shown(solution.Proof, read.Kind) : solution.Proof);
    }

    /// <param name="period">The place in a profile of loads, from 1.</param>
    public static Result From(AllocationTable read, AllocationSolution solution, double? offered = null, int? period = null)
    {
        var result = Margins(Amounts(read, solution), read, solution);
        if (period is not null)
        {
            result.System("Period", period.Value);
        }

        return Totals(result, read.Kind, solution, offered).System("ShadowPrice", read.Kind.ShownPrice(solution.ShadowPrice)).Proof(Shown(solution.Proof, read.Kind));
    }

    public static Result SumCurve(AllocationTable read, IReadOnlyList<SumCurvePoint> points, ThetaScale? theta, bool perItem)
    {
        var kind = read.Kind;
        int each = perItem ? read.Items.Length : 1;
        var result = new Result(perItem ? "SumCurveItem" : "SumCurve", points.Count * each)
            .Item("Lambda", row => kind.ShownPrice(At(row).Price))
            .Item("Theta", row => At(row).Price is { } price ? kind.ShownPrice(theta?.ThetaAt(price)) : null)
            .Item("Total", row => At(row).Total + 0)
            .Item("Objective", row => kind.ShownValue(At(row).Benefit))
            .Item("IsBreak", row => At(row).IsBreak);
        if (perItem)
        {
            result.Item("Name", row => read.Items[row % each].Name).Item("Amount", row => At(row).Amounts![row % each] + 0)
                .From(read.Table, row => read.Rows[row % each], [kind.Amount, kind.Value, .. read.Table.IsResult ? Stale : []]);
        }

        return result.Item("Problem", _ => kind.Name)
            .Item("Status", row => At(row).Proof.Status.ToString())
            .Item("Bound", row => Shown(At(row).Proof, kind).Bound)
            .Item("Gap", row => At(row).Proof.Gap);

        SumCurvePoint At(int row) => points[row / each];
    }

    private static Result Amounts(AllocationTable read, AllocationSolution solution) =>
        new Result(read.Kind.Name, read.Items.Length).From(read.Table, item => read.Rows[item], read.Table.IsResult ? Stale : [])
            .Item("Name", item => read.Items[item].Name)
            .Item(read.Kind.Amount.Name, item => solution.Amounts[item] + 0)
            .Item(read.Kind.Value.Name, item => read.Kind.ShownValue(solution.BenefitOf(item)));

    /// <summary>Adds the marginal columns, and what the input's own cells would not tell of the model.</summary>
    private static Result Margins(Result result, AllocationTable read, AllocationSolution solution)
    {
        result.Item("MarginalValue", item => read.Kind.ShownPrice(solution.MarginalValueOf(item))!.Value)
            .Item("Position", item => Positions[(int)solution.PositionOf(item)]);
        if (read.Coolants is { } coolants)
        {
            result.Item("InletTemperature", item => coolants[read.Rows[item]]?.InletTemperature).Item("HeatCapacity", item => coolants[read.Rows[item]]?.HeatCapacity);
        }

        if (read.PointBounds.Count == 0)
        {
            return result;
        }

        result.Item("MeasuredPoints", item => read.Items[item].Curve is MeasuredCurve curve ? PointSet.TextOf(curve, read.Kind) : null);
        foreach (var column in new[] { read.Kind.Min, read.Kind.Max }.Where(read.Table.Has))
        {
            result.Item(column.Name, item => !read.PointBounds.TryGetValue(item, out var stated) ? read.Table.Rows[read.Rows[item]].Number(column)
                : column == read.Kind.Min ? stated.Min : stated.Max);
        }

        return result;
    }

    private static Result Totals(Result result, AllocationKind kind, AllocationSolution solution, double? offered)
    {
        result.System(kind.TotalName, solution.Used + 0);
        if (offered is { } total)
        {
            result.System("Unused", Math.Max(total - solution.Used, 0));
        }

        return result.System(kind.TotalValueName, kind.ShownValue(solution.Benefit));
    }

    private static Proof Shown(Proof proof, AllocationKind kind) => proof.Bound is { } bound ? proof with { Bound = kind.ShownValue(bound) } : proof;
}

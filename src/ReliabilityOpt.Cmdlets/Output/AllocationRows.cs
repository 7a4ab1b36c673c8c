using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Allocation;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Output;

/// <summary>The rows of coolant, resource and dispatch results and of sum curves.</summary>
/// <remarks>Each item's row carries its whole model. Adding 0 to a number turns −0 into 0.</remarks>
internal static class AllocationRows
{
    private static readonly string[] Positions = typeof(Position).GetEnumNames();

    /// <summary>Columns of an earlier result that another solve would leave out of date.</summary>
    private static readonly Column[] Stale =
    [
        .. "Temperature TotalFlow Total TotalBenefit Load TotalCost Unused TargetFailureRate Period".Split(' ')
            .Select(name => new Column(name, ColumnKind.Text)),
    ];

    /// <param name="offered">The total, if some of it was allowed to stay unused.</param>
    /// <param name="targetRate">If given, the proof is about the flow.</param>
    public static Result Coolant(
        AllocationTable read, AllocationSolution solution, double? offered, double? targetRate, double? missionTime)
    {
        double? Temperature(int item) =>
            (read.Items[item].Curve as ThermalCooling)?.Temperature(solution.Amounts[item]);

        var result = Amounts(read, solution).Item("Temperature", Temperature);
        AddMargins(result, read, solution);
        AddTotals(result, read.Kind, solution, offered);
        AddFlowUnit(result, read);
        Probability? reliability = missionTime is { } hours ? Probability.FromHazard(-solution.Benefit * hours) : null;
        result.System("SystemReliability", reliability?.Works).System("SystemUnreliability", reliability?.Fails);
        if (missionTime is not null)
        {
            result.System("MissionTime", missionTime.Value);
        }

        if (targetRate is not null)
        {
            result.System("TargetFailureRate", targetRate.Value);
        }

        return result.System("ShadowPrice", read.Kind.ShownPrice(solution.ShadowPrice))
            .Proof(targetRate is null ? Shown(solution.Proof, read.Kind) : solution.Proof);
    }

    /// <param name="period">The place in a profile of loads, from 1.</param>
    public static Result From(
        AllocationTable read, AllocationSolution solution, double? offered = null, int? period = null)
    {
        var result = Amounts(read, solution);
        AddMargins(result, read, solution);
        if (period is not null)
        {
            result.System("Period", period.Value);
        }

        AddTotals(result, read.Kind, solution, offered);
        return result.System("ShadowPrice", read.Kind.ShownPrice(solution.ShadowPrice))
            .Proof(Shown(solution.Proof, read.Kind));
    }

    public static Result SumCurve(
        AllocationTable read, IReadOnlyList<SumCurvePoint> points, ThetaScale? theta, bool perItem)
    {
        var kind = read.Kind;
        int each = perItem ? read.Items.Length : 1;
        var result = new Result(perItem ? "SumCurveItem" : "SumCurve", points.Count * each)
            .Item("Lambda", row => kind.ShownPrice(At(row).Multiplier))
            .Item("Theta", row => At(row).Multiplier is { } lambda ? kind.ShownPrice(theta?.ThetaAt(lambda)) : null)
            .Item("Total", row => At(row).Total + 0)
            .Item("Objective", row => kind.ShownValue(At(row).Benefit))
            .Item("IsBreak", row => At(row).IsBreak);
        if (perItem)
        {
            result.Item("Name", row => read.Items[row % each].Name)
                .Item("Amount", row => At(row).Amounts![row % each] + 0)
                .From(read.Table, row => read.Rows[row % each], [kind.Amount, kind.Value, .. StaleIn(read)]);
            AddBounds(result, read, row => row % each, HasChangedUnit(read));
        }

        AddFlowUnit(result, read);
        return result.Item("Problem", _ => kind.Name)
            .Item("Status", row => At(row).Proof.Status.ToString())
            .Item("Bound", row => Shown(At(row).Proof, kind).Bound)
            .Item("Gap", row => At(row).Proof.Gap);

        SumCurvePoint At(int row) => points[row / each];
    }

    private static Column[] StaleIn(AllocationTable read) => read.Table.IsResult ? Stale : [];

    /// <summary>If so, bare bounds that were carried along would be read in the wrong unit next time.</summary>
    private static bool HasChangedUnit(AllocationTable read) => read.Flows?.Name != read.Flows?.BareUnit;

    private static Result Amounts(AllocationTable read, AllocationSolution solution) =>
        new Result(read.Kind.Name, read.Items.Length).From(read.Table, item => read.Rows[item], StaleIn(read))
            .Item("Name", item => read.Items[item].Name)
            .Item(read.Kind.Amount.Name, item => solution.Amounts[item] + 0)
            .Item(read.Kind.Value.Name, item => read.Kind.ShownValue(solution.BenefitOf(item)));

    /// <summary>Adds the marginal columns, and what the input's own cells would not tell of the model.</summary>
    private static void AddMargins(Result result, AllocationTable read, AllocationSolution solution)
    {
        result.Item("MarginalValue", item => read.Kind.ShownPrice(solution.MarginalValueOf(item))!.Value)
            .Item("Position", item => Positions[(int)solution.PositionOf(item)]);
        if (read.Coolants is { } coolants)
        {
            result.Item("InletTemperature", item => coolants[read.Rows[item]]?.InletTemperature)
                .Item("HeatCapacity", item => coolants[read.Rows[item]]?.HeatCapacity);
        }

        bool hasPoints = read.PointBounds.Count > 0;
        if (hasPoints)
        {
            result.Item(
                "MeasuredPoints",
                item => read.Items[item].Curve is MeasuredCurve curve ? PointSet.TextOf(curve, read.Kind) : null);
        }

        AddBounds(result, read, item => item, hasPoints || HasChangedUnit(read));
    }

    /// <summary>Gives Min and Max as they were read, in place of the input's cells.</summary>
    private static void AddBounds(Result result, AllocationTable read, Func<int, int> itemOf, bool isNeeded)
    {
        foreach (var column in new[] { read.Kind.Min, read.Kind.Max }.Where(bound => isNeeded && read.Table.Has(bound)))
        {
            result.Item(column.Name, row => read.PointBounds.TryGetValue(itemOf(row), out var stated)
                ? column == read.Kind.Min ? stated.Min : stated.Max
                : read.Table.Rows[read.Rows[itemOf(row)]].Number(column));
        }
    }

    private static void AddTotals(Result result, AllocationKind kind, AllocationSolution solution, double? offered)
    {
        result.System(kind.TotalName, solution.Used + 0);
        if (offered is { } total)
        {
            result.System("Unused", Math.Max(total - solution.Used, 0));
        }

        result.System(kind.TotalValueName, kind.ShownValue(solution.Benefit));
    }

    private static void AddFlowUnit(Result result, AllocationTable read)
    {
        if (read.Flows is { } flows)
        {
            result.System(FlowScale.UnitColumn.Name, flows.Name);
        }

        if (read.Flows?.Density is { } density)
        {
            result.System(FlowScale.DensityColumn.Name, density);
        }
    }

    private static Proof Shown(Proof proof, AllocationKind kind) =>
        proof.Bound is { } bound ? proof with { Bound = kind.ShownValue(bound) } : proof;
}

using ReliabilityOpt.Core.Allocation;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads the loss A + Bx + Cx², which as many books write as ax² + bx + c.</summary>
internal static class QuadraticReader
{
    /// <summary>A constant below this share of the cost of one unit is more like a coefficient of x².</summary>
    private const double TinyConstant = 0.02;

    public static QuadraticLoss Read(TableRow row) => new(row.Number(Columns.A) ?? 0, row.Number(Columns.B) ?? 0, row.Number(Columns.C) ?? 0);

    /// <summary>Warns of any tiny A beside a C that dwarfs B, and of a table whose every A is tiny and has no C.</summary>
    public static void WarnIfSwapped(AllocationTable read)
    {
        var costs = read.Items
            .Select(item => (item.Name, Cost: item.Curve as QuadraticLoss ?? (item.Curve as ValvePointLoss)?.Smooth))
            .Where(item => item.Cost is { B: > 0 } and not { A: 0, C: 0 })
            .ToList();
        bool noneIsCurved = costs.TrueForAll(item => item.Cost!.C == 0 && IsTiny(item.Cost));
        if (costs.Find(item => IsTiny(item.Cost!) && (noneIsCurved || item.Cost!.C > item.Cost.B)) is ({ } name, { } cost))
        {
            read.Table.Warn($"A and C look swapped: '{name}' has A = {cost.A} and C = {cost.C}. The cost is A + B·x + C·x², so A is the constant.");
        }
    }

    private static bool IsTiny(QuadraticLoss cost) => cost.A > 0 && cost.A < TinyConstant * cost.B;
}

using ReliabilityOpt.Core.Allocation;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads the loss A + Bx + Cx², which as many books write as ax² + bx + c.</summary>
internal static class QuadraticReader
{
    /// <summary>
    /// A constant below these shares of the cost of one unit may be a coefficient of x², or is most likely one.
    /// </summary>
    private const double SmallConstant = 0.2, TinyConstant = 0.02;

    public static QuadraticLoss Read(TableRow row) =>
        new(row.Number(Columns.A) ?? 0, row.Number(Columns.B) ?? 0, row.Number(Columns.C) ?? 0);

    /// <summary>
    /// Warns of a small A beside a C that dwarfs it and B, and of a tiny A in a table whose every A is small and has no
    /// C.
    /// </summary>
    public static void WarnIfSwapped(AllocationTable read)
    {
        var costs = read.Items
            .Select(item => (item.Name, Cost: item.Curve as QuadraticLoss ?? (item.Curve as ValvePointLoss)?.Smooth))
            .Where(item => item.Cost is { B: > 0 } and not { A: 0, C: 0 })
            .ToList();
        bool noneIsCurved = costs.TrueForAll(item => item.Cost!.C == 0 && HasConstantBelow(item.Cost, SmallConstant));
        bool LooksSwapped(QuadraticLoss cost) =>
            noneIsCurved ? HasConstantBelow(cost, TinyConstant) : IsUpsideDown(cost);

        if (costs.Find(item => LooksSwapped(item.Cost!)) is ({ } name, { } cost))
        {
            const string Fix = "The cost is A + B·x + C·x², so A is the constant.";
            read.Table.Warn($"A and C look swapped: '{name}' has A = {cost.A} and C = {cost.C}. {Fix}");
        }
    }

    private static bool HasConstantBelow(QuadraticLoss cost, double share) => cost.A > 0 && cost.A < share * cost.B;

    private static bool IsUpsideDown(QuadraticLoss cost) =>
        HasConstantBelow(cost, SmallConstant) && cost.C > cost.B && cost.A < TinyConstant * cost.C;
}

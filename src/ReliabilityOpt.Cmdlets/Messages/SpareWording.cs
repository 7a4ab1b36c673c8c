using System.Globalization;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Spares;
using static ReliabilityOpt.Cmdlets.Messages.Wording;

namespace ReliabilityOpt.Cmdlets.Messages;

/// <summary>The errors and warnings of the spares solvers.</summary>
internal static class SpareWording
{
    /// <summary>Null for a fact of another family.</summary>
    public static string? Of(Fact fact) => fact switch
    {
        UnlimitedStock(var item) => Say(
            $"'{item.Name}' {(item.Cost == 0 ? "costs nothing" : "uses nothing that is limited")},",
            $"so one more spare is always better and no stock is best.",
            $"{(item.Cost == 0 ? "Give it a cost" : "Add -Budget")}, cap something it uses with -Limit, or give it a",
            $"MaxStock{(item.HasDepot ? " at each site and in a row whose Site is Depot" : "")}."),
        TooMuchStock(var item) => Say(
            $"The answer would stock more than {SpareProblem.MostStock:N0} of '{item.Name}', which is the limit.",
            $"Check its cost and demand, or cap it with MaxStock."),
        LeastStockTooLarge(var goal, var resource, var needed) => Say(
            $"No stock fits {CapOf(goal, resource)}, since MinStock alone takes {Text(needed)}.",
            $"Raise it to that, or lower MinStock."),
        StockTargetIsZero(var measure) => $"Any stock reaches {Named(measure)} of 0. Give a -Target{measure} above it.",
        ShortageAlwaysPossible(var measure) => Say(
            $"No stock rules out a shortage. Give a -Target{measure}",
            $"{(measure == StockMeasure.Backorders ? "above 0" : "below 1, such as 0.99")}."),
        StockTargetOutOfReach missed => Of(missed),
        EveryStockFails(StockMeasure.Confidence, var item, _) => Say(
            $"Every stock that fits has a confidence of 0, so this is the one that leaves the fewest demands unmet.",
            $"In it, '{item.Name}' is sure to run out. Check its demand, and raise -Budget, -Limit or MaxStock."),
        EveryStockFails(_, var item, var systems) => Say(
            $"Every stock that fits has an availability of 0, so this is the one with the fewest backorders.",
            $"In it, '{item.Name}' has more backorders than the {(long)systems * item.Quantity:N0} fitted.",
            $"Check its demand and the number of systems (-Systems), or raise -Budget, -Limit or MaxStock."),
        StockBeyondUse(var enough) => Say(
            $"The budget is more than can be used: a shortage below {Losses.Least:0e0} counts as none,",
            $"and this is the cheapest stock that gets there, at {enough:G6}."),
        NoStockFoundYet({ Reason: StopReason.Memory } stop) => Say(
            $"{Wording.Of(stop)} before it found a stock.",
            $"Cap the items with the largest or least certain demand with MaxStock, or solve them as one store."),
        NoStockFoundYet(var stop) => Say(
            $"{Wording.Of(stop)} before it found a stock that meets the goal, or proved that there is none.",
            $"Raise -TimeLimit."),
        StockUnproved(var stop, var gap) => Say(
            $"{Wording.Of(stop)}. This is the best stock found. It is valid but not proved best:",
            $"its gap to the best possible is at most {gap:G2}.",
            stop.Reason == StopReason.Time ? $"Raise -TimeLimit." : (FormattableString?)null),
        StockFrontierSampled(var budgets) => Say(
            $"There are too many stocks to list in the time and memory allowed, so up to {budgets} budgets are shown.",
            $"Choose their number with -Points, lower -Budget, or raise -TimeLimit."),
        StockFrontierUnproved(var unproved, var points) => Say(
            $"{unproved:N0} of the {points:N0} stocks were not proved best within the time and memory allowed.",
            $"See Status and Gap."),
        _ => null,
    };

    private static string Of(StockTargetOutOfReach missed)
    {
        var (measure, goal, bestLoss) = missed;
        var caps = Enumerable.Range(0, goal.Caps.Length).Where(resource => goal.Caps[resource] is not null);
        string within = string.Join(" and ", caps.Select(resource => CapOf(goal, resource)));
        string Value(double loss) => measure == StockMeasure.Backorders
            ? Say($"{loss:G10}")
            : DesignWording.Text(Probability.FromHazard(loss));

        string best = bestLoss is { } loss ? $" The best reachable is {Value(loss)}." : "";
        string advice = missed.Capped is { } item ? $" Raise MaxStock, first of all for '{item.Name}'."
            : missed.BudgetNeeded is { } budget ? $" The target needs a budget of {Text(budget)}."
            : goal.Limits.Count > 0 ? " Raise a limit, or lower the target."
            : "";
        string stock = within.Length > 0 ? $"No stock within {within}" : "No stock";
        return $"{stock} reaches {Named(measure)} of {Value(goal.TargetLoss!.Value)}.{best}{advice}";
    }

    private static string Named(StockMeasure measure) => measure switch
    {
        StockMeasure.Availability => "an availability",
        StockMeasure.Confidence => "a confidence",
        _ => "total backorders",
    };

    private static string CapOf(StockGoal goal, int resource) =>
        $"the {(resource == 0 ? "budget" : $"limit on {goal.Limits[resource - 1].Name}")} of "
        + Text(goal.Caps[resource]!.Value);

    private static string Text(decimal amount) => Amounts.Trim(amount).ToString(CultureInfo.InvariantCulture);
}

using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Spares;

/// <summary>Nothing holds back the stock of an item of which one more is always better.</summary>
internal sealed record UnlimitedStock(SpareItem Item) : Fact;

/// <summary>The answer would pass <see cref="SpareProblem.MostStock"/>.</summary>
internal sealed record TooMuchStock(SpareItem Item) : Fact;

/// <summary>The least stock that the items allow passes a cap.</summary>
/// <param name="Resource">0 is cost, and the limits follow.</param>
internal sealed record LeastStockTooLarge(StockGoal Goal, int Resource, decimal Needed) : Fact;

/// <summary>Any stock reaches the target.</summary>
internal sealed record StockTargetIsZero(StockMeasure Measure) : Fact;

/// <summary>The target leaves no room for a shortage, which no stock can rule out.</summary>
internal sealed record ShortageAlwaysPossible(StockMeasure Measure) : Fact;

/// <summary>No stock within the caps reaches the target.</summary>
/// <param name="BestLoss">The least loss within them, if it was found.</param>
internal sealed record StockTargetOutOfReach(StockMeasure Measure, StockGoal Goal, double? BestLoss) : Fact
{
    /// <summary>The least budget that reaches it, where the budget is what stands in the way.</summary>
    public decimal? BudgetNeeded { get; init; }

    /// <summary>The item that loses most at its largest stock, where such caps are what stands in the way.</summary>
    public SpareItem? Capped { get; init; }
}

/// <summary>Every stock that fits has an availability or confidence of 0, so the backorders were minimised.</summary>
/// <param name="Item">One that makes it 0 in the answer.</param>
internal sealed record EveryStockFails(StockMeasure Measure, SpareItem Item, int Systems) : Fact;

/// <summary>The loss is as good as none at this cost.</summary>
internal sealed record StockBeyondUse(decimal Cost) : Fact;

internal sealed record NoStockFoundYet(SearchStop Stop) : Fact;

internal sealed record StockUnproved(SearchStop Stop, double? Gap) : Fact;

/// <summary>The undominated stocks are too many, so that number of budgets was solved in their place.</summary>
internal sealed record StockFrontierSampled(int Budgets) : Fact;

internal sealed record StockFrontierUnproved(int Unproved, int Points) : Fact;

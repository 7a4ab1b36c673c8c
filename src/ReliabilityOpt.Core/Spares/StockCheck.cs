namespace ReliabilityOpt.Core.Spares;

/// <summary>Checks a solver's stock against the problem as it was posed, by an evaluation of its own.</summary>
internal static class StockCheck
{
    /// <summary>How far two ways of computing a loss may differ, relatively and absolutely.</summary>
    private const double Agreement = 1e-9, NoLoss = 1e-280;

    /// <param name="searchedLoss">What the search took the loss to be.</param>
    /// <exception cref="ProblemException">It has too many of an item, or the solver has broken a rule.</exception>
    public static StockEvaluation Verify(StockEvaluation stock, StockGoal goal, double searchedLoss)
    {
        foreach (var each in stock.Items)
        {
            if (each.Total > SpareProblem.MostStock)
            {
                throw new ProblemException(ErrorKind.LimitExceeded, new TooMuchStock(each.Item));
            }

            for (int point = 0; point < each.Stock.Length; point++)
            {
                var (count, rules) = (each.Stock[point], each.Item.Points[point]);
                if (count < rules.MinStock || count > rules.MaxStock)
                {
                    throw ProblemException.FailedCheck($"the stock of '{each.Item.Name}' breaks its bounds");
                }
            }
        }

        if (goal.Caps.Where((cap, resource) => cap is not null && stock.Usage(resource) > cap).Any())
        {
            throw ProblemException.FailedCheck($"it passes the budget or a limit");
        }

        // Near an availability of 0 the loss magnifies the rounding of the backorders, so the chances are compared.
        bool agrees = stock.Loss == searchedLoss
            || Math.Abs(stock.Loss - searchedLoss) <= (Agreement * searchedLoss) + NoLoss
            || (searchedLoss > 1
                && Math.Abs(stock.Problem.ValueOf(stock.Loss) - stock.Problem.ValueOf(searchedLoss)) <= Agreement);
        if (!agrees)
        {
            throw ProblemException.FailedCheck($"it measures {stock.Loss}, where the search had {searchedLoss}");
        }

        return stock.Loss <= (goal.LossCap * (1 + Agreement)) + NoLoss
            ? stock
            : throw ProblemException.FailedCheck($"it misses the target");
    }
}

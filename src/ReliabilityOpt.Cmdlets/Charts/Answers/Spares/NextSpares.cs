using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Spares;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <param name="Stock">What the item then has.</param>
internal sealed record NextSpare(int Holder, string Label, Func<int, double> AmountOf, ItemStock Stock)
    : FurtherUnit(Holder, Label, AmountOf);

/// <summary>One more spare of each item, where it does most.</summary>
internal sealed class NextSpares(
    ResultTable rows, SpareTable spares, StockEvaluation stock, CancellationToken cancellation)
    : FurtherUnits<NextSpare>(rows, spares.Options.Limits)
{
    private readonly StockTerms terms = new(rows);

    protected override (string, string, string) Nouns => ("spare of", "item", terms.Harm);

    protected override string OutcomeName => terms.Name;

    protected override string Frontier => "Optimize-SpareStock -Frontier shows what each budget buys.";

    protected override IEnumerable<(NextSpare, double)> Candidates() =>
        Enumerable.Range(0, stock.Items.Count).SelectMany(item => BestFor(item).Take(1));

    protected override Outcome With(IReadOnlyCollection<NextSpare> added)
    {
        ItemStock[] items = [.. stock.Items];
        foreach (var spare in added)
        {
            items[spare.Holder] = spare.Stock;
        }

        return terms.OutcomeOf(new(spares.Problem, items));
    }

    /// <summary>A further spare at each point that may have one, the best first.</summary>
    private IEnumerable<(NextSpare, double)> BestFor(int item)
    {
        var now = stock.Items[item];
        double AmountOf(int resource) => Amounts.ToDouble(now.Item.AmountOf(resource));
        return
            from point in Enumerable.Range(0, now.Stock.Length)
            where !(now.Stock[point] >= now.Item.Points[point].MaxStock)
            let counts = now.Stock.Select((count, place) => place == point ? count + 1 : count).ToArray()
            let after = new ItemStock(spares.Problem, now.Item, counts, cancellation)
            let gain = now.Loss is double.PositiveInfinity ? now.Backorders - after.Backorders : now.Loss - after.Loss
            orderby gain descending
            select (new NextSpare(item, StockAnswer.LabelOf(spares, item, point), AmountOf, after), gain);
    }
}

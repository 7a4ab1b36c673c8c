using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Spares;

/// <summary>The stocks that one item may have, as a choice set. A choice's tag times its count is the stock.</summary>
/// <remarks>
/// At one store every loss is convex in the stock, so the knapsack computes it only where it needs to. With sites the
/// totals are listed up to some largest, and one <i>open-ended</i> choice stands for all beyond: the next total, with a
/// loss that no stock gets below. That is a relaxation, so a best selection without such a choice is the optimum.
/// </remarks>
internal sealed class ItemChoices(SpareProblem problem, SpareItem item, WorkLimit work)
{
    /// <summary>The work of one mean over an uncertain rate.</summary>
    private const long QuadratureSteps = 2000;

    private StockSplits? splits;
    private double? floor;

    /// <summary>The loss that no stock gets below, because of the caps on it.</summary>
    public double LossFloor => item.HasDepot ? problem.LossOf(item, BackordersFloor)
        : item.Points[0].MaxStock is { } most ? LossAtOneStore(most)
        : 0;

    /// <summary>The most rows that <see cref="AddTo"/> adds.</summary>
    public int Rows => item.HasDepot ? Splits.Largest - Splits.Least + 2 : 2;

    private StockSplits Splits => splits ??= Tabulate(
        item.Mean + (4 * Math.Sqrt(item.Sites * item.Mean)) + (2 * item.Points.Length) + item.LeastStock);

    /// <summary>Only the sites with a cap have backorders once the other points hold all that they may.</summary>
    private double BackordersFloor => floor ??= item.Points.Take(item.Sites).Where(site => site.MaxStock is not null)
        .Sum(site => item.Depot.MaxStock is { } depotStock
            ? new ItemStock(problem, item with { Points = [site, item.Depot] }, [site.MaxStock!.Value, depotStock])
                .Backorders
            : new Pipeline(site.Mean, item.Uncertainty).Backorders(site.MaxStock!.Value));

    /// <param name="usage">What one spare uses, by resource from <paramref name="first"/> on.</param>
    public void AddTo(ChoiceSets sets, FixedPointAmount[] usage, int first, int copies)
    {
        void List(int stock, double loss) => sets.AddItem(stock, new(loss), (1, 1), usage, first, multiple: stock);

        if (!item.HasDepot)
        {
            var (least, most) = (item.Points[0].MinStock, item.Points[0].MaxStock ?? int.MaxValue);
            var counts = (Math.Max(least, 1), Math.Min(most, SpareProblem.MostStock + 1));
            sets.AddItem(tag: 1, new(1, LossAtOneStore), counts, usage, first, multiple: 1);
            if (least == 0)
            {
                List(0, LossAtOneStore(0));
            }
        }
        else
        {
            double lowest = double.PositiveInfinity;
            for (int total = Splits.Least; total <= Splits.Largest; total++)
            {
                if (problem.LossOf(item, Splits.BackordersOf(total)) is var loss && loss < lowest)
                {
                    List(total, lowest = loss);
                }
            }

            if (!Splits.IsComplete)
            {
                List(Splits.Largest + 1, Math.Min(LossFloor, lowest));
            }
        }

        sets.EndSet(copies);
    }

    public bool IsOpenEnded(int total) => total > splits?.Largest;

    /// <summary>Lists about twice as far beyond the mean.</summary>
    public void Extend() => splits = Tabulate((2.0 * Splits.Largest) - Math.Max(item.Mean, Splits.Least) + 1);

    /// <summary>By point.</summary>
    public int[] SplitOf(int total) => item.HasDepot ? Splits.SplitOf(total) : [total];

    private StockSplits Tabulate(double largest)
    {
        work.Status = () => $"Sharing '{item.Name}' among its sites";
        return new(item, (int)Math.Min(largest, SpareProblem.MostStock), BackordersFloor, work);
    }

    private double LossAtOneStore(int stock)
    {
        if (item.Uncertainty is not null)
        {
            work.SpendAfterGrace(QuadratureSteps);
        }

        var pipeline = new Pipeline(item.Points[0].Mean, item.Uncertainty);
        return problem.IsVoyage
            ? ItemStock.ConfidenceLoss(pipeline.AtMost(stock))
            : problem.LossOf(item, pipeline.Backorders(stock));
    }
}

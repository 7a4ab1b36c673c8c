using ReliabilityOpt.Core.Curves;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Amounts that add up to the total, and a benefit that no such amounts exceed.</summary>
internal readonly record struct BoundedAmounts(double[] Amounts, double? UpperBound);

/// <summary>Shares totals among items of which some are not concave, so that no price need reach the optimum.</summary>
/// <remarks>
/// Each item is cut into convex and concave stretches, which give straight pieces under its loss; the <see cref="SeparableSearch"/>
/// merges and refines those until the gap closes, and the <see cref="Exchange"/> polishes what it finds. The problem is NP-hard,
/// but merging curves, unlike branching on items, does not try the permutations of similar ones. In a long run of totals, each
/// is first read from a shared <see cref="Survey"/>, and gets a search of its own only if that does not prove it.
/// </remarks>
/// <param name="items">Their totals must be met exactly. A value at a bound may be −∞.</param>
/// <param name="tolerance">The relative gap to prove.</param>
internal sealed class NonConvexSearch(AllocationItem[] items, double tolerance, SolveContext context)
{
    /// <summary>A gap this small beside the sizes of the losses is rounding; it matters where they add up to about 0.</summary>
    private const double Cancelled = 1e-11;

    private readonly ItemSet set = new(items, context.Cancellation);
    private Survey? survey;
    private bool hasWarned;

    /// <param name="priced">The answer and bound of the items' hulls, if they have any.</param>
    public BoundedAmounts Solve(double total, BoundedAmounts? priced)
    {
        var shapes = set.ShapesFor(total);
        double[] best = ItemSet.Spread(shapes, total);
        double loss = ItemSet.LossOf(shapes, best), bound = -priced?.UpperBound ?? double.NegativeInfinity;
        if (!double.IsFinite(loss) || shapes.Any(shape => !double.IsFinite(shape.Loss(shape.Min) + shape.Loss(shape.Max))))
        {
            // An item is held on a pole, or overflows; the final check names it.
            return new(set.ByItem(shapes, best), null);
        }

        double[] Polish(double[] amounts) => Exchange.Polish(shapes, amounts, total, context.Cancellation);
        bool IsProved() => double.IsFinite(bound) && Proof.OfMinimum(loss, bound, tolerance).Status == SolveStatus.Optimal;
        void Consider(double[] amounts)
        {
            double[] polished = Polish([.. amounts.Select((amount, i) => Math.Clamp(amount, shapes[i].Min, shapes[i].Max))]);
            if (Tally.Of(polished).Meets(total, 1e-13) && ItemSet.LossOf(shapes, polished) is var found && found <= loss)
            {
                (best, loss) = (polished, found);
            }
        }

        if (survey?.Read(total) is var (surveyed, surveyBound))
        {
            bound = Math.Max(bound, surveyBound);
            Consider(surveyed);
        }

        SearchStoppedException? stopped = null;
        if (!IsProved() || survey is not { IsDrawn: true })
        {
            var result = context.IsOutOfTime() ? null : SeparableSearch.Minimize(shapes, total, total, tolerance, context, Polish);
            stopped = result is null ? new(isOutOfMemory: false) : result.Stopped;
            bound = Math.Max(bound, result?.LowerBound ?? bound);
            Consider(result?.Amounts ?? best);
            if (stopped is null)
            {
                (survey ??= new(set, context)).NoteMiss(total, Math.Abs(loss));
            }
            else if (priced is { } start)
            {
                Consider(set.ByShape(start.Amounts));
            }
        }

        double size = shapes.Select((shape, i) => Math.Abs(shape.Loss(best[i])) + Math.Abs(shape.Slope(best[i], 1) is var slope && double.IsFinite(slope) ? slope * (shape.Max - shape.Min) : 0)).Sum();
        bound = !IsProved() && stopped is null && Math.Abs(loss) * tolerance < Cancelled * size && Math.Abs(loss) < 1e-3 * size && loss - bound <= Cancelled * size ? loss : bound;
        if (!IsProved())
        {
            Warn(stopped);
        }

        return new(set.ByItem(shapes, best), double.IsFinite(bound) ? -bound : null);
    }

    private void Warn(SearchStoppedException? stopped)
    {
        if (!hasWarned)
        {
            hasWarned = true;
            context.Warn(stopped switch
            {
                null => (FormattableString)$"A Gap of {tolerance} is finer than rounding lets the search prove. The answer is valid, and its Gap is what was proved.",
                { IsOutOfMemory: true } => $"The search reached its memory cap before proving a Gap of {tolerance}. Answers marked Feasible are valid; a larger -Tolerance needs less.",
                _ => $"The time limit of {context.TimeLimitSeconds} s passed before a Gap of {tolerance} was proved. Answers marked Feasible are valid; raise -TimeLimit or -Tolerance.",
            });
        }
    }
}

using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Shares totals among one list of items for the greatest sum of benefits, and proves each answer.</summary>
/// <remarks>
/// Concave items go to the <see cref="PriceSearch"/>, whose sum curve serves every total. A curve that is not concave is first
/// replaced by its hull, which can only promise more; if the true curves reach that promise, the answer is proved.
/// A curve known only by its values goes to the <see cref="SampledSearch"/>, and anything else to the <see cref="NonConvexSearch"/>.
/// </remarks>
internal sealed class Allocator
{
    private readonly AllocationProblem problem;
    private readonly SolveContext context;
    private readonly AllocationProblem? relaxed;
    private readonly Tally least;
    private readonly Tally most;
    private double[]? peak;
    private NonConvexSearch? search;

    public Allocator(AllocationProblem problem, SolveContext context)
    {
        (this.problem, this.context) = (problem, context);
        relaxed = Array.TrueForAll(problem.Items, item => item.IsConcave) ? problem : Relax(problem);
        Prices = relaxed is null ? null : new(relaxed.Items, context.Cancellation);
        least = Prices?.Least ?? Tally.Of([.. problem.Items.Select(item => item.Min)]);
        most = Prices?.Most ?? Tally.Of([.. problem.Items.Select(item => item.Max)]);
    }

    /// <summary>The search over the items or their hulls; null if some item has no known hull.</summary>
    public PriceSearch? Prices { get; }

    public double LeastTotal => least.Total;

    public double MostTotal => most.Total;

    /// <summary>Whether a total is the least one but for rounding.</summary>
    public bool IsLeast(double total) => least.Meets(total);

    public bool IsMost(double total) => most.Meets(total);

    public AllocationSolution Solve(double total)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        RequireFeasible(total);
        total = Math.Max(total, least.Total);
        total = problem.AllowUnused ? total : Math.Min(total, most.Total);
        var priced = ByPrice(total);
        return priced is not null && (ReferenceEquals(relaxed, problem) || priced.Proof.Status == SolveStatus.Optimal) ? priced
            : problem.Items.Any(item => item.Curve is OpaqueCurve) ? BySamples(total)
            : BySearch(total, priced);
    }

    /// <exception cref="ProblemException">The bounds don't admit the total.</exception>
    public void RequireFeasible(double total)
    {
        var (noun, advice, shortageAdvice) = problem.Wording;
        if (total < least.Total && !least.Meets(total, Rounding.Printed))
        {
            throw ProblemException.Infeasible(
                $"A {noun} of {total} is {least.Total - total:G10} too little: the least that the rows allow is {least.Total:G15}.{shortageAdvice}");
        }

        if (total > most.Total && !most.Meets(total, Rounding.Printed) && !problem.AllowUnused)
        {
            throw ProblemException.Infeasible(
                $"A {noun} of {total} is {total - most.Total:G10} too much: the most that the rows allow is {most.Total:G15}.{advice}");
        }
    }

    private static AllocationProblem? Relax(AllocationProblem problem)
    {
        var hulls = problem.Items.Select(item => item.IsConcave ? item.Curve : item.Curve.Hull(item.Min, item.Max)).ToArray();
        return hulls.Contains(null) ? null : problem with { Items = [.. problem.Items.Select((item, i) => item with { Curve = hulls[i]! })] };
    }

    /// <summary>What the next unit adds, given to the item that gains most; where none has room, what the last unit added.</summary>
    /// <param name="price">The search's price. It stands if a smooth item is free to move, as it is more precise than a slope.</param>
    private static double? NextUnit(AllocationItem[] items, double[] amounts, double? price)
    {
        double? next = null, last = null;
        for (int i = 0; i < items.Length; i++)
        {
            var (_, curve, min, max) = items[i];
            if (price is not null && items[i].IsFreeAt(amounts[i]))
            {
                return price;
            }

            if (amounts[i] < max)
            {
                next = Math.Max(next ?? double.NegativeInfinity, curve.Slope(amounts[i]));
            }
            else if (min < max)
            {
                last = Math.Min(last ?? double.PositiveInfinity, curve.SlopeBelow(amounts[i]));
            }
        }

        return next ?? last;
    }

    private AllocationSolution? ByPrice(double total)
    {
        if (Prices is null || relaxed is null)
        {
            return null;
        }

        bool pastPeak = problem.AllowUnused && Tally.Of(peak ??= Prices.AmountsAt(0)) is var top && (top.Total <= total || top.Meets(total));
        var (amounts, price) = pastPeak ? new(peak!, 0) : Prices.Meet(total);
        double used = pastPeak ? Math.Min(Tally.Of(amounts).Total, total) : total;
        double? shadowPrice = pastPeak ? 0 : NextUnit(relaxed.Items, amounts, price);
        var benefit = AllocationCheck.Benefit(relaxed, amounts, used);
        double bound = AllocationCheck.Bound(relaxed.Items, amounts, shadowPrice ?? 0, benefit);
        if (ReferenceEquals(relaxed, problem))
        {
            return new(problem.Items, amounts, used, benefit.Total, shadowPrice, Proof.OfMaximum(benefit.Total, bound, Proof.ExactTolerance));
        }

        return Unpriced(problem, amounts, used, total, bound, Math.Min(problem.Tolerance, Proof.ExactTolerance));
    }

    private AllocationSolution BySearch(double total, AllocationSolution? priced)
    {
        search ??= new(problem.AllowUnused ? [.. problem.Items, new("Unused", QuadraticLoss.Constant(0), 0, double.PositiveInfinity)] : problem.Items, problem.Tolerance, context);
        var hull = priced is null ? null
            : new HullAnswer([.. priced.Amounts, total - priced.Used], priced.Used < total ? 0 : Prices!.Meet(total).Price, priced.Proof.Bound);
        var (found, bound) = search.Solve(total, hull);
        double[] amounts = [.. found.Take(problem.Items.Length)];
        bool leavesSome = problem.AllowUnused && found[amounts.Length] > 0;
        return Unpriced(problem, amounts, leavesSome ? Math.Min(Tally.Of(amounts).Total, total) : total, total, bound, problem.Tolerance);
    }

    private AllocationSolution BySamples(double total)
    {
        var (amounts, used, bound, studied) = SampledSearch.Solve(problem, total, total - least.Total, context);
        return Unpriced(studied, amounts, used, total, bound, Proof.ExactTolerance);
    }

    /// <summary>The solution for amounts that no price supports, whose shadow price holds only for a small change.</summary>
    private AllocationSolution Unpriced(AllocationProblem posed, double[] amounts, double used, double total, double? bound, double tolerance)
    {
        double benefit = AllocationCheck.Benefit(posed, amounts, used).Total;
        double? next = NextUnit(posed.Items, amounts, null);
        next = !problem.AllowUnused ? next : used < total || used >= most.Total ? 0 : Math.Max(next ?? 0, 0);
        return new(posed.Items, amounts, used, benefit, next, bound is { } proved ? Proof.OfMaximum(benefit, proved, tolerance) : Proof.None);
    }
}

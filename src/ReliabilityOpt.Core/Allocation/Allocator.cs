using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Shares totals among one list of items for the greatest sum of benefits, and proves each answer.</summary>
/// <remarks>
/// Concave items go to the <see cref="MultiplierSearch"/>. Any other curve is first replaced by its concave hull, whose
/// optimum is a bound; if the true curves reach it, the answer is proved. Otherwise a curve known only by its values
/// goes to the <see cref="SampledSearch"/>, and anything else to the <see cref="NonConvexSearch"/>.
/// </remarks>
internal sealed class Allocator
{
    private readonly AllocationProblem problem;
    private readonly SolveContext context;
    private readonly bool isConcave;
    private double[]? peak;
    private NonConvexSearch? search;

    public Allocator(AllocationProblem problem, SolveContext context)
    {
        (this.problem, this.context) = (problem, context);
        var items = problem.Items;
        isConcave = Array.TrueForAll(items, item => item.IsConcave);
        var hulls = isConcave ? items : Array.ConvertAll(items, item => item with { Curve = item.ConcaveCurve()! });
        Relaxed = isConcave || hulls.All(item => item.Curve is not null) ? new(hulls, context.Cancellation) : null;
        Least = Relaxed?.Least ?? RoundedSum.Of([.. items.Select(item => item.Min)]);
        Most = Relaxed?.Most ?? RoundedSum.Of([.. items.Select(item => item.Max)]);
    }

    /// <summary>The search over the items or their hulls; null if some item has no known hull.</summary>
    public MultiplierSearch? Relaxed { get; }

    public RoundedSum Least { get; }

    public RoundedSum Most { get; }

    public AllocationSolution Solve(double total)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        RequireFeasible(total);
        total = Math.Clamp(total, Least.Total, problem.AllowUnused ? double.PositiveInfinity : Most.Total);
        if (Relaxed is null)
        {
            return problem.Items.Any(item => item.Curve is OpaqueCurve) ? BySamples(total) : BySearch(total, null);
        }

        bool isPastPeak = problem.AllowUnused && RoundedSum.Of(peak ??= Relaxed.AmountsAt(0)) is var top
            && (top.Total <= total || top.Meets(total));
        var (amounts, multiplier) = isPastPeak ? (peak!, 0) : Relaxed.Meet(total);
        double used = isPastPeak ? Math.Min(RoundedSum.Of(amounts).Total, total) : total;
        double? shadowPrice = isPastPeak ? 0 : NextUnit(Relaxed.Items, amounts, multiplier);
        var benefit = AllocationCheck.Benefit(Relaxed.Items, amounts, used);
        double bound = AllocationCheck.Bound(Relaxed.Items, amounts, shadowPrice ?? 0, benefit);
        if (isConcave)
        {
            var proof = Proof.OfMaximum(benefit.Total, bound, Proof.ExactTolerance);
            return new(problem.Items, amounts, used, benefit.Total, shadowPrice, proof);
        }

        var solution = OnTrueCurves(problem.Items, amounts, used, total, bound, problem.FineTolerance);
        return solution.Proof.Status == SolveStatus.Optimal
            ? solution
            : BySearch(total, new([.. amounts, total - used], multiplier, bound));
    }

    /// <exception cref="ProblemException">The bounds don't admit the total.</exception>
    public void RequireFeasible(double total)
    {
        var limit = total < Least.Total ? Least : Most;
        bool isOutside = total < Least.Total || (total > Most.Total && !problem.AllowUnused);
        if (isOutside && !limit.Meets(total, Rounding.Printed))
        {
            throw new ProblemException(ErrorKind.Infeasible, new TotalOutOfRange(total, limit.Total));
        }
    }

    /// <summary>What the next unit adds to the item that gains most or, if none has room, the last.</summary>
    /// <param name="multiplier">It stands if a smooth item is free to move, as it is more precise than a slope.</param>
    private static double? NextUnit(AllocationItem[] items, double[] amounts, double? multiplier)
    {
        double? next = null, last = null;
        for (int i = 0; i < items.Length; i++)
        {
            var (_, curve, min, max) = items[i];
            if (multiplier is not null && items[i].IsFreeAt(amounts[i]))
            {
                return multiplier;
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

    private AllocationSolution BySearch(double total, HullOptimum? hull)
    {
        var items = problem.Items;
        AllocationItem slack = new("Unused", QuadraticLoss.Constant(0), 0, double.PositiveInfinity);
        search ??= new(problem.AllowUnused ? [.. items, slack] : items, problem.Tolerance, context);
        var (found, bound) = search.Solve(total, hull);
        double[] amounts = [.. found.Take(items.Length)];
        double used = problem.AllowUnused && found.Last() > 0 ? Math.Min(RoundedSum.Of(amounts).Total, total) : total;
        return OnTrueCurves(items, amounts, used, total, bound, problem.Tolerance);
    }

    private AllocationSolution BySamples(double total)
    {
        var (items, sampled, bound) = SampledSearch.Solve(problem, total, total - Least.Total, context);
        return OnTrueCurves(items, sampled.Amounts, sampled.Used, total, bound, Proof.ExactTolerance);
    }

    /// <summary>Checks amounts that no multiplier supports, whose shadow price holds only for a small change.</summary>
    private AllocationSolution OnTrueCurves(
        AllocationItem[] items, double[] amounts, double used, double total, double? bound, double tolerance)
    {
        double benefit = AllocationCheck.Benefit(items, amounts, used).Total;
        double? next = NextUnit(items, amounts, null);
        next = !problem.AllowUnused ? next : used < total || used >= Most.Total ? 0 : Math.Max(next ?? 0, 0);
        var proof = bound is { } proved ? Proof.OfMaximum(benefit, proved, tolerance) : Proof.None;
        return new(items, amounts, used, benefit, next, proof);
    }
}

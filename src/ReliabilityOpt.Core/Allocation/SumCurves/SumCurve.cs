using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <param name="IsBreak">Whether an item meets a bound here, or starts or ends a jump.</param>
/// <param name="Amounts">Each item's, if they were asked for.</param>
internal sealed record SumCurvePoint(
    double? Multiplier, double Total, double Benefit, Proof Proof, double[]? Amounts, bool IsBreak = false);

/// <summary>How much a list of items takes at each multiplier.</summary>
/// <param name="items">Those that are solved, which may have hulls in place of their curves.</param>
internal abstract class SumCurve(AllocationItem[] items, double tolerance, bool perItem, SolveContext context)
{
    /// <summary>An end at which a curve or its slope is infinite is drawn in by this share of the range.</summary>
    private const double Margin = 0.05;

    public virtual ThetaScale? SharedTheta => null;

    protected Allocator Allocator { get; } = new(new(items, Tolerance: tolerance), context);

    protected int MostPoints => Limits.Rows / (perItem ? items.Length : 1);

    protected SolveContext Context => context;

    public static SumCurve Of(AllocationProblem problem, bool perItem, SolveContext context) =>
        problem.Items.Any(item => item.Curve is OpaqueCurve)
            ? new SampledSumCurve(problem, perItem, context)
            : new FormulaSumCurve(problem, perItem, context);

    public IReadOnlyList<SumCurvePoint> At(IReadOnlyList<double> multipliers)
    {
        RequireRoom(multipliers.Count);
        return [.. multipliers.Select(AtMultiplier)];
    }

    /// <summary>Evenly spaced totals and any known breaks among them, in rising order.</summary>
    /// <remarks>A missing end is chosen to show the whole curve. A range past the bounds is cut.</remarks>
    /// <param name="typical">A total of interest, which sets the scale where the bounds don't.</param>
    /// <exception cref="ProblemException">The items can take no total of the range.</exception>
    public IReadOnlyList<SumCurvePoint> Between(double? from, double? to, int count, double? typical = null)
    {
        RequireRoom(count);
        double least = Allocator.Least.Total, most = Allocator.Most.Total;
        Allocator.RequireFeasible(from > most ? from.Value : to < least ? to.Value : least);
        double span = typical > least ? 2 * (typical.Value - least) : items.Sum(item => item.Span);
        double start = from ?? least;
        double openEnd = Math.Max(Math.Max(start, least) + span, least + (2 * (start - least)));
        double end = to ?? (double.IsFinite(most) ? most : openEnd), inset = Margin * (end - start);
        bool isLeastPole = items.Any(item => double.IsInfinity(item.Curve.Value(item.Min)));
        bool isMostPole = double.IsFinite(most) && items.Any(item => double.IsInfinity(item.Curve.Value(item.Max)));
        bool IsSteep(AllocationItem item) => !item.IsFixed && double.IsInfinity(item.Curve.Slope(item.Min));
        start += from is null && (isLeastPole || items.Any(IsSteep)) ? inset : 0;
        end -= to is null && isMostPole ? inset : 0;

        double[] totals = start == end ? [start] : [.. Enumerable.Range(0, count)
            .Select(step => step == count - 1 ? end : start + ((end - start) * step / (count - 1)))
            .Where(total => Allocator.Least.Meets(total) ? !isLeastPole : total > least)
            .Where(total => Allocator.Most.Meets(total) ? !isMostPole : total < most)];
        if (start != end && totals.Length < count)
        {
            context.Warn(new RangeCut(least, isLeastPole, most, isMostPole));
        }

        // A wide range with few points may step over all that the items can take.
        return totals.Length == 0 && (start < least || end > most)
            ? Between(start < least ? null : from, end > most ? null : to, count, typical)
            : AtTotals(totals.Length > 0 ? totals : [(start + end) / 2], start, end);
    }

    protected static ProblemException Unlimited(AllocationItem item, double multiplier) =>
        new(ErrorKind.Unbounded, new UnlimitedAmount(item.Name, multiplier));

    protected double[]? IfPerItem(double[] amounts) => perItem ? amounts : null;

    protected abstract SumCurvePoint AtMultiplier(double multiplier);

    /// <param name="totals">Those from the start to the end that the items can take.</param>
    protected abstract IReadOnlyList<SumCurvePoint> AtTotals(double[] totals, double start, double end);

    private void RequireRoom(int points)
    {
        if (points > MostPoints)
        {
            throw new ProblemException(ErrorKind.LimitExceeded, new TooManyPoints(MostPoints, perItem));
        }
    }
}

using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>The best allocation of one total so far, and the best bound.</summary>
internal sealed class Incumbent
{
    /// <summary>Beside the sizes of the losses: a sum that has cancelled, and a gap that is only rounding.</summary>
    private const double Cancelled = 1e-3, Noise = 1e-11;

    private readonly LossShape[] shapes;
    private readonly double total;
    private readonly SolveContext context;

    public Incumbent(LossShape[] shapes, double total, double bound, SolveContext context)
    {
        (this.shapes, this.total, Bound, this.context) = (shapes, total, bound, context);
        Amounts = ItemSet.Spread(shapes, total);
        Loss = ItemSet.LossOf(shapes, Amounts);
    }

    public double[] Amounts { get; private set; }

    public double Loss { get; private set; }

    public double Bound { get; private set; }

    public bool IsWithin(double tolerance) => double.IsFinite(Bound) && Proof.OfMinimum(Loss, Bound, tolerance).Status == SolveStatus.Optimal;

    /// <param name="amounts">Near to valid ones; they are changed.</param>
    public void Consider(double[] amounts, double bound = double.NegativeInfinity)
    {
        SeparableSearch.Fit(shapes, amounts, total, total);
        Bound = Math.Max(Bound, bound);
        if (ItemSet.LossOf(shapes, Polish(amounts)) is var loss && loss <= Loss)
        {
            (Amounts, Loss) = (amounts, loss);
        }
    }

    /// <param name="slope">The marginal loss of the hulls' answer, if the search is to use it.</param>
    /// <param name="limits">The time and memory that this search has.</param>
    /// <returns>Null if it ran to its end.</returns>
    public SearchStoppedException? Search(double? slope, double tolerance, SolveContext limits)
    {
        if (limits.IsOutOfTime())
        {
            return new(StopReason.Work);
        }

        var start = slope is { } known ? new PricedStart(Amounts, known, [.. shapes.Select(shape => shape.Floor(known))]) : null;
        var result = SeparableSearch.Minimize(shapes, total, total, tolerance, limits, Polish, start);
        Consider(result.Amounts, result.LowerBound);
        return result.Stopped;
    }

    /// <summary>No relative gap can be proved on losses that add up to about 0, so there a gap of mere rounding counts as none.</summary>
    public bool CloseGapAtZero()
    {
        double size = shapes.Sum(shape => shape.Breaks.Max(amount => Math.Abs(shape.Loss(amount))));
        double terms = shapes.Select((shape, i) => Math.Abs(shape.Loss(Amounts[i]))).Sum();
        bool isRounding = (Math.Abs(Loss) <= Cancelled * terms || Math.Abs(Loss) <= Noise * Cancelled * size) && Loss - Bound <= Noise * size;
        Bound = isRounding ? Loss : Bound;
        return isRounding;
    }

    private double[] Polish(double[] amounts) => Exchange.Polish(shapes, amounts, context);
}

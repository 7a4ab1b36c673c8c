using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>Minimises Σ lossᵢ(xᵢ) with Σ xᵢ fixed, to a proved gap. No loss need be convex or monotone.</summary>
/// <remarks>
/// Each round merges the shapes' lower curves into a bound, reads an allocation back from them, and cuts away the
/// amounts that can't beat the best so far. The next round draws finer curves over what is left. Merging, unlike
/// branching, does not try the permutations of similar shapes. Ties go by the order of the shapes.
/// It keeps its own best: an <see cref="Incumbent{TAmount}"/> needs losses above 0 and breaks ties by the amount spent.
/// </remarks>
internal sealed class SeparableSearch
{
    private const double Refinement = 8, NoLimit = double.MaxValue / 4;

    /// <summary>Shares of the losses' size: the first band, and what a ceiling adds so that no point is lost.</summary>
    private const double FirstBand = 1e-9, Headroom = 1e-11;

    /// <summary>Bands rise faster while they hold no more than this many pieces for each shape.</summary>
    private const int FewPieces = 24;

    /// <summary>What a brief search may hold, and the work that it may do on each level of each pass.</summary>
    private const long BriefBytes = 4 << 20, BriefBytesPerShape = 4 << 10;
    private const long BriefSteps = 10_000_000, BriefStepsPerShape = 200_000;

    private readonly LossShape[] shapes;
    private readonly double total;
    private readonly SolveContext context;

    public SeparableSearch(LossShape[] shapes, double total, SolveContext context)
    {
        (this.shapes, this.total, this.context) = (shapes, total, context);
        Amounts = shapes.Spread(total);
        Loss = shapes.LossAt(Amounts);
    }

    /// <summary>The best allocation so far.</summary>
    public double[] Amounts { get; private set; }

    public double Loss { get; private set; }

    /// <summary>No allocation loses less.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    public bool IsWithin(double tolerance) => Proof.OfMinimum(Loss, Bound, tolerance).Status == SolveStatus.Optimal;

    public void Raise(double bound) => Bound = Math.Max(Bound, bound);

    /// <summary>Fits amounts to the ranges and the total, polishes them, and keeps them if they are the best.</summary>
    public void Consider(double[] near)
    {
        double[] amounts = [.. near.Select((amount, i) => Math.Clamp(amount, shapes[i].Min, shapes[i].Max))];
        double missing = total - CompensatedSum.Of(amounts);
        double Room(int i) => Math.Min(amounts[i] - shapes[i].Min, shapes[i].Max - amounts[i]);
        foreach (int i in Enumerable.Range(0, amounts.Length).OrderByDescending(Room).TakeWhile(_ => missing != 0))
        {
            double moved = Math.Clamp(amounts[i] + missing, shapes[i].Min, shapes[i].Max);
            missing = moved == amounts[i] + missing ? 0 : missing - (moved - amounts[i]);
            amounts[i] = moved;
        }

        PairwiseExchange.Polish(shapes, amounts, context);
        double loss = shapes.LossAt(amounts);
        (Amounts, Loss) = loss <= Loss ? (amounts, loss) : (Amounts, Loss);
    }

    /// <param name="slope">The marginal loss at the optimum of the hulls, if that is known.</param>
    /// <param name="isBrief">Whether to stop after a small, fixed amount of work or memory.</param>
    /// <returns>Null if the gap has closed as far as it can.</returns>
    public StopReason? Run(double? slope, double tolerance, bool isBrief)
    {
        long bytes = BriefBytes + (BriefBytesPerShape * shapes.Length);
        long steps = BriefSteps + (BriefStepsPerShape * shapes.Length);
        try
        {
            context.Checkpoint();
            ShapeTree curves = isBrief ? new(shapes, context.Within(bytes), steps) : new(shapes, context);
            if (slope is { } known)
            {
                InBands(curves, known, tolerance);
            }
            else
            {
                Refine(curves, tolerance, curves.CoarsestError, NoLimit, near: 0);
            }

            return null;
        }
        catch (SearchStoppedException stopped)
        {
            return stopped.Reason;
        }
    }

    /// <summary>Large-neighbourhood search: solves for a few shapes at a time, with all others held fixed.</summary>
    /// <remarks>
    /// Where many shapes tie at the slope, the optimum is a subset sum, and a search of them all would list every sum.
    /// But the bound is then nearly exact, and a few of the shapes that move most cheaply are enough to meet it.
    /// </remarks>
    public void SearchNeighbourhoods(double slope, double tolerance)
    {
        const int LeastTries = 8, MostTries = 100;
        var random = new Random(1);

        // Moves that cost less than the gap are all of use, so the order among those is shuffled.
        double Rank(int i) =>
            shapes[i].CheapestMove(Amounts[i], slope) + (random.NextDouble() * (Loss - Bound) / shapes[i].Width);
        for (int tries = 0, size = 4; tries < MostTries && !context.IsOutOfTime(); tries++)
        {
            int[] free = [.. Enumerable.Range(0, shapes.Length).OrderBy(Rank).Take(Math.Max(size, 2))];
            if (free.Length == shapes.Length || IsWithin(tries < LeastTries ? 0 : tolerance))
            {
                return;
            }

            double[] start = [.. free.Select(i => Amounts[i])], amounts = [.. Amounts];
            var part = new SeparableSearch([.. free.Select(i => shapes[i])], CompensatedSum.Of(start), context);
            part.Consider(start);
            size += part.Run(slope, Proof.ExactTolerance, isBrief: true) is null ? 1 : -1;
            part.Amounts.CopyTo(amounts, free);
            Consider(amounts);
        }
    }

    /// <summary>Searches a band above the Lagrangian bound, and raises the band until it holds the optimum.</summary>
    /// <remarks>
    /// Each shape has a supporting line of that slope. An allocation is as far above the bound as its shapes are above
    /// their lines together, so if it is within the band, so is every group of its shapes.
    /// </remarks>
    private void InBands(ShapeTree curves, double slope, double tolerance)
    {
        double[] intercepts = [.. shapes.Select(shape => shape.Intercept(slope))];
        double size = curves.Scale + (Math.Abs(slope) * curves.Reach), headroom = Headroom * size;
        double rounding = (Math.Abs(slope) * curves.Margin) + (64 * Rounding.Unit * size);
        double floor = CompensatedSum.Of(intercepts.Append(slope * total)) - rounding;
        Raise(floor);
        bool isOver = size == 0;
        for (double band = Math.Max(FirstBand * size, Bound - floor); !isOver && !IsWithin(tolerance);)
        {
            band = Math.Min(band, (2 * (Loss - floor)) + headroom);
            curves.Cap(slope, intercepts, band + headroom);
            isOver = Refine(curves, tolerance, Math.Min(curves.CoarsestError, band / 4), floor + band, band / 3);
            band *= curves.Tree.Pieces <= FewPieces * shapes.Length ? 16 : 3;
        }
    }

    /// <summary>Runs rounds over the allocations that lose no more than a limit.</summary>
    /// <returns>True once the gap has closed as far as it can; false if the bound nears the limit first.</returns>
    private bool Refine(ShapeTree curves, double tolerance, double error, double limit, double near)
    {
        Curve AtMost(double loss) => Curve.Flat(total - curves.Margin, total + curves.Margin, loss);
        curves.Tree.Root.Ceiling = AtMost(NoLimit);
        while (true)
        {
            curves.Draw(error);
            var lowest = curves.Read(total);
            if (lowest is { Amounts: var amounts })
            {
                Consider(amounts);
            }
            else if (Loss <= limit)
            {
                throw ProblemException.FailedCheck($"the search cut away every allocation");
            }

            Raise(Math.Min(lowest?.Loss ?? limit, limit) - curves.Noise);
            curves.Tree.Status = $"Best {Loss:G8}, gap {Proof.OfMinimum(Loss, Bound, tolerance).Gap:G2}";
            if (IsWithin(tolerance) || error <= curves.Noise || (Loss > limit && Bound >= limit - near))
            {
                return Loss <= limit;
            }

            double highest = Math.Min(Loss, limit), gap = highest - Bound;
            curves.Tree.Narrow(AtMost(highest + (gap / 64) + (Headroom * curves.Scale)));
            error = Math.Min(error, gap) / Refinement;
        }
    }
}

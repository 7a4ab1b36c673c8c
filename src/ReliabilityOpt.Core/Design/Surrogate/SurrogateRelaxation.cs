using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>What a branch allows a leaf: a range of all its units, and some of its parts.</summary>
internal sealed record LeafRange(int Least, int Most, IReadOnlyList<Part> Parts);

/// <summary>A problem with its limits summed by weights into the cost, so that the envelopes can solve it.</summary>
/// <remarks>
/// A design within every limit is within their weighted sum, so the optimum of this problem bounds the true one. For a
/// target it is the Lagrangian bound: the least weighted cost, less the weighted limits.
/// </remarks>
internal sealed class SurrogateRelaxation
{
    /// <summary>Covers the rounding of a cost curve that is shifted by a weighted usage.</summary>
    private const decimal Slack = 1 + 1e-14m;

    private readonly DesignProblem original;
    private readonly decimal[] weights;
    private readonly decimal weightedLimits;
    private readonly EnvelopeSolver solver;

    /// <param name="weights">By resource. That of cost is 1, unless cost plays no part in the goal.</param>
    /// <exception cref="ProblemException">No design within the branch can work.</exception>
    public SurrogateRelaxation(DesignProblem problem, double[] weights, Branch? branch, SolveContext context)
    {
        (original, this.weights) = (problem, Array.ConvertAll(weights, Rounded));
        var goal = problem.Goal;
        weightedLimits = Weighted(goal.Limits.Select(limit => limit.Amount));
        weightedLimits += weightedLimits > 0 ? (weightedLimits + (goal.Budget ?? 0)) * (Slack - 1) : 0;
        var system = problem.System.WithParts(leaf => PartsOf(leaf, branch?.RangeOf(leaf)));
        var relaxed = new Goal(goal.Target is null ? (goal.Budget ?? 0) + weightedLimits : null, goal.Target);
        solver = new(problem with { System = system, Goal = relaxed }, new(system), context);
    }

    /// <summary>Its design and bound are the original problem's, but the design may pass some caps.</summary>
    public SearchOutcome Solve()
    {
        var (best, bound, stop) = solver.Search();
        var design = best is null ? null : new Evaluation(SystemDesign.Of(
            original.System,
            leaf => best.Design[leaf].Select(fitting => Restored(leaf, fitting)),
            best.Design.CountOf));
        return new(design, original.Goal.Target is null ? bound : bound - Amounts.ToDouble(weightedLimits), stop);
    }

    /// <summary>For the designs that meet the goal with at most that value; null if there is none.</summary>
    /// <exception cref="SearchStoppedException">Time or memory ran out.</exception>
    public ModuleCeilings? CeilingsAt(double value)
    {
        var (curves, goal) = (solver.NewCurves(), original.Goal);
        double cost = Amounts.ToDouble(weightedLimits) + (goal.Target is null ? (double)(goal.Budget ?? 0) : value);
        return EnvelopeRefinement.NarrowTo(curves, cost, goal.Target is null ? value : goal.HazardAllowed)
            ? curves.CeilingsFor(original.System, Array.ConvertAll(weights, Amounts.ToDouble))
            : null;
    }

    /// <summary>To four digits, so that the weighted costs stay exact.</summary>
    private static decimal Rounded(double weight)
    {
        int places = weight == 0 ? 0 : (int)Math.Clamp(3 - Math.Floor(Math.Log10(weight)), 0, 20);
        return Math.Round((decimal)Math.Min(weight, (double)Amounts.Largest), places);
    }

    private decimal Weighted(IEnumerable<decimal> usage) => usage.Select((amount, i) => weights[i + 1] * amount).Sum();

    private Tier Weighted(Tier tier) => new(tier.UpTo, (weights[0] * tier.Cost) + Weighted(tier.Usage), []);

    /// <remarks>A new part's tag is the place of the original.</remarks>
    private List<Part> PartsOf(Block leaf, LeafRange? range)
    {
        var parts = leaf.Parts.Select((part, place) => part with
        {
            Tag = place,
            Cost = (weights[0] * part.Cost) + (part.Curve is null ? Weighted(part.Usage) : 0),
            Curve = part.Curve?.Shifted(Amounts.ToDouble(Weighted(part.Usage))),
            Usage = [],
            Tiers = [.. part.Tiers.Select(Weighted)],
            MinUnits = Math.Max(part.MinUnits, range?.Least ?? 0),
            MaxUnits = range is null ? part.MaxUnits : Math.Min(part.MostUnits, range.Most),
        }).ToList();
        if (range is not null)
        {
            // A part that can't be fitted says whether the leaf may stay empty, whichever others are left.
            parts.RemoveAll(part => !range.Parts.Any(allowed => ReferenceEquals(allowed, leaf.Parts[part.Tag])));
            parts.Add(new() { Unit = Probability.Failed, MinUnits = leaf.MayBeEmpty ? range.Least : 1, MaxUnits = 0 });
        }

        return parts;
    }

    private Fitting Restored(Block leaf, Fitting fitting)
    {
        var part = leaf.Parts[fitting.Part.Tag];
        double cost = fitting.CurveCost - Amounts.ToDouble(Weighted(part.Usage));
        return new(part, fitting.Units, part.Curve is { } curve ? Math.Clamp(cost, curve.MinCost, curve.MaxCost) : 0);
    }
}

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
    private readonly DesignProblem original;
    private readonly decimal[] weights;
    private readonly double weightedLimits;
    private readonly EnvelopeSolver solver;

    /// <param name="weights">By resource. That of cost is 1, unless cost plays no part in the goal.</param>
    /// <exception cref="ProblemException">No design within those ranges can work.</exception>
    public SurrogateRelaxation(DesignProblem problem, double[] weights, Dictionary<Block, LeafRange> ranges, SolveContext context)
    {
        (original, this.weights) = (problem, Array.ConvertAll(weights, Rounded));
        var goal = problem.Goal;
        decimal limits = goal.Limits.Select((limit, i) => this.weights[i + 1] * limit.Amount).Sum();
        weightedLimits = Amounts.ToDouble(limits);
        var system = problem.System.WithParts(leaf => PartsOf(leaf, ranges.TryGetValue(leaf, out var range) ? range : null));
        decimal? budget = goal.Target is null ? ((goal.Budget ?? 0) + limits) * (limits > 0 ? 1 + 1e-14m : 1) : null;
        double tolerance = Math.Max(problem.GapToProve / 2, system.HasCurves ? 0 : 1e-5);
        solver = new(new(system, new(budget, goal.Target), problem.AllowMixing, tolerance), new(system), context);
    }

    /// <summary>Its design is one of the original system, which may pass some caps. Its bound is the original's.</summary>
    public SearchOutcome Solve()
    {
        var (best, bound, stop) = solver.Search();
        var design = best is null ? null : SystemDesign.Of(original.System, leaf => best.Design[leaf].Select(each => Restored(leaf, each)));
        return new(design is null ? null : new(design), original.Goal.Target is null ? bound : bound - (weightedLimits * (1 + 1e-14)), stop);
    }

    /// <summary>For the designs that meet the goal with at most that hazard, or cost for a target; null if there is none.</summary>
    /// <exception cref="SearchStoppedException">Time or memory ran out.</exception>
    public ModuleCeilings? CeilingsAt(double value)
    {
        var (curves, goal) = (solver.NewCurves(), original.Goal);
        var (cost, hazard) = goal.Target is null ? (Amounts.ToDouble(goal.Budget ?? 0), value) : (value, goal.HazardAllowed);
        return EnvelopeRefinement.NarrowTo(curves, cost + weightedLimits, hazard)
            ? curves.CeilingsFor(original.System, Array.ConvertAll(weights, Amounts.ToDouble))
            : null;
    }

    /// <summary>To four digits, so that the weighted costs stay exact.</summary>
    private static decimal Rounded(double weight)
    {
        int places = weight == 0 ? 0 : (int)Math.Clamp(3 - Math.Floor(Math.Log10(weight)), 0, 20);
        return Math.Round((decimal)Math.Min(weight, (double)Amounts.Largest), places);
    }

    private decimal WeightedUsage(Part part) => part.Usage.Select((amount, i) => weights[i + 1] * amount).Sum();

    /// <remarks>Each new part's tag is the place of the original. A leaf that must stay empty gets one that is useless.</remarks>
    private IEnumerable<Part> PartsOf(Block leaf, LeafRange? range) => leaf.Parts
        .Select((part, place) => part with
        {
            Tag = place,
            Cost = (weights[0] * part.Cost) + (part.Curve is null ? WeightedUsage(part) : 0),
            Curve = part.Curve?.Shifted(Amounts.ToDouble(WeightedUsage(part))),
            Usage = [],
            MinUnits = Math.Max(part.MinUnits, range?.Least ?? 0),
            MaxUnits = range is null ? part.MaxUnits : Math.Min(part.MostUnits, range.Most),
        })
        .Where(part => range is null || (range.Parts.Any(own => ReferenceEquals(own, leaf.Parts[part.Tag])) && part.LeastUnits <= part.MostUnits))
        .Concat(range?.Least == 0 && leaf.MayBeEmpty ? [Unfit(0)] : [])
        .DefaultIfEmpty(Unfit(1));

    private static Part Unfit(int minUnits) => new() { Unit = Probability.Failed, MinUnits = minUnits, MaxUnits = 0 };

    private Fitting Restored(Block leaf, Fitting fitting)
    {
        var part = leaf.Parts[fitting.Part.Tag];
        double cost = fitting.CurveCost - Amounts.ToDouble(WeightedUsage(part));
        return new(part, fitting.Units, part.Curve is { } curve ? Math.Clamp(cost, curve.MinCost, curve.MaxCost) : 0);
    }
}

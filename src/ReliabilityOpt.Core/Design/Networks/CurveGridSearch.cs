using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>Bounds a system whose cost curves lie in networks, votes, shared blocks or trains.</summary>
/// <remarks>
/// Each curve is cut into cells, and each cell becomes a catalogue part with its lowest cost and its highest
/// reliability. The optimum of that catalogue is a bound, and points to a design. The cells around it are then cut
/// finer. The gap falls only in proportion to the cells' width, so the search ends after a set amount of work.
/// </remarks>
internal sealed class CurveGridSearch(DesignProblem problem, WorkLimit work)
{
    private const long MostSteps = 400_000_000, StepsPerCell = 5000;

    /// <summary>The cells on each side of a chosen one that are cut with it, and into how many pieces.</summary>
    private const int Neighbours = 2, Pieces = 3;

    private readonly BlockSystem system = problem.System;
    private readonly IncumbentDesign incumbent = new(problem.Goal);

    /// <summary>By leaf and part: the costs at which its cells start. The last runs to the end of the curve.</summary>
    private readonly List<decimal>[][] starts =
        [.. problem.System.Blocks.Select(block => block.Parts.Select(FirstCells).ToArray())];

    public SearchOutcome Run()
    {
        // The cells of a curve would mix too.
        if (problem.AllowMixing && Array.Exists(system.Leaves, leaf => !leaf.HasCurve && leaf.Parts.Count > 1))
        {
            var curved = Array.Find(system.Leaves, leaf => leaf.HasCurve)!;
            throw new ProblemException(ErrorKind.NotSupported, new MixingBesideCurveGrid(curved));
        }

        var (bound, gap, lastStep) = (0.0, 1.0, work.Steps + MostSteps);
        while (true)
        {
            var grid = system.WithParts(Cells);
            work.SpendRegardless(StepsPerCell * grid.Leaves.Sum(leaf => (long)leaf.Parts.Count));
            var search = new DesignSearch(problem with { System = grid, AllowMixing = false }, work);
            double tolerance = Math.Max(problem.GapToProve, gap) / 8;
            long steps = Math.Max(lastStep - work.Steps, MostSteps / 8);
            var (best, lowest, stop) = work.Within(steps, () => search.Run(problem.Goal, tolerance));
            bound = Math.Max(bound, Math.Min(lowest, best is null ? lowest : problem.Goal.ValueOf(best)));
            if (best is not null)
            {
                var design = Refined(search.Verify(best, problem.Goal).Design);
                incumbent.Offer(new MarginalBalance(design, problem.Goal, work.Context).Best());
            }

            gap = incumbent.Best is { } found ? problem.ProofOf(found, bound).Gap ?? 1 : 1;
            stop ??= work.Context.IsOutOfTime() ? StopReason.Time : work.Steps > lastStep ? StopReason.Work : null;
            if (best is null || stop is not null || gap <= problem.GapToProve)
            {
                return new(incumbent.Best, bound, stop);
            }

            work.Context.Progress($"Refining the cost curves: gap {gap:G3}");
        }
    }

    private static List<decimal> FirstCells(Part part) => part.Curve is not { } curve ? [] :
    [
        .. Enumerable.Range(-8, 24).Select(power => curve.MinCost + (curve.CostScale * Math.Pow(1.5, power)))
            .Where(cost => cost < curve.MaxCost).Prepend(curve.MinCost).Select(RoundedDown).Distinct(),
    ];

    /// <summary>To ten digits, so that totals stay exact.</summary>
    private static decimal RoundedDown(double cost)
    {
        decimal step = (decimal)Math.Pow(10, Math.Clamp(Math.Floor(Math.Log10(cost)) - 9, -18, 15));
        return Math.Floor(Amounts.ToDecimal(Math.Min(cost, (double)Amounts.Largest)) / step) * step;
    }

    /// <summary>A cell's tag is the place of its part in the leaf.</summary>
    private IEnumerable<Part> Cells(Block leaf) => leaf.Parts.SelectMany((part, place) =>
    {
        var own = starts[leaf.Index][place];
        return part.Curve is not { } curve ? [part with { Tag = place }] : own.Select((cost, cell) => part with
        {
            Tag = place,
            Curve = null,
            Cost = cost,
            Unit = cell + 1 < own.Count ? curve.At(Amounts.ToDouble(own[cell + 1])) : curve.MaxReliability,
        });
    });

    /// <summary>Cuts the cells around those of a design of the grid, and returns a design in their middles.</summary>
    private SystemDesign Refined(SystemDesign chosen)
    {
        Fitting OnCurve(Block leaf, Fitting fitting)
        {
            var (part, own) = (leaf.Parts[fitting.Part.Tag], starts[leaf.Index][fitting.Part.Tag]);
            if (part.Curve is not { } curve)
            {
                return fitting with { Part = part };
            }

            int cell = own.BinarySearch(fitting.Part.Cost);
            double Start(int place) => Amounts.ToDouble(own[place]);
            double End(int place) =>
                place + 1 < own.Count ? Start(place + 1) : Math.Min(curve.MaxCost, 8 * Start(place));
            double middle = Math.Clamp((Start(cell) + End(cell)) / 2, curve.MinCost, curve.MaxCost);
            var cuts = from near in Enumerable.Range(cell - Neighbours, (2 * Neighbours) + 1)
                       where near >= 0 && near < own.Count
                       from piece in Enumerable.Range(1, Pieces - 1)
                       select RoundedDown(Start(near) + ((End(near) - Start(near)) * piece / Pieces));
            starts[leaf.Index][fitting.Part.Tag] = [.. own.Union(cuts).OrderBy(cost => cost)];
            return new(part, fitting.Units, middle);
        }

        return SystemDesign.Of(system, leaf => chosen[leaf].Select(fitting => OnCurve(leaf, fitting)), chosen.CountOf);
    }
}

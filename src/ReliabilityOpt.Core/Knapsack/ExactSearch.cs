using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>Proves the best selection by searching ever further from the Lagrangian bound.</summary>
/// <remarks>
/// Each distance gives a <see cref="CoreProblem"/>, which a <see cref="ThresholdPass"/> solves by dynamic programming.
/// Once its lists grow long it takes turns with a <see cref="BranchAndBound"/>, and whichever has proved more gets most
/// of the work. Where one step dwarfs many others, a <see cref="BranchingDecision"/> divides the problem first.
/// </remarks>
internal sealed class ExactSearch(LagrangianDual dual, IncumbentSelection incumbent, WorkLimit work, int depth = 0)
{
    /// <summary>Up to so many constraints, long lists of states pay better than branch and bound.</summary>
    private const int FewConstraints = 4;

    /// <summary>The states allowed in a list at first.</summary>
    private const int ShortList = 1 << 12, LongList = 1 << 17;

    /// <summary>The length of a turn at branch and bound, and the work after which the tolerance is enough.</summary>
    private const long TurnSteps = 200_000, PatienceSteps = 30_000_000;

    private const int FirstSets = 12, MostDepth = 300;

    private long firstStep = work.Steps;
    private ExactSearch[]? branches;
    private BranchAndBound? tree;

    /// <summary>The distance searched so far. Even 0 takes a pass, as selections may tie there.</summary>
    private double covered = -double.Epsilon;

    /// <summary>The least bound of the branches that were settled without being complete.</summary>
    private double settledBound = double.PositiveInfinity;

    /// <summary>Whether every selection that beats the incumbent was looked at, ties included.</summary>
    public bool IsComplete =>
        covered >= dual.DistanceTo(incumbent) || (branches is [] && double.IsPositiveInfinity(settledBound));

    /// <summary>No selection has a lower objective.</summary>
    public double Bound
    {
        get
        {
            double ofBranches = branches?.Select(branch => branch.Bound).Append(settledBound).Min() ?? 0;
            double bound = IsComplete ? double.PositiveInfinity : Math.Max(dual.BoundAt(covered), ofBranches);
            return Math.Min(incumbent.Value, dual.Objective.IsForLoss ? bound : Math.Ceiling(bound * (1 - 1e-15)));
        }
    }

    public double Gap => incumbent.Selection is null ? 1 : incumbent.Value > 0 ? 1 - (Bound / incumbent.Value) : 0;

    /// <summary>Whether to stop. Losses that tie are left to a search for the cheapest.</summary>
    private bool IsSettled =>
        IsComplete || (work.Steps - firstStep > PatienceSteps && Gap <= Proof.ExactTolerance / 2)
        || (dual.Objective.IsForLoss && (Gap <= Losses.Tie || incumbent.Value <= Losses.Least))
        || (dual.Objective.WantsAnySelection && incumbent.Selection is not null);

    /// <exception cref="SearchStoppedException">Time or memory ran out.</exception>
    public void Run()
    {
        long held = work.HeldBytes;
        if (Widen() is not { } decision)
        {
            return;
        }

        // The more promising branch comes first, and each is dropped once it is settled.
        tree = null;
        work.Spend(dual.Sets.Bytes / 10);
        branches = [.. decision.Branches(work)
            .Select(sets => MultiplierSearch.Solve(sets, dual.Objective, incumbent, work)).OfType<LagrangianDual>()
            .OrderBy(branch => branch.BoundAt(0))
            .Select(branch => new ExactSearch(branch, incumbent, work, depth + 1) { firstStep = firstStep })];
        work.Hold(2 * dual.Sets.Bytes);
        for (; branches is [var branch, ..] && !IsSettled; branches = [.. branches.Skip(1)])
        {
            branch.Run();
            settledBound = branch.IsComplete ? settledBound : Math.Min(settledBound, branch.Bound);
        }

        work.HeldBytes = held;
    }

    /// <summary>Searches until the problem is settled, or returns the decision that must divide it.</summary>
    private BranchingDecision? Widen()
    {
        var merger = new StateMerger(dual.Sets.Resources, work);
        var schedule = new ThresholdSchedule(FirstDistance());
        int constraints = dual.Objective.Constraints(dual.Sets).Length;
        int width = Math.Min(constraints is > 1 and <= FewConstraints ? LongList : ShortList, merger.MostStates);
        var (merged, mergeSteps, branchSteps) = (0.0, 0L, 0L);
        while (!IsSettled)
        {
            long before = work.Steps;
            var core = new CoreProblem(dual, schedule.Next(dual.DistanceTo(incumbent)), work);
            double dwarfing = constraints > FewConstraints ? 32 : 4;
            if (depth < MostDepth && BranchingDecision.Needed(core, dwarfing) is { } decision)
            {
                return decision;
            }

            bool isMerged = new ThresholdPass(core, incumbent, merger, work).Run(width);
            mergeSteps += work.Steps - before;
            if (isMerged)
            {
                covered = Math.Max(covered, merged = core.Distance);
                schedule.Record(core.Distance, work.Steps - before);
            }
            else if (merged > 0)
            {
                schedule.Retreat(merged, core.Distance);
            }

            if (width > LongList)
            {
                // Left to itself, the runtime lets the arrays that such passes discard pile up past the memory cap.
                GC.Collect();
            }

            bool canMerge = isMerged || width < merger.MostStates;
            width = isMerged ? width : (int)Math.Min(4L * width, merger.MostStates);
            long Share() => covered > merged || tree is null ? 4 * mergeSteps : mergeSteps / 2;
            while ((tree is not null || !isMerged) && !IsSettled && (!canMerge || branchSteps < Share()))
            {
                branchSteps += Branch(covered > 0 ? covered : core.Distance);
            }
        }

        return null;
    }

    /// <summary>Takes a turn at branch and bound, to well beyond that distance. Returns its steps.</summary>
    private long Branch(double distance)
    {
        long before = work.Steps;
        if (tree?.IsDone != false)
        {
            tree = new(new(dual, Math.Min(4 * distance, dual.DistanceTo(incumbent)), work), incumbent, work);
        }

        tree.Run(TurnSteps);
        covered = Math.Max(covered, tree.Covered);
        return work.Steps - before;
    }

    /// <summary>A distance that frees a handful of sets.</summary>
    private double FirstDistance()
    {
        var nearest = new List<double>();
        foreach (double reduced in dual.Nearest)
        {
            bool isAmongFirst = nearest.Count < FirstSets || reduced < nearest[FirstSets - 1];
            if (isAmongFirst && reduced > dual.Margin && double.IsFinite(reduced))
            {
                int place = nearest.BinarySearch(reduced);
                nearest.Insert(place < 0 ? ~place : place, reduced);
            }
        }

        // The margin is a fixed share of the weighted usage.
        double fallback = Math.Max(1e9 * dual.Margin / dual.Sets.Count, double.Epsilon);
        return nearest.Count == 0 ? fallback : nearest[Math.Min(FirstSets - 1, nearest.Count / 4)];
    }
}

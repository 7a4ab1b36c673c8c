using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Design;

/// <summary>The two textbook ways from the <see cref="Relaxation"/> to whole units. Both may miss the best.</summary>
internal static class RoundingMethods
{
    /// <summary>A count this close to a whole number is that number.</summary>
    private const double Whole = 1e-9;

    /// <param name="state">The same problem with its multipliers found, and known to have a design.</param>
    public static (Selection Selection, double ShadowPrice, StopReason? Stop) Solve(
        SeriesStages stages, Goal goal, SolveState state, DesignMethod method, WorkLimit work)
    {
        var relaxation = new Relaxation(stages, goal, approximate: false, work.Context);
        double[] units = relaxation.Counts(Limits.UnitsPerBlock + 1);
        var corner = method == DesignMethod.Hypercube
            ? BestCorner(stages.Knapsack(goal.Caps, Offering.Working, work).Sets, state.Objective, units, work)
            : null;

        // Under one constraint some corner fits, unless the relaxation misses whole counts by less than rounding.
        corner = corner?.Selection is null && state.Objective.Constraints(state.Sets).Length == 1 ? null : corner;
        var selection = corner is null ? Rounded(stages.Kinds, state, relaxation, units) : corner.Selection;
        return selection is not null && new IncumbentSelection(state.Sets, state.Objective).Offer(selection)
            ? (selection, relaxation.ShadowPrice, corner?.Stop)
            : throw new ProblemException(ErrorKind.NotConverged, new MethodFoundNoDesign(method));
    }

    /// <summary>With two choices a stage this is a knapsack, so the corners need not be walked.</summary>
    private static SolveState BestCorner(ChoiceSets cube, Objective objective, double[] units, WorkLimit work)
    {
        for (int kind = 0; kind < units.Length; kind++)
        {
            ref var cursor = ref cube.Cursor(cube.FirstRow(kind));
            cursor = cursor.Between((int)Math.Floor(units[kind] + Whole), (int)Math.Ceiling(units[kind] - Whole));
        }

        return new SolveState(cube, objective, work).Prove().Economize();
    }

    /// <summary>Rounds, drops the least useful units till the limits hold, and adds the best for a target.</summary>
    /// <remarks>It keeps running totals, since a <see cref="Selection"/> sums every stage anew.</remarks>
    private static Selection Rounded(StageKinds kinds, SolveState state, Relaxation relaxation, double[] counts)
    {
        var sets = state.Sets;
        Choice With(int kind, int units) =>
            new(sets.Cursor(sets.FirstRow(kind)).LossAt(units), sets.FirstRow(kind), units);
        static int Nearest(double count) => (int)Math.Round(count, MidpointRounding.AwayFromZero);
        Choice[] nearest = [.. counts.Select((count, kind) => With(kind, Nearest(count)))];
        Change[] stages = [.. nearest.SelectMany(
            (choice, kind) => Enumerable.Repeat(new Change(kind, choice, 1), sets.Copies(kind)))];
        var start = new Selection(sets, nearest, []);
        var room = sets.Capacity.Select((capacity, resource) => capacity - start.Usage(resource)).ToArray();
        var hazard = start.Loss();
        Repair(-1, () => room.Any(left => left.IsNegative), unit =>
            room.Where((left, resource) => left.IsNegative && sets.Usage(unit, resource) != default).Any());
        Repair(1, () => hazard.Value > state.Objective.LossCap, unit =>
            !room.Where((left, resource) => sets.Usage(unit, resource) > left).Any());
        return new(sets, nearest, Array.FindAll(stages, stage => stage.Choice.Units != nearest[stage.Set].Units));

        // Adds or drops one unit at a time, in the order of the hazard that it removes for its charge.
        void Repair(int direction, Func<bool> isNeeded, Func<Choice, bool> helps)
        {
            var queue = new PriorityQueue<int, (double Rank, int Stage)>();
            for (int stage = 0; stage < stages.Length; stage++)
            {
                Enqueue(stage);
            }

            while (queue.Count > 0 && isNeeded())
            {
                int stage = queue.Dequeue();
                var (kind, before, _) = stages[stage];
                if (helps(before with { Units = 1 }))
                {
                    var after = With(kind, before.Units + direction);
                    stages[stage] = new(kind, after, 1);
                    hazard.Add(-before.Loss);
                    hazard.Add(after.Loss);
                    room = [.. room.Select((left, r) => left - (sets.Usage(after, r) - sets.Usage(before, r)))];
                    Enqueue(stage);
                }
            }

            void Enqueue(int stage)
            {
                var (kind, choice, _) = stages[stage];
                var (cursor, units) = (sets.Cursor(choice.Row), choice.Units + direction);
                if (units >= cursor.Least && (direction < 0 || units <= cursor.Most)
                    && Math.Abs(choice.Loss - cursor.LossAt(units)) / kinds.Stage(kind).Quantity is var gain
                    && (direction < 0 || gain > 0))
                {
                    queue.Enqueue(stage, (-direction * (Math.Log(gain) - relaxation.LogCharge(kind)), stage));
                }
            }
        }
    }
}

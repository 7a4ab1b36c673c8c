using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Design;

/// <summary>Rounds to the nearest counts, drops the least useful units until the limits hold, and adds the most useful until a target does.</summary>
internal sealed class Rounder
{
    private readonly StageKinds kinds;
    private readonly ChoiceSets sets;
    private readonly Objective objective;
    private readonly Relaxation relaxation;
    private readonly Choice[] rounded;
    private readonly (int Kind, Choice Choice)[] stages;
    private readonly FixedPointAmount[] room;
    private CompensatedSum hazard;

    public Rounder(StageKinds kinds, ChoiceSets sets, Objective objective, Relaxation relaxation, double[] units)
    {
        (this.kinds, this.sets, this.objective, this.relaxation) = (kinds, sets, objective, relaxation);
        rounded = [.. units.Select((count, kind) => With(sets.FirstRow(kind), (int)Math.Round(count, MidpointRounding.AwayFromZero)))];
        stages = [.. rounded.SelectMany((choice, kind) => Enumerable.Repeat((kind, choice), sets.Copies(kind)))];
        var selection = new Selection(sets, rounded, []);
        room = [.. sets.Capacity.Select((capacity, resource) => capacity - selection.Usage(resource))];
        hazard = selection.Loss();
    }

    /// <summary>The mended design, which may still break a rule where limits and a target pull against each other.</summary>
    public Selection Mend()
    {
        Step(-1, () => room.Any(left => left.IsNegative), unit => room.Where((left, resource) => left.IsNegative && sets.Usage(unit, resource) != default).Any());
        Step(1, () => hazard.Value > objective.LossCap, unit => !room.Where((left, resource) => sets.Usage(unit, resource) > left).Any());
        return new Selection(sets, rounded, [.. stages.Where(stage => !stage.Choice.IsSame(rounded[stage.Kind])).Select(stage => new Change(stage.Kind, stage.Choice, 1))]);
    }

    private Choice With(int row, int units) => new(sets.Cursor(row).LossAt(units), row, units);

    /// <summary>Adds or drops one unit at a time, in the order of the hazard it removes for its cost.</summary>
    private void Step(int direction, Func<bool> isNeeded, Func<Choice, bool> helps)
    {
        var queue = new SortedSet<(double Rank, int Stage)>();
        for (int stage = 0; stage < stages.Length; stage++)
        {
            Enqueue(stage);
        }

        while (queue.Count > 0 && isNeeded())
        {
            int stage = queue.Min.Stage;
            queue.Remove(queue.Min);
            var before = stages[stage].Choice;
            if (helps(before with { Units = 1 }))
            {
                var after = stages[stage].Choice = With(before.Row, before.Units + direction);
                hazard.Add(-before.Loss);
                hazard.Add(after.Loss);
                for (int resource = 0; resource < room.Length; resource++)
                {
                    room[resource] -= sets.Usage(after, resource) - sets.Usage(before, resource);
                }

                Enqueue(stage);
            }
        }

        void Enqueue(int stage)
        {
            var (kind, choice) = stages[stage];
            int units = choice.Units + direction;
            if (units >= sets.Cursor(choice.Row).Least && (direction < 0 || units <= sets.Cursor(choice.Row).Most))
            {
                double gain = Math.Abs(choice.Loss - With(choice.Row, units).Loss) / kinds.Stage(kind).Quantity;
                if (direction < 0 || gain > 0)
                {
                    queue.Add((-direction * (Math.Log(gain) - relaxation.LogPrice(kind)), stage));
                }
            }
        }
    }
}

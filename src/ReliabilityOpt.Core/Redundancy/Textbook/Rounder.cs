using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Redundancy.Choices;
using ReliabilityOpt.Core.Redundancy.Pricing;

namespace ReliabilityOpt.Core.Redundancy.Textbook;

/// <summary>Rounds to the nearest counts, drops the least useful units until the limits hold, and adds the most useful until a target does.</summary>
internal sealed class Rounder
{
    private readonly Catalog catalog;
    private readonly Aim aim;
    private readonly Relaxation relaxation;
    private readonly Choice[] rounded;
    private readonly (int Kind, Choice Choice)[] stages;
    private readonly Ticks[] room;
    private CompensatedSum hazard;

    public Rounder(Catalog catalog, Aim aim, Relaxation relaxation, double[] units)
    {
        (this.catalog, this.aim, this.relaxation) = (catalog, aim, relaxation);
        rounded = [.. units.Select((count, kind) => With(catalog.FirstRow(kind), (int)Math.Round(count, MidpointRounding.AwayFromZero)))];
        stages = [.. rounded.SelectMany((choice, kind) => Enumerable.Repeat((kind, choice), catalog.Kinds.Copies(kind)))];
        var selection = new Selection(catalog, rounded, []);
        room = [.. catalog.Capacity.Select((capacity, resource) => capacity - selection.Usage(resource))];
        hazard = selection.Hazard();
    }

    /// <summary>The mended design, which may still break a rule where limits and a target pull against each other.</summary>
    public Selection Mend()
    {
        Step(-1, () => room.Any(left => left.IsNegative), unit => room.Where((left, resource) => left.IsNegative && catalog.Usage(unit, resource) != default).Any());
        Step(1, () => hazard.Value > aim.HazardCap, unit => !room.Where((left, resource) => catalog.Usage(unit, resource) > left).Any());
        return new Selection(catalog, rounded, [.. stages.Where(stage => !stage.Choice.IsSame(rounded[stage.Kind])).Select(stage => new Change(stage.Kind, stage.Choice, 1))]);
    }

    private Choice With(int row, int units) => new(catalog.Ladder(row).HazardAt(units), row, units);

    /// <summary>Adds or drops one unit at a time, in the order of the hazard it removes for its price.</summary>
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
                hazard.Add(-before.Hazard);
                hazard.Add(after.Hazard);
                for (int resource = 0; resource < room.Length; resource++)
                {
                    room[resource] -= catalog.Usage(after, resource) - catalog.Usage(before, resource);
                }

                Enqueue(stage);
            }
        }

        void Enqueue(int stage)
        {
            var (kind, choice) = stages[stage];
            int units = choice.Units + direction;
            if (units >= catalog.Ladder(choice.Row).Least && (direction < 0 || units <= catalog.Ladder(choice.Row).Most))
            {
                double gain = Math.Abs(choice.Hazard - With(choice.Row, units).Hazard) / catalog.Kinds.Stage(kind).Quantity;
                if (direction < 0 || gain > 0)
                {
                    queue.Add((-direction * (Math.Log(gain) - relaxation.LogPrice(kind)), stage));
                }
            }
        }
    }
}

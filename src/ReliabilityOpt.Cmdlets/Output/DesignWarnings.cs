using ReliabilityOpt.Cmdlets.Input;

namespace ReliabilityOpt.Cmdlets.Output;

/// <summary>Points out where a design is right by its model, but may not be what an engineer would build.</summary>
internal static class DesignWarnings
{
    public static void Give(IEnumerable<(Block Leaf, Fitting Fitting)> leaves, BlockTable blocks)
    {
        var (empty, dead, flattered) = (new List<string>(), new List<string>(), new List<string>());
        foreach (var (leaf, fitting) in leaves)
        {
            var alike = fitting.Units == 0 ? empty
                : fitting is { Part.Curve: not null, Unit.Works: 0 } ? dead
                : IsFlattered(fitting) ? flattered
                : null;
            alike?.Add(blocks.System.LabelOf(leaf));
        }

        if (empty.Count > 0 && !blocks.Options.IsDesign)
        {
            Warn($"{Prose.Names(empty)} {(empty.Count == 1 ? "gets" : "get")} no units: "
                + "other blocks will do instead, and the money does more there. To fit every part, add -MinUnits 1.");
        }

        if (dead.Count > 0 && !blocks.Options.IsDesign)
        {
            Warn($"{Prose.Names(dead)} {(dead.Count == 1 ? "is" : "are")} bought at the foot of the cost curve, "
                + "where a unit never works. Give a MinReliability for the worst unit that you would fit.");
        }

        if (flattered.Count > 0)
        {
            Warn($"The units of {Prose.Names(flattered)} almost never work, and the CommonCause model overrates "
                + "such units. Don't rely on this result: give a MinReliability, or better parts.");
        }

        var hoarded = leaves.Where(each => IsHoarded(each.Fitting)).Select(each => blocks.System.LabelOf(each.Leaf));
        if (blocks.Options is { Availability: true, IsDesign: false } && hoarded.ToArray() is [_, ..] names)
        {
            Warn($"The last spares of {Prose.Names(names)} are never needed. They gain only in the model, where any "
                + "repair ends the outage after a failed switch-over. Give a MaxUnits, or a better switch.");
        }

        void Warn(string text) => blocks.Table.Warn($"{text}");
    }

    /// <summary>Whether behind a perfect switch, one spare fewer would all but never run out.</summary>
    private static bool IsHoarded(Fitting fitting) =>
        fitting.Part.Model is SwitchedStandbyRepair(var required, var crews, > 0 and var dormancy, _)
        && fitting.Units > Math.Max(fitting.Part.LeastUnits, required + 5)
        && new BirthDeathRepair(required, crews, dormancy).Of(fitting.Unit, fitting.Units - 1).Fails
            < 1e-9 * fitting.Reliability.Fails;

    /// <summary>A unit escapes its own failures with the chance r + βq, at least β however poor it is.</summary>
    private static bool IsFlattered(Fitting fitting) =>
        fitting is { Units: > 1, Part.Model: CommonCause { Beta: < 1 and var beta }, Unit.Works: > 0 and < 0.1 }
        && beta * fitting.Unit.Fails > fitting.Unit.Works;
}

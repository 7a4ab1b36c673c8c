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

        void Warn(string text) => blocks.Table.Warn($"{text}");
    }

    /// <summary>Tells of owned units that are taken out, which no row shows, and of a MinUnits not met.</summary>
    public static void OfUpgrade(SystemDesign design, BlockTable blocks)
    {
        if (!blocks.Options.Upgrade || blocks.Options.IsDesign)
        {
            return;
        }

        int UnitsIn(Block leaf, Part? part) =>
            design[leaf].Where(fitting => part is null || fitting.Part.Tag == part.Tag).Sum(fitting => fitting.Units);
        string[] Where(Func<Block, bool> holds) => [.. blocks.System.Leaves.Where(holds).Select(blocks.System.LabelOf)];
        if (Where(leaf => leaf.Parts.Any(part => UnitsIn(leaf, part) < part.Owned)) is [_, ..] replaced)
        {
            blocks.Table.Warn($"This design takes owned units out of {Prose.Names(replaced)}. They earn nothing.");
        }

        if (Where(leaf => design[leaf].Any(fitting => UnitsIn(leaf, null) < fitting.Part.MinUnits)) is [_, ..] few)
        {
            const string Reason = "since an upgrade may always leave a block as it stands";
            blocks.Table.Warn($"The owned units of {Prose.Names(few)} stay below MinUnits, {Reason}.");
        }
    }

    /// <summary>A unit escapes its own failures with the chance r + βq, at least β however poor it is.</summary>
    private static bool IsFlattered(Fitting fitting) =>
        fitting is { Units: > 1, Part.Model: CommonCause { Beta: < 1 and var beta }, Unit.Works: > 0 and < 0.1 }
        && beta * fitting.Unit.Fails > fitting.Unit.Works;
}

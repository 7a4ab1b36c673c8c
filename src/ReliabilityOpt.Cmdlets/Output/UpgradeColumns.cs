using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Cmdlets.Output;

/// <summary>What an upgrade changes in the plant as it stands.</summary>
internal static class UpgradeColumns
{
    /// <summary>Adds the columns of an upgrade, and warns of what its rows do not show at a glance.</summary>
    /// <param name="at">By row, its block, and the fitting if that is a leaf.</param>
    public static void Add(
        Result result, SystemDesign design, BlockTable blocks, Func<int, (Block Block, Fitting? Fitting)> at)
    {
        Fitting? PartAt(int row) => at(row).Fitting is { Part.IsWire: false } fitting ? fitting : null;
        long? InAllCopies(int row, int? units) => (long?)(units * design.CopiesOf(at(row).Block));
        result.Item("Owned", row => PartAt(row)?.Part.Owned)
            .Item("Buy", row => InAllCopies(row, PartAt(row)?.Buy));

        // A result has no row for a part that was replaced, so only a solver knows these.
        if (!blocks.Options.IsDesign)
        {
            result.Item(UsageReader.Removed.Name, row => PartAt(row) is null ? null
                : row > 0 && at(row - 1).Block == at(row).Block ? 0
                : InAllCopies(row, RemovedFrom(design, at(row).Block)));
            Warn(design, blocks);
        }
    }

    /// <summary>Adds the chance that the plant as it stands is down, to a solver's result.</summary>
    public static void AddOwnedPlant(Result result, SystemDesign design, BlockOptions options)
    {
        var owned = SystemDesign.Of(
            design.System,
            leaf => leaf.Parts.Select(part => new Fitting(part, part.IsWire ? 1 : part.Owned))
                .Where(fitting => fitting.Units > 0),
            design.CountOf);
        var column = options.Availability ? UsageReader.OwnedUnavailability : UsageReader.OwnedUnreliability;
        result.System(column.Name, new Evaluation(owned).Reliability.Fails);
    }

    private static int RemovedFrom(SystemDesign design, Block leaf) =>
        leaf.Parts.Sum(part => part.Owned) - design[leaf].Sum(fitting => fitting.Units - fitting.Buy);

    private static void Warn(SystemDesign design, BlockTable blocks)
    {
        string[] Where(Func<Block, bool> holds) => [.. blocks.System.Leaves.Where(holds).Select(blocks.System.LabelOf)];
        if (Where(leaf => RemovedFrom(design, leaf) > 0) is [_, ..] replaced)
        {
            blocks.Table.Warn($"This design takes owned units out of {Prose.Names(replaced)}. They earn nothing.");
        }

        bool IsShort(Block leaf) => design[leaf].Any(each => design[leaf].Sum(all => all.Units) < each.Part.MinUnits);
        if (Where(IsShort) is [_, ..] few)
        {
            const string Reason = "since an upgrade may always leave a block as it stands";
            blocks.Table.Warn($"The owned units of {Prose.Names(few)} stay below MinUnits, {Reason}.");
        }
    }
}

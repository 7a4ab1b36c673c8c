using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>What a block diagram shows of a block, or of several that are left out.</summary>
/// <param name="Detail">How it is built, such as "2 of 3 needed".</param>
internal sealed record Card(string Name, string Detail, Probability Reliability)
{
    public int Units { get; init; }

    public int Required { get; init; }

    /// <summary>Set for one of the weakest blocks, and for a card that hides one.</summary>
    public string? Warning { get; init; }

    /// <summary>Whether it stands for blocks that are not drawn, or for no units at all.</summary>
    public bool IsOutline { get; init; }

    public bool IsParallel { get; init; }

    /// <summary>None unless the group is drawn open.</summary>
    public IReadOnlyList<Card> Children { get; init; } = [];
}

/// <summary>Chooses what of a design fits in a diagram: groups are opened and blocks shown, weakest first.</summary>
internal sealed class BlockCards
{
    private const int DeepestOpen = 6;

    private readonly Weakness weakness;
    private readonly Evaluation evaluation;
    private readonly Dictionary<Block, HashSet<Block>> opened = [];

    public BlockCards(Weakness weakness, int mostCards)
    {
        (this.weakness, evaluation) = (weakness, weakness.Evaluation);
        var system = evaluation.Design.System;
        bool allFit = system.Leaves.Length <= mostCards;
        var closed = new List<Block> { system.Root };
        int room = mostCards - 1;
        while (closed.OrderByDescending(weakness.Worst).ThenBy(block => block.Depth).FirstOrDefault() is { } group)
        {
            closed.Remove(group);
            int share = mostCards / (group.Gate == Gate.Parallel ? 10 : 5);
            int most = allFit || !system.IsTree ? mostCards : Math.Max(3, share);
            int cards = Math.Min(group.Children.Count, most);
            if (cards - 1 <= room && group.Depth <= DeepestOpen)
            {
                room -= cards - 1;
                int shown = cards < group.Children.Count ? cards - 1 : cards;
                opened[group] = [.. group.Children.OrderByDescending(weakness.Worst).Take(shown)];
                closed.AddRange(group.Children.Where(child => !child.IsLeaf && opened[group].Contains(child)));
            }
        }

        Root = CardOf(system.Root);
    }

    public Card Root { get; }

    /// <summary>How many leaves have a card of their own.</summary>
    public int LeavesShown => opened.Values.Sum(shown => shown.Count(block => block.IsLeaf));

    /// <summary>How a leaf's units are arranged.</summary>
    public static string Arrangement(IReadOnlyList<Fitting> fitted) =>
        (fitted.Sum(fitting => fitting.Units), fitted.Count > 0 ? fitted[0].Part : null) switch
        {
            (0, _) or (_, null) => "not fitted",
            (1, { Required: 1 }) => "1 unit",
            (var units, { Model.HasWaitingUnits: true } part) when units > part.Required =>
                $"{Words.Number(part.Required)} + {Words.Number(units - part.Required)} on standby",
            (var units, { Required: 1 }) => $"{Words.Number(units)} in parallel",
            var (units, part) => $"{Words.Number(part.Required)} of {Words.Number(units)} needed",
        };

    private static string Joined(Block group) => $"in {group.Gate!.Name.ToLowerInvariant()}";

    private Card CardOf(Block block)
    {
        string name = block.Quantity > 1 ? $"{Words.Number(block.Quantity)} × {block.Name}" : block.Name;
        var fitted = evaluation.Design[block];
        if (block.IsLeaf)
        {
            string options = string.Join(" + ", fitted.Where(fitting => fitting.Part.Option is not null)
                .Select(fitting => $"{(fitted.Count > 1 ? $"{fitting.Units} " : "")}{fitting.Part.Option}"));
            name += options.Length > 0 ? $" ({options})" : "";
            return new(name, Arrangement(fitted), evaluation.ReliabilityOf(block))
            {
                Units = fitted.Sum(fitting => fitting.Units),
                Required = fitted.Count > 0 ? fitted[0].Part.Required : 0,
                IsOutline = fitted.Count == 0,
                Warning = weakness.Weakest.Contains(block) ? $"{Words.Percent(weakness.Of(block))} of the risk" : null,
            };
        }

        if (!opened.TryGetValue(block, out var shown))
        {
            string detail = $"{Words.Count(block.Children.Count, "block")} {Joined(block)}";
            return new(name, detail, evaluation.ReliabilityOf(block)) { IsOutline = true, Warning = Hiding([block]) };
        }

        Block[] rest = [.. block.Children.Where(child => !shown.Contains(child))];
        return new(name, Joined(block), evaluation.ReliabilityOf(block))
        {
            IsParallel = block.Gate == Gate.Parallel,
            Children = [.. block.Children.Where(shown.Contains).Select(CardOf),
                .. rest.Length > 0 ? [RestOf(block, rest)] : Array.Empty<Card>()],
        };
    }

    private Card RestOf(Block group, Block[] rest) => new(
        Words.Count(rest.Length, "more block"),
        Joined(group),
        group.Gate == Gate.Parallel
            ? Probability.FromAssurance(rest.Sum(block => evaluation.ReliabilityOf(block).Assurance))
            : Probability.FromHazard(rest.Sum(evaluation.HazardOf)))
    {
        IsOutline = true,
        Warning = Hiding(rest),
    };

    private string? Hiding(Block[] blocks) =>
        weakness.Weakest.Count > 0 && blocks.Max(weakness.Worst) >= weakness.Weakest.Min(weakness.Of)
            ? "holds a weakest block"
            : null;
}

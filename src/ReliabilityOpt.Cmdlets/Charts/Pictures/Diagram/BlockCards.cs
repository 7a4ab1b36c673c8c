namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>Chooses what of a design fits in a diagram: groups are opened and blocks shown, weakest first.</summary>
internal sealed class BlockCards
{
    private const int DeepestOpen = 6;

    /// <summary>
    /// A network is drawn whole or not at all. Its cards shrink, so it counts as no more than so many.
    /// </summary>
    private const int MostCardsOfNetwork = 12, LargestNetwork = 3000;

    private readonly Weakness weakness;
    private readonly Evaluation evaluation;
    private readonly Dictionary<Block, HashSet<Block>> opened = [];
    private readonly Dictionary<Block, int> sharedNumbers = [];

    public BlockCards(Weakness weakness, int mostCards)
    {
        (this.weakness, evaluation) = (weakness, weakness.Evaluation);
        var system = evaluation.Design.System;
        bool allFit = system.Leaves.Length <= mostCards;
        var closed = new List<Block> { system.Root };
        int room = mostCards - 1;
        while (closed.OrderByDescending(weakness.Worst).ThenBy(block => block.Depth).FirstOrDefault() is { } group)
        {
            closed.RemoveAll(block => block == group);
            int share = mostCards / (group.Gate == Gate.Series ? 5 : 10), count = group.Children.Count;
            int most = allFit || !system.IsTree ? mostCards : Math.Max(3, share);
            bool isNetwork = group.Gate is NetworkGate;
            int cards = Math.Min(count, isNetwork ? Math.Min(MostCardsOfNetwork, (mostCards + 1) / 2) : most);
            if (cards - 1 <= room && group.Depth <= DeepestOpen && !(isNetwork && count > LargestNetwork))
            {
                room -= cards - 1;
                int shown = cards < count && !isNetwork ? cards - 1 : count;
                opened[group] = [.. group.Children.OrderByDescending(weakness.Worst).Take(shown)];
                closed.AddRange(group.Children.Where(child =>
                    !child.IsLeaf && opened[group].Contains(child) && !opened.ContainsKey(child)));
            }
        }

        Root = CardOf(system.Root);
    }

    public Card Root { get; }

    public bool HasShared => sharedNumbers.Count > 0;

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

    private static string Joined(Block group) => group.Gate switch
    {
        VotingGate => "in a vote",
        NetworkGate => "in a network",
        var gate => $"in {gate!.Name.ToLowerInvariant()}",
    };

    private Card CardOf(Block block)
    {
        string name = block.Quantity > 1 ? $"{Words.Number(block.Quantity)} × {block.Name}" : block.Name;
        bool isRepeat = sharedNumbers.ContainsKey(block);
        int? number = !block.IsShared ? null
            : isRepeat ? sharedNumbers[block]
            : sharedNumbers[block] = sharedNumbers.Count + 1;
        var card = block.IsLeaf ? OfLeaf(block, name) : OfGroup(block, name, isRepeat);
        return card with { Block = block, SharedNumber = number };
    }

    private Card OfLeaf(Block leaf, string name)
    {
        var fitted = evaluation.Design[leaf];
        string options = string.Join(" + ", fitted.Where(fitting => fitting.Part.Option is not null)
            .Select(fitting => $"{(fitted.Count > 1 ? $"{fitting.Units} " : "")}{fitting.Part.Option}"));
        name += options.Length > 0 ? $" ({options})" : "";
        return new(name, Arrangement(fitted), evaluation.ReliabilityOf(leaf))
        {
            Units = fitted.Sum(fitting => fitting.Units),
            Required = fitted.Count > 0 ? fitted[0].Part.Required : 0,
            IsOutline = fitted.Count == 0,
            IsWire = fitted is [{ Part.IsWire: true }],
            Warning = weakness.Weakest.Contains(leaf) ? $"{Words.Percent(weakness.Of(leaf))} of the risk" : null,
        };
    }

    /// <param name="isRepeat">Whether it is a shared group that has a card already, where it is drawn open.</param>
    private Card OfGroup(Block group, string name, bool isRepeat)
    {
        int count = group.Children.Count, copies = evaluation.Design.CountOf(group);
        string detail =
            copies > 1 ? $"{Words.Number(group.Train!.Required)} of {Words.Number(copies)} copies needed"
            : group.Gate is VotingGate vote ? $"{Words.Number(vote.Required)} of {Words.Count(count, "block")} needed"
            : $"{Words.Count(count, "block")} {Joined(group)}";
        var card = new Card(name, detail, evaluation.ReliabilityOf(group))
        {
            Units = copies > 1 ? copies : 0,
            Required = group.Train?.Required ?? 0,
            IsOutline = true,
            Warning = Hiding([group]),
        };
        if (isRepeat || !opened.TryGetValue(group, out var shown))
        {
            return card;
        }

        Block[] rest = [.. group.Children.Where(child => !shown.Contains(child))];
        return card with
        {
            Children = [.. group.Children.Where(shown.Contains).Select(CardOf),
                .. rest.Length > 0 ? [RestOf(group, rest)] : Array.Empty<Card>()],
        };
    }

    private Card RestOf(Block group, Block[] rest)
    {
        bool areIndependent = evaluation.Design.System.Form is not { } form || rest.All(form.IsModule);
        var states = rest.Select(block => new BlockState(evaluation.ReliabilityOf(block), evaluation.HazardOf(block)));
        BlockState? together = group.Gate is AdditiveGate && areIndependent ? group.Gate.Evaluate([.. states]) : null;
        return new(Words.Count(rest.Length, "more block"), Joined(group), together?.Reliability)
        {
            IsOutline = true,
            Warning = Hiding(rest),
        };
    }

    private string? Hiding(Block[] blocks) =>
        weakness.Weakest.Count > 0 && blocks.Max(weakness.Worst) >= weakness.Weakest.Min(weakness.Of)
            ? "holds a weakest block"
            : null;
}

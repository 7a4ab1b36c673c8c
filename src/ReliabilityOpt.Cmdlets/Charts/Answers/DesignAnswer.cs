using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>A design of stages or a tree. It is measured afresh, so that edited rows are drawn truly.</summary>
internal sealed class DesignAnswer : SystemAnswer
{
    private readonly BlockTable blocks;
    private readonly Evaluation evaluation;
    private readonly Weakness weakness;

    public DesignAnswer(ResultTable rows)
        : base(rows)
    {
        (blocks, var design) = DesignReader.Read(rows.Table, missionTime: null);
        weakness = new(evaluation = new(design));
        var stated = base.Reliability;
        bool isAsReliable = ResultTable.AddsUp([Reliability.Works], stated.Works)
            && (!rows.Has("SystemUnreliability") || ResultTable.AddsUp([Reliability.Fails], stated.Fails));
        if (!isAsReliable || (base.Cost is { } cost && !ResultTable.AddsUp([Cost!.Value], cost)))
        {
            Distrust(isAsReliable
                ? $"The parts cost {Money(Cost)}, but TotalCost is {Money(base.Cost)}"
                : $"The parts give a reliability of {Words.Reliability(Reliability)}, "
                    + $"but SystemReliability is {Words.Reliability(stated)}");
        }
        else if (rows.First("Bound") is not null && blocks.System.Leaves
            .FirstOrDefault(leaf => DesignReader.IsOutOfBounds(leaf, design[leaf])) is { } stray)
        {
            Distrust($"The Units of {Words.Name(blocks.System.LabelOf(stray))} are outside their bounds");
        }
    }

    public override string Title => blocks.System.IsTree ? "System design" : "Redundancy design";

    public override string Sentence =>
        $"The design has {Words.Count(weakness.Fitted.Sum(leaf => (long)UnitsOf(leaf)), "unit")} "
        + $"in {Words.Count(weakness.Fitted.Count, blocks.System.IsTree ? "block" : "stage")}"
        + (blocks.System.Blocks.Any(block => block.Quantity > 1) ? ", not counting copies" : "")
        + $". It {Performance}.";

    public override IEnumerable<(string, string)> Figures => base.Figures.Concat(
        weakness.Weakest.Take(1).Select(block => ("Weakest block", Words.Name(blocks.System.LabelOf(block)))));

    public override StepMap Map
    {
        get
        {
            var fittings = weakness.Fitted.SelectMany(leaf => evaluation.Design[leaf]).ToList();
            double? trace = Rows.First("Bound") ?? Rows.First("ShadowPrice") ?? Rows.Numbers("MarginalValue").Max();
            bool wasSolved = Doubt is null && trace is not null;
            bool isTree = blocks.System.IsTree || Rows.Has("MarginalValue");
            var map = !wasSolved ? DesignMaps.Evaluation(blocks.System.IsTree)
                : isTree && Rows.First("Bound") is null ? DesignMaps.Coordination()
                : DesignMaps.Search(isTree, IsCheapest, Claim.IsProved);
            var sections = blocks.System.Root.Children;
            var unitCosts = fittings.Select(fitting => (double?)Amounts.ToDouble(fitting.UnitCost));
            var reliabilities = weakness.Fitted.Select(leaf => (double?)evaluation.ReliabilityOf(leaf).Works);
            var marginalValues = sections.Select(block => Rows.Numbers("MarginalValue")[blocks.FirstRows[block.Index]]);
            return WithSystem(map)
                .With("Reliability", fittings.Select(fitting => (double?)fitting.Unit.Works))
                .With("Cost", Cost is null ? [] : unitCosts)
                .With("Units", fittings.Select(fitting => (double?)fitting.Units))
                .With("BlockReliability", reliabilities, value => Display.Reliability(value, null))
                .With("BlockBudget", sections.Select(block => (double?)Amounts.ToDouble(evaluation.CostOf(block))))
                .With("MarginalValue", marginalValues)
                .With("Tree", Words.Count(blocks.System.Blocks.Count - 1, "block"));
        }
    }

    public override Grid Grid
    {
        get
        {
            var lines = (
                from block in InOutlineOrder()
                from fitting in evaluation.Design[block].Cast<Fitting?>().DefaultIfEmpty()
                select (Block: block, Fitting: fitting)).ToList();
            int RowOf(int line) => lines[line].Fitting?.Part.Tag ?? blocks.FirstRows[lines[line].Block.Index];
            GridColumn? Priced(string heading, Func<Block, Fitting?, decimal?> amount) =>
                Cost is null ? null : new(heading, line =>
                    amount(lines[line].Block, lines[line].Fitting) is { } known ? Money(Amounts.ToDouble(known)) : "");

            return new(lines.Count,
            [
                new("Block", line => lines[line].Block.Name, IsText: true)
                {
                    DepthAt = line => lines[line].Block.Depth - 1,
                },
                Rows.ShownText("Option")?.Through(RowOf),
                .. Rows.OwnColumns().Select(column => column.Through(RowOf)),
                new("Built as", line => BuiltAs(lines[line].Block), IsText: true),
                new("Units", line => Words.Number(lines[line].Fitting?.Units)),
                Rows.Shown("Quantity", "Copies")?.Through(RowOf),
                Priced("Unit cost", (_, fitting) => fitting?.UnitCost),
                Priced("Block cost", (block, fitting) =>
                    fitting?.UnitCost * fitting?.Units * block.Quantity ?? evaluation.CostOf(block)),
                new("Block reliability", line => Words.Reliability(evaluation.ReliabilityOf(lines[line].Block))),
            ]);
        }
    }

    protected override Probability Reliability => evaluation.Reliability;

    protected override double? Cost => base.Cost is null ? null : Amounts.ToDouble(evaluation.Cost);

    protected override IEnumerable<Picture> Charts =>
    [
        new(PictureKind.Diagram, "Reliability block diagram", canvas => DiagramPicture.Draw(canvas, weakness)),
        .. weakness.Fitted.Count == 0
            ? Array.Empty<Picture>()
            : [new(PictureKind.Bars, "Where the risk lies", DrawRisks) { IsDefault = false }],
    ];

    public override Outlook Outlook(SolveContext context)
    {
        var upgrades = weakness.BestUpgrades(5);
        if (upgrades.Count == 0)
        {
            return new(
                MoreBudget,
                "No further unit of a fitted part is both allowed and of use. "
                + "Get-ReliabilityFrontier shows what other parts would buy.");
        }

        string text = $"These are the single further units that do most{(Cost is null ? "" : " for their price")}, "
            + "each added alone to the design as it stands. They may break a limit, such as weight, and a new solve "
            + "at the higher budget may do better still: Get-ReliabilityFrontier shows what each budget buys.";
        return new(MoreBudget, text, new(
            upgrades.Count,
            new("One more unit in", row => LabelOf(upgrades[row]), IsText: true),
            Cost is null ? null : new("Extra cost", row => Money(upgrades[row].Cost)),
            new("System reliability", row => Words.Reliability(upgrades[row].System)),
            new("Failures avoided", row => Words.Percent(1 - (upgrades[row].System.Fails / Reliability.Fails)))));

        string LabelOf(Upgrade upgrade) =>
            blocks.System.LabelOf(upgrade.Block) + (upgrade.Part.Option is { } option ? $" ({option})" : "");
    }

    private int UnitsOf(Block leaf) => evaluation.Design[leaf].Sum(fitting => fitting.Units);

    private string BuiltAs(Block block) =>
        block.IsLeaf ? BlockCards.Arrangement(evaluation.Design[block]) : block.Gate!.Name.ToLowerInvariant();

    private Bar RiskOf(Block leaf) =>
        new(blocks.System.LabelOf(leaf), 100 * weakness.Of(leaf), Words.Percent(weakness.Of(leaf)))
        {
            IsMarked = weakness.Weakest.Contains(leaf),
        };

    private void DrawRisks(Canvas canvas) => new BarPicture(
        "Share of the risk (%)",
        [.. weakness.Fitted.OrderByDescending(weakness.Of).Select(RiskOf)],
        "Weakest blocks",
        rest => $"No other block has more than {rest[0].Label}.").Draw(canvas);

    private IEnumerable<Block> InOutlineOrder()
    {
        var pending = new Stack<Block>(blocks.System.Root.Children.Reverse());
        while (pending.Count > 0)
        {
            var block = pending.Pop();
            yield return block;
            block.Children.Reverse().ToList().ForEach(pending.Push);
        }
    }
}

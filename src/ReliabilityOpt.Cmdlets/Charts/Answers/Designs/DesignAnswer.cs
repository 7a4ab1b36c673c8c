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
        var options = new BlockOptions { Uncertainty = Uncertainty.IsIn(rows) };
        (blocks, var design) = DesignReader.Read(rows.Table, options.Continuing(rows.Table));
        weakness = new(evaluation = new(design));
        var stated = base.Reliability;
        bool isAsReliable = ResultTable.AddsUp([Reliability.Works], stated.Works)
            && (!rows.Has($"System{Measure.Fails}") || ResultTable.AddsUp([Reliability.Fails], stated.Fails));
        if (!isAsReliable || (base.Cost is { } cost && !ResultTable.AddsUp([Cost!.Value], cost)))
        {
            Distrust(isAsReliable
                ? $"The parts cost {Money(Cost)}, but TotalCost is {Money(base.Cost)}"
                : $"The parts give {Measure.One} of {Words.Reliability(Reliability)}, "
                    + $"but System{Measure.Works} is {Words.Reliability(stated)}");
        }
        else if (rows.First("Bound") is not null && blocks.System.Leaves
            .FirstOrDefault(leaf => DesignReader.IsOutOfBounds(leaf, design[leaf])
                && !(blocks.Options.Upgrade && design[leaf].All(fitting => fitting.Buy == 0))) is { } stray)
        {
            Distrust($"The Units of {Words.Name(blocks.System.LabelOf(stray))} are outside their bounds");
        }
    }

    public override string Title =>
        Rows.IsUpgrade && !IsMeasured ? "Upgrade" : IsSeries ? "Redundancy design" : "System design";

    public override string Sentence => Rows.IsUpgrade && !IsMeasured
        ? $"The upgrade buys {Words.Count(Total(fitting => fitting.Buy), "unit")}. "
            + $"The upgraded plant {Performance}."
        : $"The design has {Words.Count(Total(fitting => fitting.Units), "unit")} "
            + $"in {Words.Count(weakness.Fitted.Count, IsSeries ? "stage" : "block")}"
            + $". It {Performance}.";

    public override IEnumerable<(string, string)> Figures => base.Figures.Concat(
        weakness.Weakest.Take(1).Select(block => ("Weakest block", Words.Name(blocks.System.LabelOf(block)))));

    public override string? Method =>
        IsMeasured ? "Each block's chance of working is computed from its units, and the system's from its blocks. "
            + "The computation is exact, with no simulation."
        : Asked["Method"] is { } named && named.ToUpperInvariant() is not ("EXACT" or "GLOBAL")
            ? $"The design was chosen by the published {named} method, which may miss a better one."
            : "The search rules out designs by Lagrangian bounds, so it need not try each. The design that it chose "
                + "was checked against the table by separate code, and measured again for this report.";

    public override IEnumerable<(string, string)> Choices => weakness.Fitted.Select(leaf =>
    {
        var parts = evaluation.Design[leaf].Select(fitting => Words.Sentences(
            fitting.Part.Option is { } option ? $"{fitting.Units} × {option}" : Words.Count(fitting.Units, "unit"),
            fitting.Part.Curve is null ? null : $"at {Money(fitting.CurveCost)}"));
        return (blocks.System.LabelOf(leaf), string.Join(" + ", parts));
    }).Concat(blocks.System.Groups.Where(group => group.Train is not null)
        .Select(group => (blocks.System.LabelOf(group), Words.Count(evaluation.Design.CountOf(group), "train"))));

    public override StepMap Map
    {
        get
        {
            var fittings = weakness.Fitted.SelectMany(leaf => evaluation.Design[leaf]).ToList();
            double? trace = Rows.First("Bound") ?? Rows.First("ShadowPrice") ?? Rows.Numbers("MarginalValue").Max();
            bool wasSolved = Doubt is null && trace is not null;
            bool isTree = blocks.System.IsTree || Rows.Has("MarginalValue");
            var map = !IsSeriesParallel ? DesignMaps.AnyStructure()
                : !wasSolved || IsLeastLifeCycleCost ? DesignMaps.Evaluation(blocks.System.IsTree)
                : isTree && Rows.First("Bound") is null ? DesignMaps.Coordination()
                : DesignMaps.Search(isTree, IsCheapest, Claim.IsProved);
            var sections = blocks.System.Root.Children;
            var unitCosts = fittings.Select(fitting => (double?)Amounts.ToDouble(fitting.UnitCost));
            var reliabilities = weakness.Fitted.Select(leaf => (double?)evaluation.ReliabilityOf(leaf).Works);
            var marginalValues = sections.Select(block => Rows.Numbers("MarginalValue")[blocks.FirstRows[block.Index]]);
            return Measure.Reword(WithSystem(map)
                .With("Reliability", fittings.Select(fitting => (double?)fitting.Unit.Works))
                .With("Cost", Cost is null ? [] : unitCosts)
                .With("Units", fittings.Select(fitting => (double?)fitting.Units))
                .With("BlockReliability", reliabilities, value => Display.Reliability(value, null))
                .With("BlockBudget", sections.Select(block => (double?)Amounts.ToDouble(evaluation.CostOf(block))))
                .With("MarginalValue", marginalValues)
                .With("Tree", Words.Count(blocks.System.Blocks.Count - 1, "block")));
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
            GridColumn? Priced(string heading, bool isMinor, Func<Block, Fitting?, decimal?> amount) =>
                Cost is null ? null : new(heading, line =>
                    amount(lines[line].Block, lines[line].Fitting) is { } known ? Money(Amounts.ToDouble(known)) : "")
                {
                    IsMinor = isMinor,
                };

            return new(lines.Count,
            [
                new("Block", line => lines[line].Block.Name, IsText: true)
                {
                    DepthAt = line => lines[line].Block.Depth - 1,
                },
                Rows.ShownText("Option")?.Through(RowOf),
                .. Rows.OwnColumns().Select(column => column.Through(RowOf)),
                new("Built as", line => BuiltAs(lines[line].Block), IsText: true),
                new("Units", line => Words.Number(lines[line].Fitting?.Units)) { IsMinor = true },
                Rows.Shown("Buy")?.Through(RowOf),
                Rows.Shown("Quantity", "Copies")?.Through(RowOf),
                Priced("Unit cost", isMinor: true, (_, fitting) => fitting?.UnitCost),
                Priced("Block cost", isMinor: false, (block, fitting) =>
                    fitting?.Cost * block.Quantity ?? evaluation.CostOf(block)),
                new(Measure.Works, line => Words.Reliability(evaluation.ReliabilityOf(lines[line].Block))),
            ]);
        }
    }

    protected override Probability Reliability => evaluation.Reliability;

    protected override double? Cost => base.Cost is null ? null : Amounts.ToDouble(evaluation.Cost);

    protected override IEnumerable<Picture> Charts =>
        new[] { OrderList.UpgradeChart(Rows, blocks, evaluation), Diagram, Risk.Chart }.OfType<Picture>()
            .Concat(Doubt is null ? base.Charts : []);

    private Picture Diagram => new(PictureKind.Diagram, "Reliability block diagram", canvas =>
    {
        DiagramPicture.Draw(canvas, weakness);
        canvas.Write(Risk.NoteOnWeakest ?? "", Font.Quiet);
    });

    private bool IsSeries => !blocks.System.IsTree && blocks.System.Root.Gate == Gate.Series;

    private bool IsSeriesParallel => blocks.System.Form is null
        && blocks.System.Groups.All(group => group is { Train: null, Gate: not (VotingGate or NetworkGate) });

    private RiskShares Risk => field ??= new(weakness, Measure);

    public override IEnumerable<Section?> Sections()
    {
        var next = new NextUnits(Rows, blocks, weakness);
        return
        [
            (IsMeasured && !Rows.IsUpgrade) || Cost is null ? null : OrderList.Of(Rows, blocks, evaluation.Design),
            new("How it is built") { Picture = Diagram },
            DesignGain.OfUpgrade(Rows, Reliability, Cost) ?? DesignGain.OfSpares(Rows, evaluation, Cost is not null),
            Risk.Section,
            Doubt is null ? Uncertainty.Of(Rows) : null,
            Limits(next.Steps),
            next.Section(Uses, Cost),
        ];
    }

    /// <summary>Over every copy of every leaf.</summary>
    private long Total(Func<Fitting, int> countOf) =>
        (long)weakness.Fitted.Sum(leaf => evaluation.Design[leaf].Sum(countOf) * evaluation.Design.CopiesOf(leaf));

    private string BuiltAs(Block block) => block switch
    {
        { Parts: [{ IsWire: true }] } => "wire",
        { IsLeaf: true } => BlockCards.Arrangement(evaluation.Design[block]),
        { Train: { } train } => $"{train.Required} of {Words.Count(evaluation.Design.CountOf(block), "train")} needed",
        { Gate: VotingGate vote } => $"{vote.Required} of {Words.Count(block.Children.Count, "block")} needed",
        _ => block.Gate!.Name.ToLowerInvariant(),
    };

    private IEnumerable<Block> InOutlineOrder()
    {
        var pending = new Stack<Block>(blocks.System.Root.Children.Reverse());
        while (pending.Count > 0)
        {
            var block = pending.Pop();
            yield return block;
            block.Children.Where(child => child.Parent == block).Reverse().ToList().ForEach(pending.Push);
        }
    }
}

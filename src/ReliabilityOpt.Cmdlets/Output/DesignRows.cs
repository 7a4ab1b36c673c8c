using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Output;

/// <summary>The rows of a design: one for each group, each part that is used, and each empty leaf.</summary>
internal static class DesignRows
{
    public static Result From(DesignSolution solution, BlockTable blocks, IReadOnlyList<Importance>? importance = null)
    {
        var (evaluation, table) = (solution.Evaluation, blocks.Table);
        var lines = Lines(evaluation.Design, blocks);
        blocks.Arrangements.Rewrite(blocks.System.Leaves.Select(leaf => evaluation.Design[leaf]));
        var options = blocks.Options;
        int RowAt(int row) => lines[row].Part?.Tag ?? blocks.FirstRows[lines[row].Block.Index];
        string kind = KindOf(blocks, lines, importance is not null);
        var result = new Result(kind, lines.Count) { SummaryKind = "DesignSummary" }
            .From(table, RowAt, omitted: UsageReader.SolvedIn(table));

        result.Item("Name", row => lines[row].Block.Name);
        if (blocks.System.IsTree)
        {
            result.Item("Parent", row => ParentCell(lines[row].Block))
                .Item("Depth", row => lines[row].Block.Depth - 1);
        }

        result.Item("Option", row => lines[row].Part?.Option)
            .Item("Structure", row => lines[row].Part?.Structure ?? lines[row].Block.Gate!.Name)
            .Item("Required", row => lines[row].Part?.Required ?? RequiredOf(lines[row].Block))
            .Item("Units", row => lines[row].Units(evaluation.Design));
        if (options.Upgrade)
        {
            UpgradeColumns.Add(result, evaluation.Design, blocks, row => (lines[row].Block, lines[row].Fitting));
        }

        if (!options.Availability)
        {
            result.Item("Reliability", row => lines[row].Priced?.Unit.Works);
        }

        result.Item("Cost", row => CostOfUnit(lines[row], blocks));
        AddModelColumns(result, lines, blocks);

        bool costsAreKnown = !blocks.Options.IsDesign
            || lines.TrueForAll(line => line.Fitting is not { Buy: > 0 } || CostOfUnit(line, blocks) is not null);
        if (!costsAreKnown && table.HasValues(Columns.Cost))
        {
            table.Warn($"Some parts have no Cost, so BlockCost and TotalCost are left empty.");
        }

        if (lines.Exists(line => evaluation.Design[line.Block].Count > 1))
        {
            result.Item("BlockUnits", row => lines[row].UnitsOfBlock(evaluation));
        }

        result.Chances("Block", options, row => evaluation.ReliabilityOf(lines[row].Block))
            .Item("BlockCost", row => costsAreKnown ? Amounts.ToDouble(lines[row].Cost(evaluation)) : (double?)null);
        if (blocks.System.IsTree || solution.MarginalValues is not null)
        {
            result.Item("MarginalValue", row => solution.MarginalValues?[lines[row].Block.Index]);
        }

        if (importance is not null)
        {
            if (importance.Count(each => !each.IsKnown) is > 0 and var unknown)
            {
                const string Reason = "that share blocks with others, since each would need a diagram of its own";
                table.Warn($"Importance is left blank for {unknown:N0} groups {Reason}. Every leaf has its own.");
            }

            // The column can hold a blank only where it must, since programs read it as a plain double.
            Importance Of(int row) => importance[lines[row].Block.Index];
            (importance.All(each => each.IsKnown)
                ? result.Item("Birnbaum", row => Of(row).Birnbaum)
                : result.Item("Birnbaum", row => Of(row).IsKnown ? Of(row).Birnbaum : (double?)null))
                .Item("Criticality", row => Of(row).Criticality)
                .Item("RiskAchievement", row => Of(row).RiskAchievement)
                .Item("RiskReduction", row => Of(row).RiskReduction);
        }

        result.OfSystem(options, evaluation.Reliability, Outages.Of(evaluation))
            .Doubts(evaluation, blocks, row => lines[row].Block)
            .System("TotalCost", costsAreKnown ? Amounts.ToDouble(evaluation.Cost) : (double?)null);
        for (int resource = 0; resource < blocks.Options.Limits.Count; resource++)
        {
            if (Columns.Resource(blocks.Options.Limits[resource].Name) is var column && column != Columns.Cost)
            {
                result.System(TotalOf(column), Amounts.ToDouble(evaluation.Usage(resource)));
            }
        }

        if (options.DowntimePrice is { } price)
        {
            double whole = Goal.LifeCycleCost(evaluation.Cost, price, evaluation.Reliability);
            result.System("LifeCycleCost", costsAreKnown ? whole : (double?)null);
        }

        if (options is { Upgrade: true, IsDesign: false })
        {
            UpgradeColumns.AddOwnedPlant(result, evaluation.Design, options);
        }

        var leaves = lines.Where(line => line.Fitting is not null).Select(line => (line.Block, line.Fitting!.Value));
        DesignWarnings.Give(leaves, blocks);
        bool isCapped = UncertaintyColumns.Capped(evaluation.Design, blocks).Length > 0;
        return result.System("ShadowPrice", solution.ShadowPrice).Proof(isCapped ? Proof.None : solution.Proof);
    }

    /// <summary>The name of the column that totals a limit.</summary>
    public static string TotalOf(Column resource)
    {
        string name = resource.Name.Split('(', '[')[0].Trim();
        return $"Total{name[..Math.Min(1, name.Length)].ToUpperInvariant()}{name[Math.Min(1, name.Length)..]}";
    }

    public static string? ParentCell(Block block) =>
        block.Depth == 1 ? null
        : block.IsShared ? string.Join($"{Outline.Separator}", block.Parents.Select(parent => parent.Name))
        : block.Parent!.Name;

    private static int? RequiredOf(Block group) => group.Train?.Required ?? (group.Gate as VotingGate)?.Required;

    /// <summary>A network's own, or those of the network that the top blocks make.</summary>
    private static string? TerminalsCell(Block block) =>
        (block.Gate as NetworkGate ?? (block.Depth == 1 ? block.Parent!.Gate as NetworkGate : null)) is { } network
            ? string.Join($"{Outline.Separator}", network.Terminals.Select(node => network.Nodes[node]))
            : null;

    private static string KindOf(BlockTable blocks, List<Line> lines, bool hasImportance)
    {
        string measure = blocks.Options.Availability ? "Availability" : "";
        return hasImportance ? $"{measure}Importance"
            : blocks.Options.Upgrade ? $"{measure}UpgradeDesign"
            : blocks.Options.Availability || !blocks.System.IsTree ? $"{measure}Design"
            : IsInOutlineOrder(lines) ? "Tree" : "TreeList";
    }

    /// <summary>What a row must carry beyond its own input cells to measure the same again.</summary>
    private static void AddModelColumns(Result result, List<Line> lines, BlockTable blocks)
    {
        var table = blocks.Table;
        if (table.Has(Columns.Quantity))
        {
            result.Item("Quantity", row => lines[row].Block.Quantity);
        }

        if (blocks.System.Groups.Any(group => group.Gate is NetworkGate))
        {
            result.Item("Terminals", row => TerminalsCell(lines[row].Block));
        }

        if (blocks.Arrangements.HeadingForCounts is { } heading)
        {
            result.Item(
                heading, row => lines[row].Part is { } part ? blocks.Arrangements.CountsInStructure(part.Tag) : null);
        }

        if (blocks.Options.Availability)
        {
            return;
        }

        if (blocks.UnitReader.UsedTime)
        {
            result.Item("MissionTime", row => blocks.UnitReader.MissionTimeOf(
                lines[row].Part is { } part ? blocks.RowOf(part) : blocks.RowOf(lines[row].Block)));
        }

        // A reliability typed with more nines than a double holds would otherwise read back as 1.
        if (lines.Exists(line => line.Part is { Curve: null, Unit.Fails: < 1e-4 } part
            && blocks.RowOf(part).Read(Columns.Reliability) is { Numeral.Digits: > 1e15m } typed
            && typed.Exact != Amounts.ToDecimal(typed.Value)))
        {
            result.Item(
                "Unreliability", row => lines[row].Part is { Curve: null } part ? part.Unit.Fails : (double?)null);
        }
    }

    private static double? CostOfUnit(Line line, BlockTable blocks) =>
        line.Priced is not { } fitting ? null
        : fitting.Part.Curve is not null ? fitting.CurveCost
        : fitting.Part is { Cost: not 0 } or { IsWire: true }
            || blocks.RowOf(fitting.Part).Has(Columns.Cost) ? Amounts.ToDouble(fitting.Part.Cost)
        : null;

    private static List<Line> Lines(SystemDesign design, BlockTable blocks)
    {
        var lines = new List<Line>(blocks.FirstRows.Count);
        foreach (var block in blocks.System.Blocks.Skip(1).OrderBy(block => blocks.FirstRows[block.Index]))
        {
            var fittings = design[block];
            if (fittings.Count > 1)
            {
                var inRowOrder = fittings.OrderBy(fitting => fitting.Part.Tag);
                lines.AddRange(inRowOrder.Select(fitting => new Line(block, fitting)));
            }
            else
            {
                var optional = block.Parts.FirstOrDefault(part => part.MinUnits == 0);
                Fitting? none = block.IsLeaf ? new(optional ?? block.Parts[0], 0) : null;
                lines.Add(new(block, fittings.Count == 1 ? fittings[0] : none));
            }
        }

        return lines;
    }

    /// <summary>Whether indenting the rows as they stand shows which lies under which.</summary>
    private static bool IsInOutlineOrder(List<Line> lines)
    {
        var open = lines[0].Block.Depth == 1 ? lines[0].Block : null;
        foreach (var line in lines)
        {
            while (open is not null && open != line.Block.Parent)
            {
                open = open.Parent;
            }

            open = open is null ? null : line.Block;
        }

        return open is not null;
    }

    /// <param name="Fitting">Null for a group.</param>
    private readonly record struct Line(Block Block, Fitting? Fitting)
    {
        public Part? Part => Fitting?.Part;

        /// <summary>The fitting, unless it is a curve on which nothing was bought.</summary>
        public Fitting? Priced => Fitting is { Units: 0, Part.Curve: not null } ? null : Fitting;

        public int? Units(SystemDesign design) => Block.Train is null ? Fitting?.Units : design.CountOf(Block);

        public int? UnitsOfBlock(Evaluation evaluation) =>
            Fitting is null ? null : evaluation.Design[Block].Sum(fitting => fitting.Units);

        /// <summary>Mixed parts each show their own share, so that the column adds up.</summary>
        public decimal Cost(Evaluation evaluation) =>
            Fitting is { } fitting && evaluation.Design[Block].Count > 1
                ? fitting.Cost * Block.Quantity
                : evaluation.CostOf(Block);
    }
}

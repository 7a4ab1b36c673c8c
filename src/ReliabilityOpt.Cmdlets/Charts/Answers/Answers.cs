using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>Gives the rows of a result the <see cref="Answer"/> for the kind that they name.</summary>
internal static class Answers
{
    public static Answer Of(Table table, SolveContext context) => Words.Invariantly(() =>
    {
        var rows = new ResultTable(table);
        return OfKind(StatedKind(rows), rows, context)
            ?? OfKind(UnnamedKinds.Guess(rows), rows, context)
            ?? throw table.Missing("the columns of a result, or of a table of steps (Inputs and Output). "
                + "Pipe it through a solver first, such as Optimize-Redundancy or Measure-SystemReliability");
    });

    private static string? StatedKind(ResultTable rows)
    {
        string[] kinds = [.. rows.Texts(Result.KindColumn).OfType<string>().Distinct()];
        return kinds.Select(kind => kind.Replace("Summary", "")).Distinct().Count() > 1
            ? throw ProblemException.InvalidInput(
                $"The rows are of several kinds of result: {Prose.Names(kinds)}. Pipe in one kind at a time.")
            : kinds.FirstOrDefault();
    }

    private static Answer? OfKind(string? kind, ResultTable rows, SolveContext context) => kind switch
    {
        "Design" => Systems(rows, Design),
        "Relaxation" => Systems(rows, one => one.Has("Units") ? new RelaxationAnswer(one) : new SystemAnswer(one)),
        "DesignSummary" or "RelaxationSummary" or "FrontierSummary" => Systems(rows, one => new SystemAnswer(one)),
        "SpareStock" or "SiteStock" or "VoyageStock" => Stocks(rows, one => new StockAnswer(one, context)),
        "SpareStockSummary" or "SpareFrontierSummary" => Stocks(rows, one => new StockSummaryAnswer(one)),
        "SpareFrontier" or "VoyageFrontier" => new StockFrontierAnswer(rows),
        "LifeCurve" or "LifeCurveSummary" => ScenariosAnswer.OrSingle(
            rows,
            Quantity.Hours(rows, "B10Life", "B10 life"),
            Quantity.Hours(rows, "Mttf", "mean life"),
            one => new LifeCurveAnswer(one)),
        "CutSet" or "CutSetSummary" => ScenariosAnswer.OrSingle(
            rows,
            Quantity.Of(rows, "CutSets") with { Name = "number of cut sets" },
            Quantity.LossOf(rows),
            one => new CutSetAnswer(one)),
        "Frontier" => new FrontierAnswer(rows),
        "Apportionment" or "ApportionmentSummary" => new ApportionmentAnswer(rows),
        "Coolant" or "CoolantSummary" => Allocation(rows, AllocationTerms.Coolant, context),
        "Resource" or "ResourceSummary" => Allocation(rows, AllocationTerms.Resource, context),
        "Dispatch" or "DispatchSummary" =>
            IsProfile(rows) ? new ProfileAnswer(rows) : Allocation(rows, AllocationTerms.Dispatch, context),
        "SumCurve" or "SumCurveItem" => new SumCurveAnswer(rows),
        "Effort" or "EffortSummary" => Compared(rows, "Target", "TotalEffort", one => new EffortAnswer(one)),
        "Constrained" or "ConstrainedSummary" => new ConstrainedAnswer(rows),
        "MapStep" => new StepsAnswer(rows),
        _ => null,
    };

    private static Answer Compared(
        ResultTable rows, string given, string achieved, Func<ResultTable, Answer> answerOf) =>
        ScenariosAnswer.OrSingle(rows, Quantity.Of(rows, given), Quantity.Of(rows, achieved), answerOf);

    private static Answer Systems(ResultTable rows, Func<ResultTable, Answer> answerOf) =>
        rows.Measure != Measure.Reliability && Measure.Reliability.IsIn(rows)
            ? throw ProblemException.InvalidInput(
                $"Some rows state a reliability and others {rows.Measure.One}. Pipe in results of one measure.")
            : ScenariosAnswer.OrSingle(rows, Quantity.Of(rows, "TotalCost"), Quantity.LossOf(rows), answerOf);

    private static Answer Stocks(ResultTable rows, Func<ResultTable, Answer> answerOf) =>
        ScenariosAnswer.OrSingle(rows, Quantity.Of(rows, "TotalCost"), new StockTerms(rows).Loss, answerOf);

    private static Answer Design(ResultTable rows) =>
        !rows.Has("Units") ? new SystemAnswer(rows)
        : rows.Has("Option", "Structure", "Required") ? new DesignAnswer(rows)
        : throw rows.Table.Missing("all the columns of the design. "
            + "Pipe in the solver's rows whole, or pass these through Measure-SystemReliability");

    private static Answer Allocation(ResultTable rows, AllocationTerms terms, SolveContext context) =>
        rows.Table.IsResult && rows.Texts(FlowScale.UnitColumn.Name).Distinct().Count() > 1
            ? throw ProblemException.InvalidInput($"The rows differ in FlowUnit. Give every total in one unit.")
            : Compared(
                rows,
                terms.Kind.TotalName,
                terms.Kind.TotalValueName,
                one => new AllocationAnswer(one, terms, context));

    private static bool IsProfile(ResultTable rows) =>
        rows.Varies("Load")
        || (rows.Texts("Period").Distinct().Count() > 1 && rows.Texts("Name").Distinct().Count() < rows.Count);
}

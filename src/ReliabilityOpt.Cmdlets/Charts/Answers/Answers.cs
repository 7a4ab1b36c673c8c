using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>Tells results apart by their columns, which survive a file or a remote session as their types do not.</summary>
internal static class Answers
{
    public static Answer Of(Table table, SolveContext context)
    {
        var rows = new ResultTable(table);
        return Words.Invariantly(() => Recognise(rows, context)) ?? throw table.Missing(
            "the columns of a result, or of a table of steps (Inputs and Output). Pipe it through a solver first, such as Optimize-Redundancy or Measure-SystemReliability");
    }

    /// <summary>The first test that holds decides, because a result carries columns of its input, which may be another result.</summary>
    private static Answer? Recognise(ResultTable rows, SolveContext context) =>
        StepReader.Recognises(rows.Table) ? new StepsAnswer(rows)
        : rows.Has("Lambda", "Total", "Objective") ? new SumCurveAnswer(rows)
        : rows.Has("TotalEffort") ? ScenariosAnswer.Of(rows, "Target", "TotalEffort") ?? new EffortAnswer(rows)
        : rows.Has("Objective", "Violation") ? new ConstrainedAnswer(rows)
        : rows.Has("TotalFlow", "SystemFailureRate") ? Allocation(rows, AllocationTerms.Coolant, context)
        : rows.Has("Total", "TotalBenefit") ? Allocation(rows, AllocationTerms.Resource, context)
        : !rows.Has("SystemReliability") && !rows.Has("SystemUnreliability") ? Dispatch(rows, context)
        : rows.Has("AllocatedReliability") || rows.Has("SystemEffort") ? new ApportionmentAnswer(rows)
        : rows.Has("Supported", "TotalCost") && !rows.Has("BlockReliability") ? new FrontierAnswer(rows)
        : rows.Has("TotalCost") ? ScenariosAnswer.Of(rows, "TotalCost", rows.Has("SystemUnreliability") ? "SystemUnreliability" : "SystemReliability") ?? Design(rows)
        : null;

    private static Answer Allocation(ResultTable rows, AllocationTerms terms, SolveContext context) =>
        ScenariosAnswer.Of(rows, terms.Kind.TotalName, terms.Kind.TotalValueName) ?? new AllocationAnswer(rows, terms, context);

    private static Answer? Dispatch(ResultTable rows, SolveContext context) =>
        !rows.Has("Load", "TotalCost") ? null
        : rows.Varies("Load") || (rows.Texts("Period").Distinct().Count() > 1 && rows.Texts("Name").Distinct().Count() < rows.Count) ? new ProfileAnswer(rows)
        : Allocation(rows, AllocationTerms.Dispatch, context);

    private static Answer Design(ResultTable rows) =>
        !rows.Has("Units") ? new SystemAnswer(rows)
        : rows.Has("Option", "Structure", "Required") && rows.Numbers("Units").All(units => units is null || units % 1 == 0) ? new DesignAnswer(rows)
        : rows.Has("BlockUnreliability", "BlockCost", "ShadowPrice") ? new RelaxationAnswer(rows)
        : throw rows.Table.Missing("all the columns of the design. Pipe in the solver's rows whole, or pass these through Measure-SystemReliability");
}

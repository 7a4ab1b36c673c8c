using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Allocation;

namespace ReliabilityOpt.Cmdlets.Commands;

[Cmdlet(VerbsCommon.Optimize, "EffortSchedule")]
[OutputType("ReliabilityOpt.Effort", "ReliabilityOpt.EffortSummary")]
[OutputType(typeof(EffortRow))]
public sealed class OptimizeEffortScheduleCommand : SolverCmdlet
{
    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? Periods { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? Target { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? Gain { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? Exponent { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? Retention { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? Initial { get; set; }

    private EffortReader Reader => EffortReader.Of(Arguments, Gain, Exponent, Retention);

    private protected override void Solve(Table table, SolveContext context)
    {
        if (Arguments.Count(Periods) is { } count && count != table.Rows.Count)
        {
            throw ProblemException.InvalidInput(
                $"-Periods is {count}, but the table has {table.Rows.Count} rows, one a period. Leave -Periods out.");
        }

        var periods = Reader.Read(table);
        double? initial = Settings.Common(table, Columns.Initial, Arguments.Number(Initial));
        Schedule(periods, initial, Settings.Common(table, Columns.Target, Arguments.Number(Target)), table, context);
    }

    private protected override void SolveWithoutTable(SolveContext context)
    {
        var periods = Reader.Alike(Arguments.Count(Periods, Sign.Positive));
        Schedule(periods, Arguments.Number(Initial), Arguments.Number(Target), null, context);
    }

    private void Schedule(EffortPeriod[] periods, double? initial, double? target, Table? table, SolveContext context)
    {
        double level = target
            ?? throw ProblemException.InvalidInput($"-Target is missing. Give the level to reach by the last period.");
        var schedule = EffortSchedule.Solve(periods, initial ?? 0, level, context);
        Write(EffortRows.From(schedule, periods, initial ?? 0, level, table));
    }
}

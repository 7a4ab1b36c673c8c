using System.Management.Automation;
using System.Text.RegularExpressions;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Messages;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Allocation;

namespace ReliabilityOpt.Cmdlets.Commands;

[Cmdlet(VerbsLifecycle.Invoke, "EconomicDispatch")]
[OutputType("ReliabilityOpt.Dispatch", "ReliabilityOpt.DispatchSummary")]
[OutputType(typeof(DispatchRow))]
public sealed class InvokeEconomicDispatchCommand : SearchCmdlet
{
    /// <summary>One load with a thousands separator, which PowerShell splits into two.</summary>
    private static readonly Regex Grouped = new(
        @"-Load[\s:]+(?<load>\d{1,2},\d{3}(\.\d+)?)(?![\d,.])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    [Parameter(Mandatory = true)]
    [ValidateNotNullOrEmpty]
    public Number[]? Load { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? Tolerance { get; set; }

    private protected override void Solve(Table table, SolveContext context)
    {
        var read = DispatchReader.Read(table);
        if (Load![0]?.Value is PSCustomObject)
        {
            const string Fix = "Give their column of loads, as in -Load (Import-Csv profile.csv).Load.";
            throw ProblemException.InvalidInput($"-Load got whole rows, not numbers. {Fix}");
        }

        Array.ForEach(Load, load => read.RequireOwnUnit(load, nameof(Load)));
        double[] loads = Arguments.Numbers(Load)!;
        if (loads.Length == 2 && Grouped.Match(MyInvocation.Line ?? "") is { Success: true } typed)
        {
            const string Fix = "For one, leave out the comma; for two, put a space after it.";
            table.Warn($"-Load {typed.Groups["load"]} is read as two loads. {Fix}");
        }

        if ((long)loads.Length * (Summary ? 1 : read.Items.Length) > Limits.Rows)
        {
            throw new ProblemException(ErrorKind.LimitExceeded, Wording.Say(
                $"{loads.Length:N0} loads on {read.Items.Length:N0} units make more than {Limits.Rows:N0} rows,",
                $"which is the limit.",
                $"{(loads.Length > Limits.Rows ? "Split" : "Add -Summary, or split")} the profile."));
        }

        var problem = read.Problem(tolerance: Tolerance);
        var solutions = AllocationWording.For(read, () => LoadProfile.Solve(problem, loads, !Summary, context));
        for (int period = 0; period < loads.Length; period++)
        {
            Write(AllocationRows.From(read, solutions[period], period: loads.Length > 1 ? period + 1 : null));
        }
    }
}

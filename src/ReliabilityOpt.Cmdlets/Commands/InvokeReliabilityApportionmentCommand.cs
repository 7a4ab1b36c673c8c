using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Allocation;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Commands;

[Cmdlet(VerbsLifecycle.Invoke, "ReliabilityApportionment")]
[OutputType("ReliabilityOpt.Apportionment", "ReliabilityOpt.ApportionmentSummary")]
[OutputType(typeof(ApportionmentRow))]
public sealed class InvokeReliabilityApportionmentCommand : SolverCmdlet
{
    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? TargetReliability { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? TargetFailureRate { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? TargetMtbf { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? MissionTime { get; set; }

    [Parameter]
    [ValidateSet("Equal", "Arinc", "Agree", "Feasibility", "MinimumEffort", "Mettas")]
    public string? Method { get; set; }

    private protected override void Solve(Table table, SolveContext context)
    {
        Enum.TryParse(Method, ignoreCase: true, out ApportionmentMethod method);
        double? hours = Arguments.Hours(MissionTime);
        var target = Target(hours);
        var rows = new ApportionmentReader(table, method, hours).Read();
        if (Method is null && ApportionmentReader.MethodsFor(table) is [_, ..] others)
        {
            string fix = $"To use the table's figures, give -Method {Prose.Either(others)}.";
            table.Warn($"Without -Method, every subsystem gets the same goal. {fix}");
        }

        var problem = new ApportionmentProblem([.. rows.Select(row => row.Subsystem)], target, method);
        var solution = Apportionment.Solve(problem, context);
        var beyond = problem.Subsystems
            .Where((subsystem, i) => solution.Hazards[i] < subsystem.LeastHazard * (1 - Rounding.Printed));
        if (beyond.Select(subsystem => subsystem.Name).ToArray() is [_, ..] names)
        {
            const string Fix = "-Method MinimumEffort and Mettas keep within it.";
            table.Warn($"{method} gives {Prose.Names(names)} a goal above its MaxReliability. {Fix}");
        }

        Write(ApportionmentRows.From(problem, solution, rows, table));
    }

    private Probability Target(double? hours)
    {
        if (new[] { TargetReliability, TargetFailureRate, TargetMtbf }.Count(given => given is not null) != 1)
        {
            throw ProblemException.InvalidInput(
                $"Give the system's goal as just one of -TargetReliability, -TargetFailureRate and -TargetMtbf.");
        }

        double? rate = Arguments.Number(TargetFailureRate, Sign.Positive, Units.Rate)
            ?? 1 / Arguments.Hours(TargetMtbf);
        var target = Arguments.Chance(TargetReliability)
            ?? Probability.FromHazard(rate * hours ?? throw ProblemException.InvalidInput(
                $"A goal given as a rate or an MTBF needs a time. Add -MissionTime, in hours (8760 is a year)."));
        const string Fix = "Give one between 0 and 1, in quotes if it has more than 15 digits.";
        return target is { Works: > 0, Fails: > 0 }
            ? target
            : throw ProblemException.InvalidInput(
                $"The goal is a reliability of {target.Works}, which leaves nothing to share. {Fix}");
    }
}

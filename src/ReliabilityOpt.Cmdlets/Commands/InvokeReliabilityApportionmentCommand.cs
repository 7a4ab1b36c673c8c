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
    /// <summary>With no mission, goals are shared over a time so short that no part is sure to fail in it.</summary>
    private const double NominalHazard = 1e-9;

    /// <summary>A unit's goal is found from its block's, which costs some digits.</summary>
    private const double MaximumTolerance = 1e-9;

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

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Terminals { get; set; }

    private protected override void Solve(Table table, SolveContext context)
    {
        Enum.TryParse(Method, ignoreCase: true, out ApportionmentMethod method);
        var (target, mission) = Target();
        var (problem, rows) = new ApportionmentReader(table, method, mission).Read(target, Terminals);
        if (Method is null && ApportionmentReader.MethodsFor(table) is [_, ..] others)
        {
            string fix = $"To use the table's figures, give -Method {Prose.Either(others)}.";
            table.Warn($"Without -Method, every subsystem gets the same goal. {fix}");
        }

        var solution = TreeApportionment.Solve(problem, context);
        var beyond = problem.Figures
            .Where((figures, i) => solution.Goals[i].Unit < figures.LeastHazard * (1 - MaximumTolerance));
        if (beyond.Select(figures => figures.Name).ToArray() is [_, ..] names)
        {
            const string Fix = "-Method MinimumEffort and Mettas keep within it.";
            table.Warn($"{method} gives {Prose.Names(names)} a goal above its MaxReliability. {Fix}");
        }

        Write(ApportionmentRows.From(problem, solution, rows, mission, table));
    }

    private (Probability, Mission) Target()
    {
        if (new[] { TargetReliability, TargetFailureRate, TargetMtbf }.Count(given => given is not null) != 1)
        {
            throw ProblemException.InvalidInput(
                $"Give the system's goal as just one of -TargetReliability, -TargetFailureRate and -TargetMtbf.");
        }

        double? rate = Arguments.Number(TargetFailureRate, Sign.Positive, Units.Rate)
            ?? 1 / Arguments.Hours(TargetMtbf);
        double? hours = Arguments.Hours(MissionTime);
        var mission = new Mission(hours ?? NominalHazard / rate, IsNominal: hours is null && rate is not null);
        var target = Arguments.Chance(TargetReliability) ?? Probability.FromHazard((rate * mission.Hours)!.Value);
        const string Fix = "Give one between 0 and 1, in quotes if it has more than 15 digits.";
        return target is { Works: > 0, Fails: > 0 }
            ? (target, mission)
            : throw ProblemException.InvalidInput(
                $"The goal is a reliability of {target.Works}, which leaves nothing to share. {Fix}");
    }
}

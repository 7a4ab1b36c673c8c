using System.Collections;
using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Messages;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Commands;

/// <summary>A search over the designs of any block table, within a budget and further limits.</summary>
public abstract class DesignCmdlet : StagesCmdlet
{
    private protected DesignCmdlet()
    {
    }

    [Parameter]
    [ValidateNotNull]
    public IDictionary? Limit { get; set; }

    [Parameter]
    [Alias("A")]
    public SwitchParameter AllowMixing { get; set; }

    [Parameter]
    public SwitchParameter Availability { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? DowntimeCost { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? ServiceLife { get; set; }

    [Parameter]
    public SwitchParameter Upgrade { get; set; }

    [Parameter]
    public SwitchParameter Uncertainty { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? Tolerance { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Terminals { get; set; }

    /// <summary>Reads the problem and solves it. Its errors speak of the measure that was asked for.</summary>
    private protected void Solve(
        Table table, Number? budget, Targets targets, Func<DesignProblem, BlockTable, Output.Result> solve)
    {
        var (problem, blocks) = Read(table, budget, targets);
        try
        {
            Write(solve(problem, blocks));
        }
        catch (ProblemException error) when (blocks.Options.Availability)
        {
            throw DesignWording.Of(error.Fact, Measure.Availability) is { } words ? new(error.Kind, words) : error;
        }
    }

    private (DesignProblem Problem, BlockTable Blocks) Read(Table table, Number? budget, Targets targets)
    {
        bool isLongRun = Availability || targets.Availability is not null;
        var options = new PlantArguments(isLongRun, Upgrade, DowntimeCost, ServiceLife)
            .Apply(OptionsFor(Limit), Arguments).Continuing(table, asksForMission: targets.Reliability is not null);
        if (targets.Reliability is not null && options.Availability)
        {
            throw ProblemException.InvalidInput(
                $"-TargetReliability is for a mission, but the measure is availability. Use -TargetAvailability.");
        }

        // A limit on cost is a budget, and must get the budget's shadow price.
        var onCost = options.Limits.ToLookup(limit => Columns.Resource(limit.Name) == Columns.Cost);
        decimal? least = onCost[true].Select(limit => (decimal?)limit.Amount).Append(Arguments.Amount(budget)).Min();
        var goal = new Goal(least, targets.Reliability ?? targets.Availability)
        {
            Limits = [.. onCost[false]],
            FailureCost = options.DowntimePrice,
        };
        if (goal is { Budget: null, Target: null, FailureCost: null, Limits.Count: 0 })
        {
            var (best, target) = options.Availability ? ("available", "Availability") : ("reliable", "Reliability");
            throw ProblemException.InvalidInput(
                $"Give -Budget for the most {best} design, -Target{target} for the cheapest, or both.");
        }

        options = options with { Limits = goal.Limits, Terminals = Terminals, Uncertainty = Uncertainty };
        var blocks = UncertaintyReader.Apply(BlockReader.Tree(table, options));
        UsageReader.CheckCopies(blocks);
        return (new(blocks.System, goal, AllowMixing, Arguments.Tolerance(Tolerance)), blocks);
    }

    private protected readonly record struct Targets(Probability? Reliability, Probability? Availability);
}

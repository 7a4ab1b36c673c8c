using System.Collections;
using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Redundancy;

namespace ReliabilityOpt.Cmdlets.Commands;

[Cmdlet(VerbsCommon.Optimize, "Redundancy")]
[OutputType("ReliabilityOpt.Design", "ReliabilityOpt.DesignSummary")]
[OutputType(typeof(DesignRow))]
public sealed class OptimizeRedundancyCommand : StagesCmdlet
{
    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? Budget { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? TargetReliability { get; set; }

    [Parameter]
    [ValidateNotNull]
    public IDictionary? Limit { get; set; }

    [Parameter]
    public SwitchParameter AllowMixing { get; set; }

    [Parameter]
    [ValidateSet("Exact", "Lagrange", "Hypercube", "Rounding")]
    public string Method { get; set; } = "Exact";

    private protected override void Solve(Table table, SolveContext context)
    {
        var options = OptionsFor(table, Limit);

        // A limit on cost is a budget, and must get the budget's shadow price.
        var onCost = options.Limits.ToLookup(limit => Columns.Resource(limit.Name) == Columns.Cost);
        options = options with { Limits = [.. onCost[false]] };
        decimal? budget = onCost[true].Select(limit => (decimal?)limit.Amount).Append(Arguments.Amount(Budget)).Min();
        var goal = new Goal(budget, Arguments.Chance(TargetReliability)) { Limits = options.Limits };
        if (goal is { Budget: null, Target: null, Limits.Count: 0 })
        {
            throw ProblemException.InvalidInput($"Give -Budget for the most reliable design, -TargetReliability for the cheapest, or both.");
        }

        var blocks = BlockReader.Stages(table, options);
        var method = Enum.TryParse(Method, ignoreCase: true, out RedundancyMethod named) ? named : default;
        Write(DesignRows.From(RedundancySolver.Solve(new(blocks.System, goal, AllowMixing), method, context), blocks));
    }
}

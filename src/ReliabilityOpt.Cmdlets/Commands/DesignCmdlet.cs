using System.Collections;
using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;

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
    public SwitchParameter AllowMixing { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? Tolerance { get; set; }

    private protected (DesignProblem Problem, BlockTable Blocks) Read(Table table, Number? budget, Number? target)
    {
        // A limit on cost is a budget, and must get the budget's shadow price.
        var options = OptionsFor(Limit);
        var onCost = options.Limits.ToLookup(limit => Columns.Resource(limit.Name) == Columns.Cost);
        decimal? least = onCost[true].Select(limit => (decimal?)limit.Amount).Append(Arguments.Amount(budget)).Min();
        var goal = new Goal(least, Arguments.Chance(target)) { Limits = [.. onCost[false]] };
        if (goal is { Budget: null, Target: null, Limits.Count: 0 })
        {
            throw Core.ProblemException.InvalidInput(
                $"Give -Budget for the most reliable design, -TargetReliability for the cheapest, or both.");
        }

        var blocks = BlockReader.Tree(table, options with { Limits = goal.Limits });
        return (new(blocks.System, goal, AllowMixing, Arguments.Tolerance(Tolerance)), blocks);
    }
}

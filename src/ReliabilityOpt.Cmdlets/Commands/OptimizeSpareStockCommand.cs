using System.Collections;
using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Spares;

namespace ReliabilityOpt.Cmdlets.Commands;

[Cmdlet(VerbsCommon.Optimize, "SpareStock")]
[OutputType("ReliabilityOpt.SpareStock", "ReliabilityOpt.SiteStock", "ReliabilityOpt.VoyageStock")]
[OutputType("ReliabilityOpt.SpareStockSummary", "ReliabilityOpt.SpareFrontier", "ReliabilityOpt.VoyageFrontier")]
[OutputType("ReliabilityOpt.SpareFrontierSummary")]
[OutputType(typeof(OptimizedStockRow))]
public sealed class OptimizeSpareStockCommand : SearchCmdlet, ISpareParameters
{
    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? Budget { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? TargetAvailability { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? TargetBackorders { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? TargetConfidence { get; set; }

    [Parameter]
    [ValidateSet("Availability", "Backorders")]
    public string? Objective { get; set; }

    [Parameter]
    [ValidateNotNull]
    public IDictionary? Limit { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? Systems { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? LeadTime { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? MissionTime { get; set; }

    [Parameter]
    public SwitchParameter Uncertainty { get; set; }

    [Parameter]
    public SwitchParameter Frontier { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? Points { get; set; }

    private protected override void Solve(Table table, SolveContext context)
    {
        var (asked, targetLoss) = ReadTarget();
        var (budget, limits) = ReadCaps();
        var goal = new StockGoal(budget, targetLoss) { Limits = limits };
        if (goal is { Budget: null, TargetLoss: null, Limits.Count: 0 })
        {
            const string Targets = "-TargetAvailability or -TargetConfidence";
            throw ProblemException.InvalidInput(
                $"Give -Budget for the best stock, {Targets} for the cheapest, or both.");
        }

        int? points = Points is null || Frontier
            ? Arguments.Count(Points, Sign.Positive)
            : throw ProblemException.InvalidInput($"-Points thins a frontier. Add -Frontier, or leave it out.");
        var spares = SpareReader.Read(table, this.Read(Arguments, asked) with { Limits = limits });
        if (Frontier)
        {
            var frontier = StockFrontier.Solve(spares.Problem, goal, points, context);
            Write(Summary ? StockFrontierRows.Summary(frontier, spares) : StockFrontierRows.From(frontier, spares));
        }
        else
        {
            Write(StockRows.From(SpareSolver.Solve(spares.Problem, goal, context), spares));
        }
    }

    /// <summary>A limit on cost is a budget.</summary>
    private (decimal? Budget, ResourceLimit[] Others) ReadCaps()
    {
        var onCost = Arguments.Limits(Limit).ToLookup(limit => Columns.Resource(limit.Name) == Columns.Cost);
        var budgets = onCost[true].Select(limit => (decimal?)limit.Amount).Append(Arguments.Amount(Budget));
        return (budgets.Min(), [.. onCost[false]]);
    }

    /// <summary>The measure with the parameter that asks for it, and any target as a loss of that measure.</summary>
    private ((StockMeasure Measure, string By)? Asked, double? Loss) ReadTarget()
    {
        (StockMeasure Measure, string By, double? Loss)[] targets =
        [
            (StockMeasure.Availability, nameof(TargetAvailability), Arguments.Chance(TargetAvailability)?.Hazard),
            (StockMeasure.Backorders, nameof(TargetBackorders), Arguments.Number(TargetBackorders, Sign.NotNegative)),
            (StockMeasure.Confidence, nameof(TargetConfidence), Arguments.Chance(TargetConfidence)?.Hazard),
        ];
        StockMeasure? objective = Enum.TryParse(Objective, ignoreCase: true, out StockMeasure named) ? named : null;
        switch (Array.FindAll(targets, target => target.Loss is not null))
        {
            case [var first, var second, ..]:
                throw ProblemException.InvalidInput($"Give one target, not both -{first.By} and -{second.By}.");
            case [var only]:
                if (objective is not null && objective != only.Measure)
                {
                    WriteWarning($"-Objective is not used: -{only.By} asks for the cheapest stock that meets it.");
                }

                return ((only.Measure, only.By), only.Loss);
            default:
                return (objective is { } measure ? (measure, nameof(Objective)) : null, null);
        }
    }
}

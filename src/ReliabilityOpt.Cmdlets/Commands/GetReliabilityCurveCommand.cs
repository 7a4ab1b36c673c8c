using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Commands;

[Cmdlet(VerbsCommon.Get, "ReliabilityCurve")]
[OutputType("ReliabilityOpt.LifeCurve", "ReliabilityOpt.LifeCurveSummary")]
[OutputType(typeof(LifeCurveRow))]
public sealed class GetReliabilityCurveCommand : SolverCmdlet
{
    [Parameter]
    [ValidateNotNullOrEmpty]
    public Number[]? Time { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? To { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? Points { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? MissionTime { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Terminals { get; set; }

    private protected override void Solve(Table table, SolveContext context)
    {
        if (Time is not null && (To ?? Points) is not null)
        {
            throw ProblemException.InvalidInput($"Give either -Time, or -To and -Points.");
        }

        int points = Arguments.Count(Points, Sign.Positive) ?? LifeCurveRows.UsualPoints;
        if (points > Limits.Rows)
        {
            throw ProblemException.LimitExceeded($"-Points is above {Limits.Rows:N0}, the limit on rows.");
        }

        double[]? times = Time?.Select(HoursOf).ToArray()
            ?? (Arguments.Hours(To) is { } end ? LifeCurveRows.EvenTimes(end, points) : null);
        var curve = LifeReader.Read(table, Arguments.Hours(MissionTime), Terminals);
        Write(LifeCurveRows.From(curve, Summary ? [] : times ?? LifeCurveRows.WholeLife(curve, points), table));
    }

    /// <summary>Unlike a mission, a point of the curve may be at time 0.</summary>
    private double HoursOf(Number time) =>
        Arguments.Number(time, Sign.NotNegative, Units.Time, nameof(Time)) is > 0
            ? Arguments.Hours(time, nameof(Time))!.Value
            : 0;
}

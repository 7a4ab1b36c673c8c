using System.Collections;
using System.Globalization;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>The point that the augmented Lagrangian reached. A summary or a CSV file holds only its objective and violation.</summary>
internal sealed class ConstrainedAnswer(ResultTable rows) : Answer(rows)
{
    private static readonly string[] Vectors = ["Point", "Multipliers", "Penalties", "ConstraintValues"];

    private readonly double[] point = rows.Count == 1 ? VectorOf(rows, "Point") : throw ProblemException.InvalidInput($"The rows come from several solves. Pipe in one at a time.");

    public override string Title => "Constrained optimisation";

    public override string Sentence => $"The point found has an objective of {Words.Amount(Rows.First("Objective"))}, and breaks no constraint by more than {Words.Number(Rows.First("Violation"), 2)}.";

    public override IEnumerable<(string, string)> Figures => [("Objective", Words.Amount(Rows.First("Objective"))), ("Violation", Words.Number(Rows.First("Violation"), 2))];

    public override StepMap Map => Vectors
        .Aggregate(AllocationMaps.AugmentedLagrangian(), (map, name) => map.With(name, VectorOf(Rows, name).Select(value => (double?)value)))
        .With("Objective", Rows.First("Objective")).With("Violation", Rows.First("Violation"));

    public override Grid? Grid => point.Length == 0 ? null : new(point.Length, new("Variable", NameOf, IsText: true), new("Value", place => Words.Number(point[place], 8)));

    protected override Claim StatedClaim => Claim.Of(Rows, "other point is better", bound => $"No point can pass {Words.Amount(bound)}.");

    protected override IEnumerable<Picture> Charts => point.Length == 0 ? [] :
        [new(PictureKind.Bars, "The point found", new BarPicture("Value", [.. point.Select((value, place) => new Bar(NameOf(place), value, Words.Amount(value)))]).Draw)];

    public override Outlook? Outlook(SolveContext context) => VectorOf(Rows, "Multipliers") is { Length: > 0 } multipliers
        ? new(
            "What looser constraints would buy",
            "The size of a multiplier is how fast the objective changes as its constraint is eased, for small changes. Inequalities come first.",
            new(multipliers.Length, new("Constraint", place => Words.Number(place + 1), IsText: true), new("Multiplier", place => Words.Number(multipliers[place]))))
        : null;

    private static string NameOf(int place) => FormattableString.Invariant($"x[{place}]");

    private static double[] VectorOf(ResultTable rows, string name) =>
        (rows.Table.Rows[0].Raw(new(name, ColumnKind.Text)) as IList)?.Cast<object>().Select(ShellValue.Unwrapped).ToList() is { } values
            && values.TrueForAll(value => value is double or int or long or decimal)
            ? [.. values.Select(value => Convert.ToDouble(value, CultureInfo.InvariantCulture))]
            : [];
}

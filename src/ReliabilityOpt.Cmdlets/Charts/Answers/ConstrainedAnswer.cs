using System.Collections;
using System.Globalization;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>The point that the augmented Lagrangian reached. A summary holds only objective and violation.</summary>
internal sealed class ConstrainedAnswer : Answer
{
    private readonly double[] point;
    private readonly double[] multipliers;
    private readonly double objective;
    private readonly double violation;

    public ConstrainedAnswer(ResultTable rows)
        : base(rows)
    {
        if (rows.Count > 1)
        {
            throw ProblemException.InvalidInput($"The rows come from several solves. Pipe in one at a time.");
        }

        (objective, violation) = (rows.Required("Objective")[0], rows.Required("Violation")[0]);
        (point, multipliers) = (VectorOf("Point", "Point"), VectorOf("Multipliers", "Multiplier"));
    }

    public override string Title => "Constrained optimisation";

    public override string Question =>
        "Near the start that was given, which point improves the objective most within the constraints?";

    public override string Sentence =>
        $"The point found has an objective of {Words.Amount(objective)}, "
        + $"and breaks no constraint by more than {Words.Number(violation, 2)}.";

    public override IEnumerable<(string, string)> Figures =>
        [("Objective", Words.Amount(objective)), ("Violation", Words.Number(violation, 2))];

    public override IEnumerable<string?> Assumptions => ["The objective and the constraints are smooth."];

    public override StepMap Map => AllocationMaps.AugmentedLagrangian()
        .With("Point", point.Cast<double?>())
        .With("Multipliers", multipliers.Cast<double?>())
        .With("Penalties", ArrayIn("Penalties").Cast<double?>())
        .With("ConstraintValues", ArrayIn("ConstraintValues").Cast<double?>())
        .With("Objective", objective)
        .With("Violation", violation);

    public override Grid? Grid => point.Length == 0 ? null : new(
        point.Length, new("Variable", NameOf, IsText: true), new("Value", place => Words.Number(point[place], 8)));

    protected override Claim StatedClaim =>
        Claim.Of(Rows, "other point is better", bound => $"No point can pass {Words.Amount(bound)}.");

    protected override IEnumerable<Picture> Charts =>
        point.Length == 0 ? [] : [new(PictureKind.Bars, "The point found", Draw)];

    protected override Section? Outlook() => multipliers.Length == 0 ? null : new(
        "What looser constraints would buy",
        "The size of a multiplier is how fast the objective changes as its constraint is eased, for small changes. "
        + "Inequalities come first.",
        new(
            multipliers.Length,
            new("Constraint", place => Words.Number(place + 1), IsText: true),
            new("Multiplier", place => Words.Number(multipliers[place]))));

    private static string NameOf(int place) => FormattableString.Invariant($"x[{place}]");

    private void Draw(Canvas canvas) =>
        new BarPicture("Value", [.. point.Select((value, place) => new Bar(NameOf(place), value, Words.Amount(value)))])
            .Draw(canvas);

    /// <summary>From its array or, after a CSV file, from the columns of its elements.</summary>
    private double[] VectorOf(string array, string stem)
    {
        var elements = Enumerable.Range(0, int.MaxValue).Select(index => ConstrainedRows.ElementName(stem, index))
            .TakeWhile(name => Rows.Has(name)).Select(name => Rows.Required(name)[0]);
        return ArrayIn(array) is { Length: > 0 } values ? values : [.. elements];
    }

    private double[] ArrayIn(string column)
    {
        var list = Rows.Table.Rows[0].Raw(new(column, ColumnKind.Text)) as IList;
        object?[] values = [.. list?.Cast<object>().Select(ShellValue.Unwrapped) ?? []];
        return values.All(value => value is double or int or long or decimal)
            ? [.. values.Select(value => Convert.ToDouble(value, CultureInfo.InvariantCulture))]
            : [];
    }
}

using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>One split of coolant, of a resource or of a load; or its summary, which has no items.</summary>
internal sealed class AllocationAnswer : Answer
{
    private static readonly double[] LargerTotals = [1.05, 1.1, 1.25, 1.5];

    private readonly AllocationTerms terms;
    private readonly AllocationModel? model;
    private readonly double[] amounts;
    private readonly double total;
    private readonly double value;
    private readonly string? unit;

    public AllocationAnswer(ResultTable rows, AllocationTerms terms, SolveContext context)
        : base(rows)
    {
        (this.terms, unit) = (terms, AllocationTerms.UnitOf(rows.Table));
        (total, value) = (rows.Required(terms.Kind.TotalName)[0], rows.Required(terms.Kind.TotalValueName)[0]);
        amounts = rows.Has(terms.Amount) ? rows.Required(terms.Amount) : [];
        model = amounts.Length > 0 ? AllocationModel.Of(rows.Table, terms.Kind, context) : null;
        if (amounts.Length > 0 && FindEdit() is { } finding)
        {
            Distrust(finding);
        }
    }

    public override string Title => terms.Title;

    public override string Question => Target is { } rate
        ? $"What is the least flow that brings the failure rate down to {Words.Amount(rate)} per hour?"
        : $"Which split of a {terms.Total} of {(Rows.Has("Unused") ? "up to " : "")}"
            + $"{Words.Amount(total + Unused, unit)} "
            + $"gives the {(terms.Kind.ValueSign > 0 ? "highest" : "lowest")} {terms.Value}?";

    public override string Sentence
    {
        get
        {
            string shared = amounts.Length > 0 && Doubt is null
                ? $", shared among {Words.Count(amounts.Length, terms.Item)},"
                : "";
            string reliability = Rows.Chance("System") is { } chance
                ? $" and a reliability of {Words.Reliability(chance)}{Rows.Mission}"
                : "";
            string unused = Unused > 0 ? $", and leaves {Words.Amount(Unused, unit)} unused" : "";
            return AsStated($"A {terms.Total} of {Words.Amount(total, unit)}{shared} "
                + $"gives a {terms.Value} of {Words.Amount(value)}{terms.Per}{reliability}{unused}.");
        }
    }

    public override IEnumerable<(string, string)> Figures =>
    [
        (Words.Capital(terms.Total), Words.Amount(total, unit)),
        (Words.Capital(terms.Value + terms.Per), Words.Amount(value)),
        ("Reliability", Rows.Chance("System") is { } chance ? Words.Reliability(chance) : ""),
        (terms.Price, Words.Number(Price)),
    ];

    public override IEnumerable<string?> Assumptions => terms.Assumptions;

    public override IEnumerable<(string, string)> Choices =>
        amounts.Select((amount, row) => (Rows.Names[row], Words.Amount(amount, unit)));

    public override StepMap Map =>
        (IsPriced ? AllocationMaps.Priced(terms, Target is not null) : AllocationMaps.Searched(terms))
        .With("Curves", amounts.Length > 0 ? Words.Count(amounts.Length, terms.Item) : null)
        .With(terms.Amount, amounts.Select(amount => (double?)amount))
        .With(terms.Kind.TotalName, total)
        .With(terms.Kind.TotalValueName, value)
        .With("TargetFailureRate", Target)
        .With("ShadowPrice", Price);

    public override Grid? Grid => amounts.Length == 0 ? null : new(Rows.Count,
    [
        new(Words.Capital(terms.Item), row => Rows.Names[row], IsText: true),
        .. Rows.OwnColumns(),
        Rows.Shown(terms.Amount, Words.In(terms.Amount, unit), Words.Amount),
        Rows.Shown(terms.Kind.Value.Name, Words.Capital(terms.Value + terms.Per)),
        Rows.Shown("Temperature", "Temperature (°C)"),
        Rows.Shown("MarginalValue", "Marginal value"),
        Rows.Rows.Any(row => HeldAt(row) is not null) ? new("Held", row => HeldAt(row) ?? "", IsText: true) : null,
    ]);

    protected override Claim StatedClaim => Target is not null
        ? Claim.Of(
            Rows,
            "split meets the target failure rate with less flow",
            bound => $"No split can meet the target with less flow than {Words.Amount(bound, unit)}.")
        : Claim.Of(
            Rows,
            $"other split of this {terms.Total} gives a {terms.Better} {terms.Value}",
            bound => $"No split can give a {terms.Value} {terms.Better} than {Words.Amount(bound)}.");

    protected override IEnumerable<Picture> Charts => new Picture?[]
    {
        amounts.Length == 0 ? null : new(PictureKind.Bars, $"{terms.Amount} of each {terms.Item}", DrawBars),
        Solvable is null || Price is not { } price ? null
            : new(PictureKind.Marginal, $"The price that meets the {terms.Total}", canvas =>
                Solvable.Picture(terms, unit, amounts, price).Draw(canvas))
            {
                IsOfMethod = true,
            },
    }.OfType<Picture>();

    private double? Price => Rows.First("ShadowPrice");

    private double? Target => Rows.First("TargetFailureRate");

    private double Unused => Rows.First("Unused") ?? 0;

    private AllocationModel? Solvable => Doubt is null && model is { IsConcave: true } ? model : null;

    /// <summary>Without the curves, only a proof as tight as a price gives tells that one was used.</summary>
    private bool IsPriced => model?.IsConcave ?? (StatedClaim.IsProved && Rows.First("Gap") <= Proof.ExactTolerance);

    public override IEnumerable<Section?> Sections() =>
    [
        .. Charts.Where(chart => !chart.IsOfMethod).Select(Section.Of),
        amounts.Length == 0 || Doubt is not null ? null : new("Which limit binds", Bounds()),
        Outlook(),
    ];

    protected override Section? Outlook()
    {
        if (Doubt is not null)
        {
            return null;
        }

        string heading = terms == AllocationTerms.Dispatch ? "What more load would cost"
            : terms == AllocationTerms.Resource ? "What more would buy"
            : "What more flow would buy";
        if (Unused > 0)
        {
            return new(heading, $"Nothing: some of the {terms.Total} on offer is left unused already.");
        }

        if (model?.Items.Select(item => item.Max).ToArray() is { } maxima
            && maxima.All(double.IsFinite) && ResultTable.AddsUp(maxima, total))
        {
            return new(
                heading, $"Every {terms.Item} is at its Max, so no more can be taken until one of those is raised.");
        }

        string direction = terms.Kind.ValueSign * terms.Kind.PriceSign * Price < 0 ? "falls" : "rises";
        string margin = Price is not { } price ? ""
            : $"At the margin, the {terms.Value} {direction} by {Words.Number(Math.Abs(price))} "
                + $"for each further {unit ?? "unit"}. ";
        return LargerSolves() is { } grid
            ? new(heading, $"{margin}Each row below is solved afresh.", grid)
            : new(heading, $"{margin}Solve again at a larger {terms.Total} to see a real step.");
    }

    /// <summary>What shows that the rows are not as they were solved, if anything does.</summary>
    private string? FindEdit()
    {
        var kind = terms.Kind;
        if (!ResultTable.AddsUp(amounts, total))
        {
            return $"The {terms.Amount} column adds up to {Words.Amount(amounts.Sum())}, "
                + $"but {kind.TotalName} is {Words.Amount(total)}";
        }

        if (model is null)
        {
            return null;
        }

        string stated = $"but {kind.TotalValueName} is {Words.Amount(value)}";
        double[] values = [.. model.Items.Select((item, i) => kind.ShownValue(item.Curve.Value(amounts[i])))];
        if (!ResultTable.AddsUp(values, value))
        {
            return $"The curves give a {terms.Value} of {Words.Amount(values.Sum())}, {stated}";
        }

        var strays = model.Items.Where((item, i) =>
            !ResultTable.AddsUp([Math.Clamp(amounts[i], item.Min, item.Max)], amounts[i]));
        if (strays.Select(item => item.Name).FirstOrDefault() is { } stray)
        {
            return $"The {terms.Amount} of {Words.Name(stray)} is outside its bounds";
        }

        if (Solvable?.Solve(total) is not { } afresh
            || ResultTable.AddsUp(afresh.Amounts.Select((_, i) => kind.ShownValue(afresh.BenefitOf(i))), value))
        {
            return null;
        }

        string best = Words.Amount(kind.ShownValue(afresh.Benefit));
        return $"These curves and bounds allow a {terms.Value} of {best}, {stated}";
    }

    private Grid? LargerSolves()
    {
        if (Solvable is not { } curves || total <= 0)
        {
            return null;
        }

        var steps = LargerTotals.Select(factor => Math.Min(factor * total, curves.MostTotal)).Distinct()
            .Select(curves.Solve).OfType<Core.Allocation.AllocationSolution>()
            .Select(solution => (solution.Used, Value: terms.Kind.ShownValue(solution.Benefit))).ToList();
        return steps.Count == 0 ? null : new(
            steps.Count,
            new($"More {terms.Total}", row => $"+{Words.Percent((steps[row].Used / total) - 1)}", IsText: true),
            new(Words.In(Words.Capital(terms.Total), unit), row => Words.Amount(steps[row].Used)),
            new(Words.Capital(terms.Value + terms.Per), row => Words.Amount(steps[row].Value)),
            new("Change", row => (steps[row].Value > value ? "+" : "") + Words.Number(steps[row].Value - value, 3)));
    }

    private string Bounds()
    {
        string? Held(string position)
        {
            string[] names = [.. Rows.Names.Where((_, row) => HeldAt(row) == position).Select(Words.Name)];
            return names.Length == 0 ? null : $"Held {position}: {Words.Series(names, most: 5)}.";
        }

        string held = Words.Sentences(Held("at Max"), Held("at Min"));
        return Words.Sentences(
            Target is not null ? "The target sets the flow."
            : Unused > 0 ? $"The {terms.Total} does not bind, since some is left unused."
            : $"The whole {terms.Total} is shared out.",
            held.Length > 0 ? held : $"No {terms.Item} is held at its Min or Max.");
    }

    private string? HeldAt(int row) =>
        Rows.Texts("Position")[row] switch { "AtMin" => "at Min", "AtMax" => "at Max", _ => null };

    private void DrawBars(Canvas canvas)
    {
        var bars = Rows.Names.Select((name, row) =>
        {
            string? position = HeldAt(row);
            double? min = model?.Items[row].Min ?? Rows.Table.Rows[row].Number(Columns.Min);
            double? max = model?.Items[row].Max ?? Rows.Table.Rows[row].Number(Columns.Max);
            return new Bar(name, amounts[row], (position is null ? "" : $"{position}: ") + Words.Number(amounts[row]))
            {
                Min = min == 0 ? null : min,
                Max = max is double.PositiveInfinity ? null : max,
                IsMarked = position is not null,
            };
        });
        new BarPicture(Words.In(terms.Amount, unit), [.. bars], "Held at a bound", Others).Draw(canvas);

        string Others(IReadOnlyList<Bar> rest) =>
            $"The others take {Words.Amount(rest.Sum(bar => bar.Value), unit)} together, "
            + $"and {Words.Number(rest.Count(bar => bar.IsMarked))} of them are at a bound.";
    }
}

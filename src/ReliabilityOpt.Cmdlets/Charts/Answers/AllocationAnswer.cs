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
        if (amounts.Length > 0 && !ResultTable.AddsUp(amounts, total))
        {
            Distrust($"The {terms.Amount} column adds up to {Words.Amount(amounts.Sum())}, but {terms.Kind.TotalName} is {Words.Amount(total)}");
        }
        else if (model?.Items.Select((item, i) => terms.Kind.ShownValue(item.Curve.Value(amounts[i]))).ToArray() is { } values && !ResultTable.AddsUp(values, value))
        {
            Distrust($"The curves give a {terms.Value} of {Words.Amount(values.Sum())}, but {terms.Kind.TotalValueName} is {Words.Amount(value)}");
        }
        else if (model?.Items.Where((item, i) => !ResultTable.AddsUp([Math.Clamp(amounts[i], item.Min, item.Max)], amounts[i])).Select(item => item.Name).FirstOrDefault() is { } stray)
        {
            Distrust($"The {terms.Amount} of {Words.Name(stray)} is outside its bounds");
        }
        else if (Solvable?.Solve(total) is { } afresh && terms.Kind.ShownValue(afresh.Benefit) is var best
            && !ResultTable.AddsUp(afresh.Amounts.Select((_, i) => terms.Kind.ShownValue(afresh.BenefitOf(i))), value))
        {
            Distrust($"These curves and bounds allow a {terms.Value} of {Words.Amount(best)}, but {terms.Kind.TotalValueName} is {Words.Amount(value)}");
        }
    }

    public override string Title => terms.Title;

    public override string Sentence => AsStated(
        $"A {terms.Total} of {Words.Amount(total, unit)}{(amounts.Length > 0 && Doubt is null ? $", shared among {Words.Count(amounts.Length, terms.Item)}," : "")} gives a {terms.Value} of {Words.Amount(value)}{terms.Per}"
        + $"{(Rows.Chance("System") is { } chance ? $" and a reliability of {Words.Reliability(chance)}{Rows.Mission}" : "")}{(Unused > 0 ? $", and leaves {Words.Amount(Unused, unit)} unused" : "")}.");

    public override IEnumerable<(string, string)> Figures =>
    [
        (Words.Capital(terms.Total), Words.Amount(total, unit)),
        (Words.Capital(terms.Value + terms.Per), Words.Amount(value)),
        ("Reliability", Rows.Chance("System") is { } chance ? Words.Reliability(chance) : ""),
        (terms.Price, Words.Number(Price)),
    ];

    public override StepMap Map => (IsPriced ? AllocationMaps.Priced(terms, Target is not null) : AllocationMaps.Searched(terms))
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
        ? Claim.Of(Rows, "split meets the target failure rate with less flow", bound => $"No split can meet the target with less flow than {Words.Amount(bound, unit)}.")
        : Claim.Of(Rows, $"other split of this {terms.Total} gives a {terms.Better} {terms.Value}", bound => $"No split can give a {terms.Value} {terms.Better} than {Words.Amount(bound)}.");

    protected override IEnumerable<Picture> Charts => new Picture?[]
    {
        amounts.Length == 0 ? null : new(PictureKind.Bars, $"{terms.Amount} of each {terms.Item}", DrawBars),
        Solvable is null || Price is not { } price ? null
            : new(PictureKind.Marginal, $"The price that meets the {terms.Total}", canvas => Solvable.Picture(terms, unit, amounts, price).Draw(canvas)),
    }.OfType<Picture>();

    private double? Price => Rows.First("ShadowPrice");

    private double? Target => Rows.First("TargetFailureRate");

    private double Unused => Rows.First("Unused") ?? 0;

    private AllocationModel? Solvable => Doubt is null && model is { IsConcave: true } ? model : null;

    /// <summary>Without the curves, only a proof as tight as a price gives tells that one was used.</summary>
    private bool IsPriced => model?.IsConcave ?? (StatedClaim.IsProved && Rows.First("Gap") <= Proof.ExactTolerance);

    public override Outlook? Outlook(SolveContext context)
    {
        string heading = terms == AllocationTerms.Dispatch ? "What more load would cost" : $"What more {(terms == AllocationTerms.Resource ? "budget" : "flow")} would buy";
        if (Doubt is not null || Unused > 0)
        {
            return Doubt is null ? new(heading, $"Nothing: some of the {terms.Total} on offer is left unused already.") : null;
        }

        if (model is not null && ResultTable.AddsUp(model.Items.Select(item => item.Max).Where(double.IsFinite), total) && model.Items.All(item => double.IsFinite(item.Max)))
        {
            return new(heading, $"Every {terms.Item} is at its Max, so no more can be taken until one of those is raised.");
        }

        string text = Price is null ? "" : $"At the margin, the {terms.Value} {(terms.Kind.ValueSign * terms.Kind.PriceSign * Price < 0 ? "falls" : "rises")} by {Words.Number(Math.Abs(Price.Value))} for each further {unit ?? "unit"}. ";
        var steps = Solvable is null || total <= 0 ? [] : LargerTotals.Select(factor => Math.Min(factor * total, Solvable.MostTotal)).Distinct()
            .Select(Solvable.Solve).OfType<Core.Allocation.AllocationSolution>().Select(solution => (solution.Used, Value: terms.Kind.ShownValue(solution.Benefit))).ToList();
        return steps.Count == 0 ? new(heading, $"{text}Solve again at a larger {terms.Total} to see a real step.") : new(heading, $"{text}Each row below is solved afresh.", new(
            steps.Count,
            new($"More {terms.Total}", row => $"+{Words.Percent((steps[row].Used / total) - 1)}", IsText: true),
            new(Words.In(Words.Capital(terms.Total), unit), row => Words.Amount(steps[row].Used)),
            new(Words.Capital(terms.Value + terms.Per), row => Words.Amount(steps[row].Value)),
            new("Change", row => $"{(steps[row].Value > value ? "+" : "")}{Words.Number(steps[row].Value - value, 3)}")));
    }

    private string? HeldAt(int row) => Rows.Texts("Position")[row] switch { "AtMin" => "at Min", "AtMax" => "at Max", _ => null };

    private void DrawBars(Canvas canvas)
    {
        var bars = Rows.Names.Select((name, row) =>
        {
            string? position = HeldAt(row);
            double? min = model?.Items[row].Min ?? Rows.Table.Rows[row].Number(Columns.Min), max = model?.Items[row].Max ?? Rows.Table.Rows[row].Number(Columns.Max);
            return new Bar(name, amounts[row], $"{(position is null ? "" : $"{position}: ")}{Words.Number(amounts[row])}")
            {
                Min = min == 0 ? null : min,
                Max = max is double.PositiveInfinity ? null : max,
                IsMarked = position is not null,
            };
        });
        new BarPicture(
            Words.In(terms.Amount, unit),
            [.. bars],
            "Held at a bound",
            rest => $"The others take {Words.Amount(rest.Sum(bar => bar.Value), unit)} together, and {Words.Number(rest.Count(bar => bar.IsMarked))} of them are at a bound.").Draw(canvas);
    }
}

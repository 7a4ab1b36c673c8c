using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>A result as a reader is to see it. <see cref="Answers"/> picks the class for each kind.</summary>
internal abstract class Answer(ResultTable rows)
{
    public abstract string Title { get; }

    /// <summary>What was asked, in a sentence or two.</summary>
    public abstract string Question { get; }

    /// <summary>The answer, with no claim on how good it is.</summary>
    public abstract string Sentence { get; }

    /// <summary>The few numbers that head a report. One with no text is left out.</summary>
    public virtual IEnumerable<(string Label, string Text)> Figures => [];

    public virtual Claim Claim => Doubt is null ? StatedClaim : Claim.Unconfirmed(Doubt);

    /// <summary>Every row, for the end of a report.</summary>
    public virtual Grid? Grid => null;

    /// <summary>What the model takes for granted, in so far as it bears on these rows.</summary>
    public virtual IEnumerable<string?> Assumptions => [];

    /// <summary>How the answer was reached, for a specialist.</summary>
    public virtual string? Method => null;

    /// <summary>What was chosen for each item, by which two answers are compared.</summary>
    public virtual IEnumerable<(string Item, string Choice)> Choices => [];

    public Asked Asked => rows.Asked;

    /// <summary>Null where the rows are not of one solve.</summary>
    public virtual StepMap? Map => null;

    public IEnumerable<Picture> Pictures => Map is not { } map ? Charts : Charts.Append(
        new(PictureKind.Map, "How the answer follows from the data", canvas => MapPicture.Draw(canvas, map))
        {
            IsDefault = false,
            IsOfMethod = true,
        });

    /// <summary>Why the rows are not the whole of a result as it was solved, if they are not.</summary>
    public string? Doubt { get; private set; }

    protected ResultTable Rows => rows;

    /// <summary>The budget and the other limits, unless the totals are out of date.</summary>
    protected List<LimitUse> Uses => Doubt is null ? LimitUse.Of(rows) : [];

    /// <summary>What Status, Bound and Gap say.</summary>
    protected abstract Claim StatedClaim { get; }

    protected virtual IEnumerable<Picture> Charts => [];

    /// <summary>The body of a report, between the proof and the assumptions.</summary>
    public virtual IEnumerable<Section?> Sections() => [.. Charts.Select(Section.Of), Outlook()];

    /// <summary>Answers of this kind in one picture, where that tells more than bars of their totals.</summary>
    public virtual Picture? Overlay(IReadOnlyList<(string Label, Answer Answer)> all) => null;

    /// <inheritdoc cref="LimitSection.Of"/>
    protected Section? Limits(IReadOnlyList<Func<LimitUse, double>>? steps) =>
        Doubt is null ? LimitSection.Of(rows, Uses, steps) : null;

    /// <summary>What more of the resource would buy.</summary>
    protected virtual Section? Outlook() => null;

    protected string Money(double? amount) => rows.Money(amount);

    /// <summary>Marks a sentence whose figures are the rows' own totals, if those no longer hold.</summary>
    protected string AsStated(string sentence) => Doubt is null ? sentence : $"Out of date: {sentence}";

    /// <summary>Notes and warns that the rows were filtered or edited, after which nothing counts as proved.</summary>
    protected void Distrust(string finding)
    {
        Doubt = $"{finding}, so the rows were filtered or edited after the solve.";
        rows.Table.Warn($"{Doubt} They are shown with no proof. Solve again to bring them up to date.");
    }
}

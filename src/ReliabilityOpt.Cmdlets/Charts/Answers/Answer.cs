using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <param name="CellAt">From the index of a row.</param>
internal sealed record GridColumn(string Heading, Func<int, string> CellAt, bool IsText = false)
{
    /// <summary>How many levels deep a row lies in a tree.</summary>
    public Func<int, int>? DepthAt { get; init; }

    /// <summary>The same cells, for a table whose lines are not the rows in their order.</summary>
    public GridColumn Through(Func<int, int> rowOf) => this with { CellAt = line => CellAt(rowOf(line)) };
}

/// <summary>A table of a report.</summary>
/// <param name="Columns">Null ones are left out.</param>
internal sealed record Grid(int Rows, params GridColumn?[] Columns);

/// <summary>What more of the resource would buy.</summary>
internal sealed record Outlook(string Heading, string Text, Grid? Grid = null);

/// <summary>A result as a reader is to see it. <see cref="Answers"/> picks the class for each kind.</summary>
internal abstract class Answer(ResultTable rows)
{
    public abstract string Title { get; }

    /// <summary>The answer, with no claim on how good it is.</summary>
    public abstract string Sentence { get; }

    /// <summary>The few numbers that head a report. One with no text is left out.</summary>
    public virtual IEnumerable<(string Label, string Text)> Figures => [];

    public virtual Claim Claim => Doubt is null ? StatedClaim : Claim.Unconfirmed(Doubt);

    public virtual Grid? Grid => null;

    /// <summary>Null where the rows are not of one solve.</summary>
    public virtual StepMap? Map => null;

    public IEnumerable<Picture> Pictures => Map is not { } map ? Charts : Charts.Append(
        new(PictureKind.Map, "How the answer follows from the data", canvas => MapPicture.Draw(canvas, map))
        {
            IsDefault = false,
        });

    /// <summary>Why the rows are not the whole of a result as it was solved, if they are not.</summary>
    protected string? Doubt { get; private set; }

    protected ResultTable Rows => rows;

    /// <summary>What Status, Bound and Gap say.</summary>
    protected abstract Claim StatedClaim { get; }

    protected virtual IEnumerable<Picture> Charts => [];

    public virtual Outlook? Outlook(SolveContext context) => null;

    /// <summary>Marks a sentence whose figures are the rows' own totals, if those no longer hold.</summary>
    protected string AsStated(string sentence) => Doubt is null ? sentence : $"Out of date: {sentence}";

    /// <summary>Notes and warns that the rows were filtered or edited, after which nothing counts as proved.</summary>
    protected void Distrust(string finding)
    {
        Doubt = $"{finding}, so the rows were filtered or edited after the solve.";
        rows.Table.Warn($"{Doubt} They are shown with no proof. Solve again to bring them up to date.");
    }
}

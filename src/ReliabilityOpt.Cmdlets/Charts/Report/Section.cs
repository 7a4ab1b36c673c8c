namespace ReliabilityOpt.Cmdlets.Charts;

/// <param name="CellAt">From the index of a row.</param>
internal sealed record GridColumn(string Heading, Func<int, string> CellAt, bool IsText = false)
{
    /// <summary>How many levels deep a row lies in a tree.</summary>
    public Func<int, int>? DepthAt { get; init; }

    /// <summary>What stands under the last row, such as a total.</summary>
    public string? Foot { get; init; }

    /// <summary>Whether a phone leaves it out, to make room for the others.</summary>
    public bool IsMinor { get; init; }

    /// <summary>The same cells, for a table whose lines are not the rows in their order.</summary>
    public GridColumn Through(Func<int, int> rowOf) => this with { CellAt = line => CellAt(rowOf(line)) };
}

/// <summary>A table of a report.</summary>
/// <param name="Columns">Null ones are left out.</param>
internal sealed record Grid(int Rows, params GridColumn?[] Columns);

/// <summary>A part of a report: a heading, then its text, picture, table and note, in that order.</summary>
internal sealed record Section(string Heading, string Text = "", Grid? Grid = null)
{
    public Picture? Picture { get; init; }

    /// <summary>Small print.</summary>
    public string? Note { get; init; }

    public static Section Of(Picture picture) => new(picture.Title) { Picture = picture };
}

using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Output;

/// <summary>What the reader makes of each column of a table, whichever cmdlet it is meant for.</summary>
internal sealed class ColumnRoles
{
    private readonly Line[] lines;

    public ColumnRoles(Table table)
    {
        _ = new NotationColumns(table);
        BlockWarnings.ExplainUnmodelled(table);
        lines = [.. table.Raw.Headers.Select((header, index) => LineOf(table, header, index))];
    }

    private enum Use
    {
        Read,
        Harmless,
        Ignored,
        Unread,
    }

    /// <summary>A line for each use that some column has, such as "Read: 'Stage' as Name, 'Cost'".</summary>
    public string Text => string.Join(
        Environment.NewLine,
        lines.GroupBy(line => line.Use).OrderBy(alike => alike.Key)
            .Select(alike => $"{alike.Key + ":",-10}{string.Join(", ", alike)}"));

    public Result Rows => new Result("TableColumn", lines.Length)
        .Item("Header", row => lines[row].Heading)
        .Item("Use", row => lines[row].Use.ToString())
        .Item("Role", row => lines[row].Role)
        .Item("Unit", row => lines[row].Unit);

    private static Line LineOf(Table table, Header header, int index)
    {
        if (header.Use == HeaderUse.Ignored)
        {
            return new(header.Written, Use.Ignored);
        }

        try
        {
            if (CleanRows.BindingAt(table, index) is { } bound)
            {
                header.Names(bound.Column, out string? unit);
                unit = bound.Column.Kind == ColumnKind.Text ? null : unit;
                return new(header.Written, Use.Read, bound.Column.Name, unit);
            }
        }
        catch (ProblemException) when (header.Use == HeaderUse.AsWritten && Columns.ReadWhereUsed.Any(header.Names))
        {
            // In a unit that spares don't have, such as a Demand in MW, it is another column of the same name.
        }
        catch (ProblemException error)
        {
            table.Warn($"{error.Message}");
            return new(header.Written, Use.Unread);
        }

        bool isResource = header.Use == HeaderUse.Assigned && Columns.Role(header) is null;
        return table.Account.ReadByContent(index) is { } column ? new(header.Written, Use.Read, column.Name)
            : isResource ? new(header.Written, Use.Read, header.Name, header.Unit)
            : new(header.Written, table.Account.CouldMatter(index) ? Use.Unread : Use.Harmless);
    }

    private sealed record Line(string Heading, Use Use, string? Role = null, string? Unit = null)
    {
        public override string ToString() =>
            Role is null || (Role == Heading && Unit is null) ? Cell.Quote(Heading)
            : Unit is null ? $"{Cell.Quote(Heading)} as {Role}"
            : $"{Cell.Quote(Heading)} as {Role} ({Unit})";
    }
}

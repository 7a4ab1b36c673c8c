using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Speaks up about columns that mean something to another cmdlet, and nothing to a continuous problem.</summary>
internal static class UnusedColumns
{
    public static void Check(Table table, Column[] expected)
    {
        if (!expected.Contains(Columns.Quantity) && table.Has(Columns.Quantity) && table.Rows.Where(row => row.Count(Columns.Quantity) > 1).Take(1).ToArray() is [var several])
        {
            throw ProblemException.NotSupported(
                $"{several.Label} has a Quantity above 1, but each row here is one item. Give each copy a row and a name of its own.");
        }

        // A result carries along columns that were reported on the way in.
        string[] unused = table.IsResult ? [] : [.. table.Raw.Headers
            .Where(header => !expected.Any(column => header.Names(column, out _) >= 0))
            .Where(header => Columns.Find(header) is { } column && column != Columns.Quantity && table.HasValues(column))
            .Select(header => header.Text)];
        if (unused.Length > 0)
        {
            table.Warn($"This problem does not use the column{(unused.Length > 1 ? "s" : "")} {Prose.Names(unused)}, which the result only carries along.");
        }
    }
}

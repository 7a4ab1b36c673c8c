using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Refuses a column that gives, row by row, the unit or currency of another. Ignored, it would rescale the answer.</summary>
internal static class Qualifiers
{
    /// <param name="read">The columns that the reader uses.</param>
    public static void Check(Table table, List<Binding> read)
    {
        var headers = table.Raw.Headers;
        for (int index = 0; index < headers.Count && !table.IsResult; index++)
        {
            var (heading, key) = (headers[index].Text, headers[index].Key);
            bool namesUnits = key is "uom" or "unitofmeasure" || key.EndsWith("unit", StringComparison.Ordinal) || key.EndsWith("units", StringComparison.Ordinal);
            if (!(namesUnits || key is "currency" or "ccy") || table.Sample(index) is not [_, ..] cells)
            {
                continue;
            }

            if (read.Exists(bound => bound.Column.Measures == "money") && cells.TrueForAll(Currency.Is) && cells.Find(other => !Currency.Agree(cells[0], other)) is { } odd)
            {
                throw ProblemException.InvalidInput($"The column '{heading}' names both {cells[0]} and {odd}. Convert all costs to one currency, and remove that column.");
            }

            if (read.Find(bound => bound.Column != Columns.MissionTime && Rescales(cells, bound)) is { } scaled && !read.Exists(bound => bound.Column != Columns.MissionTime && Fits(cells, bound)))
            {
                throw ProblemException.InvalidInput(
                    $"The column '{heading}' seems to give the unit of '{scaled.Heading}'. Put the unit in that heading, or after each number as in '5 {cells[0]}', and remove the column.");
            }
        }
    }

    private static bool Rescales(List<string> cells, Binding bound) =>
        (bound.Column.Units == Units.Time || bound.Column.Units == Units.Rate) && cells.TrueForAll(cell => bound.Column.Units!.Lookup(cell) is not null) && !Fits(cells, bound);

    /// <summary>Whether the cells only repeat the unit in which the column is read.</summary>
    private static bool Fits(List<string> cells, Binding bound) => cells.TrueForAll(cell => bound.Column.Units?.Lookup(cell) == bound.Sources[0].Unit);
}

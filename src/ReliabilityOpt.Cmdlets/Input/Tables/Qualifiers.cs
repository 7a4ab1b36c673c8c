using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Refuses units that would rescale the answer unseen: those that clash, and those given row by row.</summary>
internal static class Qualifiers
{
    /// <param name="read">The columns that the reader uses.</param>
    public static void Check(Table table, List<Binding> read)
    {
        var headers = table.Raw.Headers;
        for (int index = 0; index < headers.Count && !table.IsResult; index++)
        {
            if (NamesUnits(headers[index].Key) && table.Sample(index) is [_, ..] cells)
            {
                CheckCurrencies(headers[index], cells, read);
                CheckUnits(headers[index], cells, read.FindAll(bound => bound.Column != Columns.MissionTime));
            }
        }

        var inOwnUnits = read.Where(bound =>
            bound is { Column: { Measures: not null, Units: null }, WrittenUnit: not null });
        foreach (var alike in inOwnUnits.GroupBy(bound => bound.Column.Measures))
        {
            var first = alike.First();
            if (alike.FirstOrDefault(bound => !Currency.Agree(bound.WrittenUnit!, first.WrittenUnit!)) is { } odd)
            {
                throw ProblemException.InvalidInput(
                    $"The columns '{first.Heading}' and '{odd.Heading}' are in different units. Convert them to one.");
            }
        }
    }

    /// <summary>Whether the cells only repeat the unit in which the column is read.</summary>
    public static bool RepeatUnit(List<string> cells, Binding bound) =>
        cells.TrueForAll(cell => bound.Column.Units?.Lookup(cell) == bound.Sources[0].Unit);

    private static bool NamesUnits(string key) =>
        key is "uom" or "unitofmeasure" or "currency" or "ccy"
        || key.EndsWith("unit", StringComparison.Ordinal)
        || key.EndsWith("units", StringComparison.Ordinal);

    private static void CheckCurrencies(Header header, List<string> cells, List<Binding> read)
    {
        if (read.Exists(bound => bound.Column.Measures == "money") && cells.TrueForAll(Currency.Is)
            && cells.Find(other => !Currency.Agree(cells[0], other)) is { } odd)
        {
            const string Fix = "Convert all costs to one currency, and remove that column.";
            throw ProblemException.InvalidInput(
                $"The column '{header.Written}' names both {cells[0]} and {odd}. {Fix}");
        }
    }

    private static void CheckUnits(Header header, List<string> cells, List<Binding> read)
    {
        bool AreUnitsOf(Binding bound) =>
            (bound.Column.Units == Units.Time || bound.Column.Units == Units.Rate)
            && cells.TrueForAll(cell => bound.Column.Units!.Lookup(cell) is not null);

        if (read.Find(AreUnitsOf) is { } scaled && !read.Exists(bound => RepeatUnit(cells, bound)))
        {
            string fix =
                $"Put the unit in that heading, or after each number as in '5 {cells[0]}', and remove the column.";
            throw ProblemException.InvalidInput(
                $"The column '{header.Written}' seems to give the unit of '{scaled.Heading}'. {fix}");
        }
    }
}

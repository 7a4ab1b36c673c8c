using ReliabilityOpt.Cmdlets.Output;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>The rows of one solve among several, and what to call it.</summary>
internal sealed record Scenario(string Label, int[] Rows)
{
    /// <summary>The column in which users name their scenarios.</summary>
    public const string Column = "Scenario";

    private const int MostToldApartByTerms = 200;

    public int First => Rows[0];

    /// <summary>Tells the solves apart by their question and totals, in the order in which they came.</summary>
    public static Scenario[] In(ResultTable rows, Quantity given, Quantity achieved)
    {
        string?[] questions = rows.Texts(Question.Column.Name), labels = rows.Texts(Column);
        bool areSummaries = rows.Texts(Result.KindColumn)[0]?.EndsWith("Summary", StringComparison.Ordinal)
            ?? !(rows.Has("Units") || rows.Has("Position") || rows.Has("Effort"));
        int[][] solves =
        [
            .. rows.Rows.GroupBy(row => (given.At(row), achieved.At(row), questions[row], areSummaries ? row : 0))
                .SelectMany(alike => ByLabel([.. alike])),
        ];
        if (solves.Length == 1)
        {
            return [new("", solves[0])];
        }

        string[] names = Distinct(solves.Select(solve => labels[solve[0]]))
            ?? Distinct(DifferingTerms(rows, solves))
            ?? Distinct(solves.Select(solve => given.At(solve[0]) is null ? null
                : $"{Words.Capital(given.Name)} {given.TextAt(solve[0])}"))
            ?? [.. solves.Select((solve, place) => $"{labels[solve[0]] ?? Column} {Words.Number(place + 1)}")];
        return [.. solves.Select((solve, place) => new Scenario(names[place], solve))];

        // A Scenario column may also be the user's note on each row of one solve. Its items then come only once.
        IEnumerable<int[]> ByLabel(int[] alike)
        {
            int[][] parts = [.. alike.GroupBy(row => labels[row]).Select(part => part.ToArray())];
            IEnumerable<string> Items(int[] part) => part.Select(row => rows.Names[row]);
            return parts.Length > 1 && Array.TrueForAll(parts, part => Items(part).SequenceEqual(Items(parts[0])))
                && Array.TrueForAll(parts, part => part.Length > 1 || !rows.HasValues("Option"))
                    ? parts
                    : [alike];
        }
    }

    /// <summary>Null unless each has a name of its own.</summary>
    private static string[]? Distinct(IEnumerable<string?> names) =>
        names.ToArray() is [_, ..] all && all.OfType<string>().Distinct().Count() == all.Length
            ? [.. all.OfType<string>()]
            : null;

    /// <summary>Such as "Budget €40,000": for each solve, the parameters that are not the same in all.</summary>
    private static IEnumerable<string?> DifferingTerms(ResultTable rows, int[][] solves)
    {
        var terms = solves.Length > MostToldApartByTerms ? []
            : solves.Select(solve => new Asked(rows, solve[0]).Terms.ToArray()).ToList();
        bool areAlike = terms.TrueForAll(own => own.SequenceEqual(terms[0]));
        return areAlike ? [] : terms.Select((own, place) =>
            own.Where(term => !terms.TrueForAll(others => others.Contains(term))).ToList() is [_, ..] differing
                ? string.Join(
                    ", ", differing.Select(term => term.Text == "yes" ? term.Label : $"{term.Label} {term.Text}"))
                : $"{Column} {Words.Number(place + 1)}");
    }
}

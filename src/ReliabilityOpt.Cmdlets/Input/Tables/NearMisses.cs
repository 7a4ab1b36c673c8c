using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Finds headings that were probably meant as a known column, and whose loss would change the answer.</summary>
/// <remarks>A heading counts only if its cells look like that column's, so a Unit column full of 'each' stays a note.</remarks>
internal static class NearMisses
{
    private const int ShortestTypo = 4;
    private const int ShortestDoubleTypo = 9;
    private const int CellsSampled = 200;

    private static readonly string[] StructureWords = ["series", "parallel", "koutofn", "standby", "coldstandby"];

    public static void Check(Table table, Column[] expected)
    {
        var headers = table.Raw.Headers;
        for (int index = 0; index < headers.Count; index++)
        {
            var header = headers[index];
            if (table.Bindings.Any(bound => bound.Sources.Any(source => source.Index == index)))
            {
                continue;
            }

            var meant = expected.Where(column => Resembles(header, column) && Suits(table, index, column)).ToList();

            // A result carries along notes that were accepted on the way in.
            if (meant.Exists(column => !table.Has(column)) && !table.IsResult)
            {
                throw ProblemException.InvalidInput(
                    $"The column '{header.Text}' is not known. {Advice(meant)} Ignoring it could change the answer, so correct its name or, if it is only a note, call it '{header.Text} note'.");
            }

            if (meant.Exists(column => !table.Has(column) || (!table.IsResult && IsMisspelt(header, column))))
            {
                WarnUnused(table, header, meant);
            }
            else if (!table.IsResult && expected.Where(column => MayBeLongerName(table, index, column)).ToList() is [_, ..] extended)
            {
                WarnUnused(table, header, extended);
            }
        }
    }

    /// <summary>A sentence to add to the message for a missing column.</summary>
    public static string? Suggestion(Table table, Column[] wanted) =>
        (from column in wanted
         from header in table.Raw.Headers
         where Resembles(header, column) || (column.Keys[0].Length >= ShortestTypo && header.Key.Contains(column.Keys[0]) && Columns.Find(header) is null)
         select $" Did you mean {column.Name} where it says '{header.Text}'?").FirstOrDefault();

    private static string Advice(List<Column> meant) => $"Did you mean {Prose.Either([.. meant.Select(column => column.Name)])}?";

    private static void WarnUnused(Table table, Header header, List<Column> meant) =>
        table.Warn($"The column '{header.Text}' is not known, and is not used. {Advice(meant)}");

    /// <summary>'Max net output' may be the Max, but 'Max voltage' is a note, so these are not refused.</summary>
    private static bool MayBeLongerName(Table table, int index, Column column)
    {
        var header = table.Raw.Headers[index];
        return header.Extends(column) && !header.Text.EndsWith("note", StringComparison.OrdinalIgnoreCase)
            && !table.Has(column) && Columns.Find(header) is null && Suits(table, index, column);
    }

    private static bool Resembles(Header header, Column column) =>
        IsMisspelt(header, column) || column.MistakenAs.Any(name => Header.KeyOf(name) == header.Key);

    private static bool IsMisspelt(Header header, Column column)
    {
        string key = column.Keys[0];
        int allowed = key.Length >= ShortestDoubleTypo ? 2 : 1;
        return (key.Length >= ShortestTypo || header.Key == string.Concat(key.Take(1).Concat(key.Skip(1).Reverse())))
            && key != header.Key
            && Math.Abs(key.Length - header.Key.Length) <= allowed
            && Distance(header.Key, key) <= allowed
            && Columns.Find(header) is null;
    }

    private static bool Suits(Table table, int index, Column column)
    {
        var texts = table.Raw.Rows.Select(row => Cell.Text(row[index])).OfType<string>().Take(CellsSampled).ToList();
        Func<string, bool> suits =
            column == Columns.Structure ? text => StructureWords.Contains(Header.KeyOf(text))
            : column == Columns.CostModel ? text => Header.KeyOf(text) is "inverse" or "exponential"
            : column == Columns.Parent ? new HashSet<string?>(table.Rows.Select(row => Cell.Text(row.Raw(Columns.Name))), StringComparer.OrdinalIgnoreCase).Contains
            : column.Kind == ColumnKind.Text && column != Columns.Level ? _ => true
            : Cell.IsNumber;
        return texts.Count(suits) * 2 > texts.Count;
    }

    /// <summary>The fewest insertions, deletions, replacements and swaps of neighbours.</summary>
    private static int Distance(string first, string second)
    {
        var edits = new int[first.Length + 1, second.Length + 1];
        for (int i = 0; i <= first.Length; i++)
        {
            for (int j = 0; j <= second.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0 ? i + j
                    : Math.Min(Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, edits[i - 1, j - 1] + (first[i - 1] == second[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && first[i - 1] == second[j - 2] && first[i - 2] == second[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[first.Length, second.Length];
    }
}

using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Finds headings that were probably meant as a known column, and whose loss would change the answer.</summary>
/// <remarks>A heading counts only if its cells look like that column's, so a Unit column full of 'each' stays a note.</remarks>
internal static class NearMisses
{
    private const int ShortestTypo = 4;
    private const int ShortestDoubleTypo = 9;
    private const int MostNamed = 20;

    /// <summary>Each is a letter away from MTBF or MTTF, and means something else.</summary>
    private static readonly string[] RepairTimes = ["mttr", "mtbr", "mtbm", "mtbo"];

    public static void Check(Table table, Column[] expected)
    {
        var headers = table.Raw.Headers;
        var refused = new List<(string Heading, string Advice)>();
        for (int index = 0; index < headers.Count; index++)
        {
            var header = headers[index];
            if (table.Bindings.Any(bound => bound.Sources.Any(source => source.Index == index)))
            {
                continue;
            }

            if (RepairTimes.Contains(header.Key))
            {
                if (!table.IsResult && expected.Contains(Columns.Mtbf))
                {
                    table.Warn($"The column '{header.Text}' is not used: the models have no repair or maintenance during the mission.");
                }

                continue;
            }

            var meant = expected.Where(column => Resembles(header, column) && Suits(table, index, column)).ToList();

            // A result carries along notes that were accepted on the way in.
            if (meant.Exists(column => !table.Has(column)) && !table.IsResult)
            {
                refused.Add((header.Text, Advice(meant)));
            }
            else if (meant.Exists(column => !table.Has(column) || (!table.IsResult && IsMisspelt(header, column))))
            {
                WarnUnused(table, header, meant);
            }
            else if (!table.IsResult && expected.Where(column => MayBeLongerName(table, index, column)).ToList() is [_, ..] extended)
            {
                WarnUnused(table, header, extended);
            }
            else if (!table.IsResult && !IsNote(header) && expected.Contains(Columns.Structure) && Suits(table, index, Columns.Structure))
            {
                table.Warn($"The column '{header.Text}' seems to say how units back each other up, but only Structure, Required and Units are read for that.");
            }
            else if (!table.IsResult && expected.Contains(Columns.Parent) && !table.Has(Columns.Parent) && !table.Has(Columns.Level) && LaysOutTree(table, index))
            {
                table.Warn($"The column '{header.Text}' seems to lay out a tree, and is not used. Give the parent's Name in a column called Parent, or outline numbers in one called Level.");
            }
        }

        if (refused is [var (first, _), ..])
        {
            string slips = string.Join(" ", refused.Take(MostNamed).Select(slip => $"The column '{slip.Heading}' is not known. {slip.Advice}"));
            throw ProblemException.InvalidInput($"{slips} Ignoring a column could change the answer, so correct its name or, if it is only a note, call it '{first} note'.");
        }
    }

    /// <summary>A sentence to add to the message for a missing column.</summary>
    public static string? Suggestion(Table table, Column[] wanted) =>
        (from column in wanted
         from header in table.Raw.Headers
         where Resembles(header, column) || (column.Keys[0].Length >= ShortestTypo && header.Key.Contains(column.Keys[0]) && Columns.Find(header) is null)
         select $" Did you mean {column.Name} where it says {Cell.Quote(header.Text)}?").FirstOrDefault();

    private static string Advice(List<Column> meant) => $"Did you mean {Prose.Either([.. meant.Select(column => column.Name)])}?";

    private static void WarnUnused(Table table, Header header, List<Column> meant) =>
        table.Warn($"The column '{header.Text}' is not known, and is not used. {Advice(meant)}");

    /// <summary>'Max net output' may be the Max, but 'Max voltage' is a note, so these are not refused.</summary>
    private static bool MayBeLongerName(Table table, int index, Column column)
    {
        var header = table.Raw.Headers[index];
        return header.Extends(column) && !IsNote(header)
            && !table.Has(column) && Columns.Find(header) is null && Suits(table, index, column);
    }

    private static bool LaysOutTree(Table table, int index) => table.Raw.Headers[index].Key switch
    {
        "parentid" or "parentno" or "parentnumber" => table.Sample(index).Count > 0,
        "wbs" or "outline" or "outlinenumber" => table.Sample(index) is var codes && codes.Zip(codes.Skip(1), (code, next) => next.StartsWith($"{code}.", StringComparison.Ordinal)).Contains(true),
        _ => false,
    };

    private static bool IsNote(Header header) => header.Text.EndsWith("note", StringComparison.OrdinalIgnoreCase);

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
        var texts = table.Sample(index);
        Func<string, bool> suits =
            column == Columns.Structure ? text => StructureWords.LooksLikeOne(text) || (Header.KeyOf(text) == "active" && texts.Exists(StructureWords.LooksLikeOne))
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

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>
/// Finds the column that a heading may have been meant as. It only words advice: no answer rests on it.
/// </summary>
internal static class Spelling
{
    private const int ShortestTypo = 4;
    private const int ShortestDoubleTypo = 9;
    private const int ShortestPart = 3;

    /// <summary>The column whose name the heading misspells, or else holds as 'PMax MW' holds Max.</summary>
    public static Column? Meant(Header header, IReadOnlyCollection<Column> columns) =>
        Columns.Find(header) is not null ? null
        : columns.FirstOrDefault(column => IsMisspelt(header, column))
            ?? columns.Where(column => Holds(header, column.Keys[0]))
                .OrderByDescending(column => column.Keys[0].Length)
                .FirstOrDefault();

    public static bool IsMisspelt(Header header, Column column)
    {
        string key = column.Keys[0];
        int allowed = key.Length >= ShortestDoubleTypo ? 2 : 1;
        return key.Length >= ShortestTypo
            && Math.Abs(key.Length - header.Key.Length) <= allowed
            && Distance(header.Key, key) <= allowed
            && header.Key is not ("mttr" or "mtbr" or "mtbm" or "mtbo");
    }

    private static bool Holds(Header header, string key) =>
        key.Length > ShortestPart ? header.Key.Contains(key) : key.Length == ShortestPart && header.Words.Contains(key);

    /// <summary>The Damerau–Levenshtein distance: the fewest insertions, deletions, replacements and swaps.</summary>
    private static int Distance(string first, string second)
    {
        var edits = new int[first.Length + 1, second.Length + 1];
        for (int i = 0; i <= first.Length; i++)
        {
            for (int j = 0; j <= second.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                int replaced = edits[i - 1, j - 1] + (first[i - 1] == second[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, replaced);
                if (i > 1 && j > 1 && first[i - 1] == second[j - 2] && first[i - 2] == second[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[first.Length, second.Length];
    }
}

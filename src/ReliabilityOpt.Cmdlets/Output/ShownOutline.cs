namespace ReliabilityOpt.Cmdlets.Output;

/// <summary>Indents the rows of a tree as a view prints them, in whatever order they come.</summary>
/// <remarks>
/// Rows keep the input's order, and users sort and filter them. So a block is indented only where that puts it under
/// its parent. Elsewhere it stands at the margin as "Parent / Block".
/// </remarks>
internal sealed class ShownOutline
{
    private const int DeepestIndent = 6;

    /// <summary>The block last shown at each indentation, from the margin inward.</summary>
    private readonly List<(string Name, int Depth)> open = [];

    /// <param name="depth">In the tree, from 0.</param>
    /// <param name="label">The text to show for the block.</param>
    public string Next(string name, string? parent, int depth, string label, int width)
    {
        // A shared block stands under its first parent.
        int LevelUnder(string? above) => open.IndexOf((above ?? "", depth - 1)) + 1;
        int level = depth == 0 ? 0 : LevelUnder(parent);
        if (level == 0 && Input.Outline.NamesIn(parent ?? "") is [var first, _, ..] && (level = LevelUnder(first)) > 0)
        {
            label += " (shared)";
        }

        level = level > DeepestIndent ? 0 : level;
        open.RemoveRange(level, open.Count - level);
        open.Add((name, depth));
        string text = level == 0 && depth > 0 ? $"{parent} / {label}" : label;
        return string.Join("\n", Wrap(text, width - (2 * level)).Select(line => new string(' ', 2 * level) + line));
    }

    /// <summary>PowerShell would start each further line at the margin.</summary>
    private static IEnumerable<string> Wrap(string text, int width)
    {
        while (text.Length > width && width > 0)
        {
            int end = text.LastIndexOf(' ', width) is > 0 and var space ? space : width;
            yield return text[..end];
            text = text[end..].TrimStart();
        }

        yield return text;
    }
}

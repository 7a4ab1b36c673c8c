using System.Text;
using ReliabilityOpt.Core.Blocks;

namespace ReliabilityOpt.Core.Redundancy.Frontier;

/// <summary>A design of catalogue parts on one line: <c>Pump x2; Valve (Gate) x1 + (Ball) x2</c>.</summary>
internal static class DesignText
{
    /// <summary>About how many characters a design of that system takes.</summary>
    public static long Length(BlockSystem system) =>
        system.Leaves.Sum(leaf => (long)leaf.Name.Length + " x99; ".Length + leaf.Parts.Max(part => part.Option?.Length + " ()".Length ?? 0));

    public static string Of(Design design)
    {
        var text = new StringBuilder();
        foreach (var leaf in design.System.Leaves)
        {
            text.Append(text.Length > 0 ? "; " : "").Append(leaf.Name);
            var fittings = design[leaf].Count > 1 ? [.. design[leaf].OrderBy(fitting => fitting.Part.Option, StringComparer.Ordinal)] : design[leaf];
            for (int i = 0; i < fittings.Count; i++)
            {
                text.Append(i > 0 ? " +" : "");
                if (fittings[i].Part.Option is { } option)
                {
                    text.Append(" (").Append(option).Append(')');
                }

                text.Append(" x").Append(fittings[i].Units);
            }
        }

        return text.ToString();
    }
}

using System.Globalization;
using System.Text;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>The trains and fitted leaves, on one line: Pump x2; Valve (Gate) x1 + (Ball) x2; Fan x3 at 41.5.</summary>
internal static class DesignText
{
    /// <summary>About how many characters a design of that system takes.</summary>
    public static long Length(BlockSystem system) => system.Leaves.Sum(leaf =>
        (long)system.LabelOf(leaf).Length + " x99; ".Length + leaf.Parts.Max(part => part.Option?.Length + 3 ?? 0));

    public static string Of(SystemDesign design)
    {
        var text = new StringBuilder();
        foreach (var leaf in design.System.Blocks.Where(block => design[block].Count > 0 || block.Train is not null))
        {
            text.Append(text.Length > 0 ? "; " : "").Append(design.System.LabelOf(leaf));
            if (leaf.Train is not null)
            {
                text.Append(" x").Append(design.CountOf(leaf));
            }

            var fittings = design[leaf].Count == 1 ? design[leaf]
                : [.. design[leaf].OrderBy(fitting => fitting.Part.Option, StringComparer.Ordinal)];
            for (int i = 0; i < fittings.Count; i++)
            {
                text.Append(i > 0 ? " +" : "");
                if (fittings[i].Part.Option is { } option)
                {
                    text.Append(" (").Append(option).Append(')');
                }

                text.Append(" x").Append(fittings[i].Units);
                if (fittings[i].Part.Curve is not null)
                {
                    text.Append(" at ").Append(fittings[i].CurveCost.ToString("G7", CultureInfo.InvariantCulture));
                }
            }
        }

        return text.ToString();
    }
}

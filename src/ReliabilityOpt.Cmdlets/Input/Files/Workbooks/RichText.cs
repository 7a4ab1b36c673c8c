using System.Text;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The text of a cell whose runs have fonts of their own. Raised runs become Unicode superscripts.</summary>
internal sealed class RichText
{
    private readonly bool hasStruckRun;
    private readonly bool usesCellFont;

    /// <param name="runs">A run with no font has that of its cell.</param>
    public RichText(IReadOnlyList<(string Text, CellFont? Font)> runs)
    {
        var text = new StringBuilder();
        foreach (var (run, font) in runs)
        {
            text.Append(font is { IsRaised: true } ? Superscripts.Raise(run) : run);
            hasStruckRun |= font is { IsStruck: true } && !Cell.IsBlank(run);
            usesCellFont |= font is null && !Cell.IsBlank(run);
        }

        Text = text.ToString();
    }

    public string Text { get; }

    /// <summary>Whether any of the text is struck out, in a cell with that font.</summary>
    public bool IsStruck(CellFont cellFont) => hasStruckRun || (usesCellFont && cellFont.IsStruck);
}

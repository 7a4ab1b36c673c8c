using System.Globalization;

namespace ReliabilityOpt.Core;

/// <summary>What an error or a warning has to report. The caller words it, and adds what its user can do.</summary>
/// <remarks>Each family of solvers lists its own kinds of fact in one file, such as Design/DesignFacts.cs.</remarks>
internal abstract record Fact;

/// <summary>A fact that is already in words, because they are the same for every caller.</summary>
internal sealed record Statement(string Text) : Fact
{
    /// <summary>Numbers are formatted in the invariant culture, so that they can be pasted into a command.</summary>
    public static Statement Of(FormattableString text) => new(text.ToString(CultureInfo.InvariantCulture));

    public override string ToString() => Text;
}

using System.Text.RegularExpressions;
using ReliabilityOpt.Cmdlets.Input;

namespace ReliabilityOpt.Cmdlets.Output;

/// <summary>What a solver was asked, which its result carries in one cell so that a report can state it.</summary>
/// <remarks>
/// The cell reads "Budget=80000; Limit Weight=50 kg; MissionTime=8760; Upgrade; Currency=€".
/// Numbers are as the solver read them: with a decimal point, and times in hours. No solver takes a figure from it.
/// </remarks>
/// <param name="entries">A switch has an empty value.</param>
internal sealed class Question(IReadOnlyList<(string Name, string Value)> entries)
{
    public const string Currency = "Currency", LimitPrefix = "Limit ";

    public static readonly Column Column = new("ResultQuestion", ColumnKind.Text);

    private static readonly Regex Reserved = new(@"[%;=\x00-\x1F]"), Escaped = new("%[0-7][0-9A-F]");

    public IReadOnlyList<(string Name, string Value)> Entries => entries;

    /// <summary>Null if the parameter was not given.</summary>
    public string? this[string name] => entries.FirstOrDefault(entry => entry.Name == name).Value;

    /// <summary>The question in a row of a result. Null if the table has no such column.</summary>
    public static Question? Of(Table table, int row = 0)
    {
        if (table.IndexOf(Column) is not { } place)
        {
            return null;
        }

        var pairs = (Cell.Text(table.Raw.Rows[row][place])?.Split(';') ?? []).Select(part => part.Split('='));
        return new([.. pairs.Select(pair => (Unescape(pair[0]), pair.Length > 1 ? Unescape(pair[1]) : ""))]);
    }

    public override string ToString() => string.Join("; ", entries.Select(entry =>
        entry.Value.Length > 0 ? $"{Escape(entry.Name)}={Escape(entry.Value)}" : Escape(entry.Name)));

    private static string Escape(string text) => Reserved.Replace(text, match => Uri.HexEscape(match.Value[0]));

    private static string Unescape(string text) =>
        Escaped.Replace(text.Trim(), match => Uri.UnescapeDataString(match.Value));
}

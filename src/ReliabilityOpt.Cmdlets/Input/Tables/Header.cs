using System.Text.RegularExpressions;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>A column's heading, split into a name to match on and a unit.</summary>
internal sealed class Header
{
    private const int LongestName = 200;

    private static readonly Regex Bracketed = new(@"^(?<name>[^(\[]+)[(\[](?<unit>.*)[)\]][\s*:]*\z", RegexOptions.Singleline);

    private readonly string name;

    public Header(string text)
    {
        Text = text;
        text = Superscripts.WithoutFootnotes(FullWidth.Narrow(text));
        var match = text.Length > LongestName ? Match.Empty : Bracketed.Match(text);
        name = match.Success ? match.Groups["name"].Value : text;
        Unit = match.Success ? Cell.Text(match.Groups["unit"].Value) : null;
        Key = KeyOf(name);
    }

    public string Text { get; }

    /// <summary>What stands in brackets after the name.</summary>
    public string? Unit { get; }

    /// <summary>The name without its bracketed unit, case, spaces or underscores.</summary>
    public string Key { get; }

    public static string KeyOf(string text)
    {
        var kept = new char[text.Length];
        int length = 0;
        foreach (char character in text)
        {
            if (!IsSeparator(character) && character is not ('*' or '\uFEFF' or '\u200B'))
            {
                kept[length++] = Fold(character);
            }
        }

        return new(kept, 0, length);
    }

    /// <summary>Lower case, with the Turkish forms of i made plain: tr-TR turns Reliability into RELİABİLİTY.</summary>
    public static char Fold(char character) => character is 'İ' or 'ı' ? 'i' : char.ToLowerInvariant(FullWidth.Narrow(character));

    /// <summary>The place among the column's names of the one that this heading has, or −1.</summary>
    /// <param name="writtenUnit">From brackets, or from a known unit after the name, as in 'MTBF hours'.</param>
    public int Names(Column column, out string? writtenUnit)
    {
        writtenUnit = Unit;
        int place = Array.IndexOf(column.Keys, Key);
        if (place >= 0 || Unit is not null || column.Kind == ColumnKind.Text || name.Length > LongestName || !StartsWithAny(column.Keys))
        {
            return place;
        }

        foreach (int split in WordEnds())
        {
            if ((place = Array.IndexOf(column.Keys, KeyOf(name[..split]))) >= 0)
            {
                string rest = name[split..].Trim(' ', '_', '-', ',');
                rest = rest.StartsWith("in ", StringComparison.OrdinalIgnoreCase) ? rest[3..] : rest;
                if (column.Units is null ? NumberSource.IsOwnUnit(rest) : column.Units != Units.None && column.Units.Lookup(rest) is not null)
                {
                    writtenUnit = rest;
                    return place;
                }
            }
        }

        return -1;
    }

    /// <summary>Whether the heading is one of the column's names and then more, as 'Max net output' is for Max.</summary>
    public bool Extends(Column column) =>
        name.Length <= LongestName && StartsWithAny(column.Keys) && WordEnds().Any(split => column.Keys.Contains(KeyOf(name[..split])));

    private IEnumerable<int> WordEnds() =>
        Enumerable.Range(1, Math.Max(0, name.Length - 1)).Where(at => !char.IsLetterOrDigit(name[at]) || (char.IsUpper(name[at]) && char.IsLower(name[at - 1])));

    private bool StartsWithAny(string[] keys)
    {
        foreach (string key in keys)
        {
            if (Key.StartsWith(key, StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsSeparator(char character) => char.IsWhiteSpace(character) || character is '_' or '-' or '.';
}

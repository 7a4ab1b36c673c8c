using System.Text.RegularExpressions;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>What decides the column that a heading stands for.</summary>
internal enum HeaderUse
{
    /// <summary>Its own words.</summary>
    AsWritten,

    /// <summary>-Column, or its words before a condition such as '@ 55C'.</summary>
    Assigned,

    /// <summary>Its cells, which name the rows of a table that has no Name column.</summary>
    FoundName,

    /// <summary>It stands for none, as the user asked.</summary>
    Ignored,

    /// <summary>It stands for none, since -Column gave its role to another heading.</summary>
    Displaced,
}

/// <summary>A column's heading, split into a name to match on and a unit.</summary>
internal sealed record Header
{
    private const int LongestName = 200;

    private static readonly Regex Bracketed =
        new(@"^(?<name>[^(\[]+)[(\[](?<unit>.*)[)\]][\s*:]*\z", RegexOptions.Singleline);

    private static readonly Regex Word = new(@"\b[km](W|VA)h?\b|\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{L}+|\d+|#");

    public Header(string text)
    {
        Text = Written = text;
        text = Superscripts.WithoutFootnotes(FullWidth.Narrow(text));
        var match = text.Length > LongestName ? Match.Empty : Bracketed.Match(text);
        Name = match.Success ? match.Groups["name"].Value : text;
        Unit = match.Success ? Cell.Text(Conditions.RemoveFromUnit(match.Groups["unit"].Value)) : null;
        Key = KeyOf(Name);
    }

    /// <summary>The heading, with any unit from a row of units below it.</summary>
    public string Text { get; private init; }

    /// <summary>The heading as it stands in the user's header row.</summary>
    public string Written { get; private init; }

    /// <summary>The words before any bracketed unit, or the role that the heading was given.</summary>
    public string Name { get; private init; }

    /// <summary>What stands in brackets after the name.</summary>
    public string? Unit { get; private init; }

    /// <summary>The name without case, spaces or underscores.</summary>
    public string Key { get; private init; }

    public HeaderUse Use { get; private init; }

    /// <summary>The words of the name in lower case, split at punctuation and at a capital within a word.</summary>
    public string[] Words =>
        [.. Word.Matches(Name[..Math.Min(Name.Length, LongestName)]).Cast<Match>().Select(word => KeyOf(word.Value))];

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
    public static char Fold(char character) =>
        character is 'İ' or 'ı' ? 'i' : char.ToLowerInvariant(FullWidth.Narrow(character));

    /// <summary>The same heading, read as if it said <paramref name="role"/> and <paramref name="unit"/>.</summary>
    public Header As(string role, string? unit, HeaderUse use) =>
        this with { Name = role, Key = KeyOf(role), Unit = unit, Use = use };

    /// <summary>The same heading, standing for no column.</summary>
    public Header Unread(HeaderUse use) => As("", null, use);

    /// <summary>The heading with the unit that stands below it in a row of units.</summary>
    public Header WithUnit(string unit)
    {
        var joined = new Header($"{Text} ({unit})") { Written = Written };
        return Use == HeaderUse.AsWritten ? joined : joined.As(Name, Key.Length > 0 ? unit : null, Use);
    }

    /// <summary>The place among the column's names of the one that this heading has, or −1.</summary>
    /// <param name="writtenUnit">From brackets, or from a known unit after the name, as in 'MTBF hours'.</param>
    public int Names(Column column, out string? writtenUnit)
    {
        writtenUnit = Unit;
        int place = Key.Length == 0 ? -1 : Array.IndexOf(column.Keys, Key);
        bool mayEndInUnit = Unit is null && column.Kind != ColumnKind.Text && Name.Length <= LongestName;
        if (place >= 0 || !mayEndInUnit || !StartsWithAny(column.Keys))
        {
            return place;
        }

        foreach (int split in WordEnds())
        {
            if ((place = Array.IndexOf(column.Keys, KeyOf(Name[..split]))) >= 0 && column.Takes(Ending(split)))
            {
                writtenUnit = Ending(split);
                return place;
            }
        }

        return -1;
    }

    public bool Names(Column column) => Names(column, out _) >= 0;

    /// <summary>The name from each of its words to the end, longest first.</summary>
    public IEnumerable<string> Endings() => WordEnds().Prepend(0).Select(Ending).Where(ending => ending.Length > 0);

    private static bool IsSeparator(char character) => char.IsWhiteSpace(character) || character is '_' or '-' or '.';

    private string Ending(int start)
    {
        string rest = Name[start..].Trim(' ', '_', '-', ',');
        return rest.StartsWith("in ", StringComparison.OrdinalIgnoreCase) ? rest[3..] : rest;
    }

    private IEnumerable<int> WordEnds() =>
        Enumerable.Range(1, Math.Clamp(Name.Length - 1, 0, LongestName))
            .Where(at => !char.IsLetterOrDigit(Name[at]) || (char.IsUpper(Name[at]) && char.IsLower(Name[at - 1])));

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
}

using System.Globalization;
using System.Text.RegularExpressions;

namespace ReliabilityOpt.Cmdlets.Input;

internal enum StructureWord
{
    Series,
    Parallel,
    KOutOfN,
    Standby,
    WarmStandby,
    Network,

    /// <summary>A wire that never fails and costs nothing.</summary>
    Link,
}

/// <summary>What one cell says about redundancy, such as 2oo3, 3x50%, N+1 or cold.</summary>
/// <param name="Text">The cell as it was written.</param>
internal sealed record RedundancyNotation(string Text)
{
    private const int LongestText = 60;

    private const string Count = @"[0-9]{1,5}";

    private const string Counts =
        $@"(?<required>{Count})(?<vote>oo|outof|of)(?<units>{Count})"
        + $@"|(?<units>{Count})[x×*](?<share>[0-9]{{1,3}}([.,][0-9]+)?)%"
        + $@"|(?<multiple>[1-9])?(?<n>n)(\+(?<spares>{Count}))?"
        + $@"|(?<required>{Count})\+(?<spares>{Count})"
        + $@"|(?<required>{Count})x?duty[+/,&]?(?<spares>{Count})x?(?<standby>standby)";

    private const string Modes =
        "(standby,?)?(?<heat>cold|warm|hot)(standby|spares?)?|(?<heat>active)(parallel)?|(?<heat>parallel)"
        + "|((?<duty>duty)/?)+((?<standby>standby)/?)+|(?<standby>standby)";

    /// <summary>Counts, a mode, or both in either order, once spaces, hyphens and brackets are gone.</summary>
    private static readonly Regex Grammar = new(
        $@"^(({Counts})([,;/]?({Modes}))?|({Modes})([,;/]?({Counts}))?)(redundan(t|cy)|voting|vote)?\z",
        RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant);

    /// <summary>In 2(N+1) the spares are doubled too, so these brackets are multiplied out and not dropped.</summary>
    private static readonly Regex Product = new(
        $@"(?<![0-9])(?<multiple>[1-9])\s*[x×*]?\s*\(\s*n\s*\+\s*(?<spares>{Count})\s*\)",
        RegexOptions.CultureInvariant);

    private static readonly Regex WholeNumber = new("[0-9]+");

    private enum Form
    {
        Other,
        Vote,
        Shares,
        Sum,
    }

    public StructureWord? Mode { get; private init; }

    /// <summary>Whether the cell is one of the plain words of the Structure column.</summary>
    public bool IsKeyword { get; private init; }

    /// <summary>Null where the notation has no count, or calls it N.</summary>
    public int? Required { get; private init; }

    public bool HasCount => Required is not null || Multiple > 0;

    public bool IsBlank => Mode is null && !HasCount;

    /// <summary>The units are Multiple × N + Added.</summary>
    private int Multiple { get; init; }

    private int Added { get; init; }

    private Form Style { get; init; }

    /// <summary>Null if the text is no notation, or asks more units to work than it has.</summary>
    public static RedundancyNotation? Parse(string text)
    {
        if (text.Length > LongestText)
        {
            return null;
        }

        if (KeywordOf(text) is { } keyword)
        {
            return new(text) { Mode = keyword, IsKeyword = true };
        }

        string expanded = Product.Replace(string.Concat(text.Select(Header.Fold)), MultipliedOut);
        string bare = string.Concat(expanded.Where(letter => !IsFiller(letter)));
        if (bare is "none" or "single" or "simplex")
        {
            return new(text);
        }

        var notation = Grammar.Match(bare) is { Success: true } match ? Of(text, match) : null;
        return notation?.Required is < 1 || notation?.Required > notation?.Added ? null : notation;
    }

    /// <summary>How many units are fitted, where <paramref name="n"/> is what N stands for.</summary>
    public int UnitsFor(int n) => (int)Math.Min(((long)Multiple * n) + Added, int.MaxValue);

    /// <summary>The N that gives so many units, if there is one.</summary>
    public int? RequiredFor(int units) =>
        Multiple > 0 && units > Added && (units - Added) % Multiple == 0 ? (units - Added) / Multiple : null;

    public bool Describes(int required, int units) => (Required ?? required) == required && UnitsFor(required) == units;

    /// <summary>The notation for other counts, in the same style where that can say it.</summary>
    public string For(int required, int units)
    {
        if (Required == required && Style is Form.Vote or Form.Shares)
        {
            var numbers = WholeNumber.Matches(Text);
            if (numbers.Count > 1 && numbers[Style == Form.Vote ? 1 : 0] is var count)
            {
                return $"{Text[..count.Index]}{Cell.Text(units)}{Text[(count.Index + count.Length)..]}";
            }
        }

        string mode = Mode == StructureWord.Standby ? " standby" : "";
        return Multiple > 0 ? FormattableString.Invariant($"N+{units - required}{mode}")
            : Style == Form.Sum ? FormattableString.Invariant($"{required}+{units - required}{mode}")
            : FormattableString.Invariant($"{required}oo{units}{mode}");
    }

    private static bool IsFiller(char letter) => char.IsWhiteSpace(letter) || letter is '-' or '–' or '_' or '(' or ')';

    private static string MultipliedOut(Match product)
    {
        int Number(string name) => int.Parse(product.Groups[name].Value, CultureInfo.InvariantCulture);
        return FormattableString.Invariant($"{Number("multiple")}n+{Number("multiple") * Number("spares")}");
    }

    private static StructureWord? KeywordOf(string text) => Header.KeyOf(text) switch
    {
        "series" or "serial" => StructureWord.Series,
        "parallel" or "active" or "activeparallel" => StructureWord.Parallel,
        "koutofn" or "kofn" or "koon" or "k/n" => StructureWord.KOutOfN,
        "standby" or "coldstandby" => StructureWord.Standby,
        "network" => StructureWord.Network,
        "link" => StructureWord.Link,
        _ => null,
    };

    private static RedundancyNotation Of(string text, Match match)
    {
        var groups = match.Groups;
        int? Number(string name) =>
            groups[name].Success ? int.Parse(groups[name].Value, CultureInfo.InvariantCulture) : null;

        var worded = new RedundancyNotation(text)
        {
            Mode = groups["heat"].Value switch
            {
                "cold" => StructureWord.Standby,
                "warm" => StructureWord.WarmStandby,
                "" => groups["standby"].Success ? StructureWord.Standby : null,
                _ => StructureWord.Parallel,
            },
        };
        int duty = groups["duty"].Captures.Count;
        return (Number("required"), Number("units"), Number("spares")) switch
        {
            ({ } required, { } units, _) => worded with { Required = required, Added = units, Style = Form.Vote },
            ({ } required, _, { } spares) =>
                worded with { Required = required, Added = required + spares, Style = Form.Sum },
            (_, { } units, _) =>
                worded with { Required = Fewest(groups["share"].Value), Added = units, Style = Form.Shares },
            (_, _, var spares) when groups["n"].Success =>
                worded with { Multiple = Number("multiple") ?? 1, Added = spares ?? 0 },
            _ when duty > 0 => worded with { Required = duty, Added = duty + groups["standby"].Captures.Count },
            _ => worded,
        };
    }

    /// <summary>The fewest units of that percentage that make 100%, where 33% is a third and 16.6% a sixth.</summary>
    private static int Fewest(string percentage)
    {
        const decimal ThreeThirds = 99;
        decimal share = decimal.Parse(percentage.Replace(',', '.'), CultureInfo.InvariantCulture);
        if (share < 0.01m)
        {
            return 0;
        }

        int fewest = (int)Math.Ceiling(100 / share);
        return (fewest - 1) % 3 == 0 && (fewest - 1) * share >= ThreeThirds ? fewest - 1 : fewest;
    }
}

using System.Globalization;
using System.Text.RegularExpressions;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>A decimal mark, or the marks that some cells show between them.</summary>
[Flags]
internal enum Mark
{
    None = 0,
    Point = 1,
    Comma = 2,
    Both = Point | Comma,
}

/// <summary>What the text of one number says by itself, in any locale.</summary>
/// <param name="Numeral">The value, taking a doubtful mark as decimal.</param>
/// <param name="Mark">The decimal mark that the text shows or implies.</param>
/// <param name="IsDoubtful">The mark could also group thousands, as in 1,200.</param>
/// <param name="Symbol">A currency, percent sign or unit beside the digits.</param>
internal readonly record struct WrittenNumber(
    Numeral Numeral, Mark Mark, bool IsDoubtful, string? Symbol = null, bool SymbolLeads = false)
{
    private const int LongestText = 400;
    private const int LongDigits = 18;

    private static readonly Regex Shape = new(
        @"^(?<sign>[-+−–])?\s*(?<lead>[\p{L}\p{Sc}%]{1,4})?\s*(?<sign>[-+−–])?"
        + @"(?<body>[0-9]([0-9.,'’\s]*[0-9])?|[.,][0-9]+)\.?"
        + @"(([eE]|\s*[xX×*·⋅]\s*10\^)(?<exponent>[-+−]?[0-9]{1,4}))?"
        + @"\s*(?<tail>[\p{L}\p{Sc}%‰°/℃].*)?\z",
        RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant);

    /// <summary>Null if the trimmed text is no number.</summary>
    public static WrittenNumber? Scan(string text) =>
        ScanBare(text, 0, text.Length) ?? (text.Length > LongestText ? null : ScanDressed(text));

    /// <summary>Null unless that stretch of text is digits, with at most a sign, one mark and an exponent.</summary>
    public static WrittenNumber? ScanBare(string text, int first, int end) =>
        ScanPlain(text, first, end) ?? ScanScientific(text, first, end);

    /// <summary>Digits with at most one mark, as nearly all cells are.</summary>
    private static WrittenNumber? ScanPlain(string text, int first, int end)
    {
        int start = first < end && text[first] == '-' ? first + 1 : first;
        if (end == start || end - first > LongDigits)
        {
            return null;
        }

        long digits = 0;
        int markAt = -1;
        for (int at = start; at < end; at++)
        {
            if (text[at] is >= '0' and <= '9')
            {
                digits = (digits * 10) + (text[at] - '0');
            }
            else if (text[at] is '.' or ',' && markAt < 0 && at + 1 < end)
            {
                markAt = at;
            }
            else
            {
                return null;
            }
        }

        int decimals = markAt < 0 ? 0 : end - markAt - 1;
        return new(
            new(start == first ? digits : -digits, -decimals),
            markAt < 0 ? Mark.None : MarkOf(text[markAt]),
            decimals == 3 && markAt - start is >= 1 and <= 3 && text[start] != '0');
    }

    /// <summary>Those and an exponent, as most failure rates are.</summary>
    private static WrittenNumber? ScanScientific(string text, int first, int end)
    {
        const int MostPowerDigits = 4;
        int at = end, power = 0;
        for (int weight = 1; at > first && end - at < MostPowerDigits && !IsNoDigit(text[at - 1]); weight *= 10)
        {
            power += weight * (text[--at] - '0');
        }

        int letter = at > first && text[at - 1] is '-' or '+' ? at - 2 : at - 1;
        return at < end && letter > first && text[letter] is 'e' or 'E' && ScanPlain(text, first, letter) is { } body
            ? new(body.Numeral.Shifted(text[at - 1] == '-' ? -power : power), body.Mark, IsDoubtful: false)
            : null;
    }

    private static WrittenNumber? ScanDressed(string text)
    {
        text = Superscripts.InNumber(FullWidth.Narrow(text));
        bool bracketed = text.StartsWith('(') && text.EndsWith(')');
        var match = Shape.Match(bracketed ? text[1..^1].Trim() : text);
        var (sign, exponent) = (match.Groups["sign"], match.Groups["exponent"]);
        var (lead, tail) = (match.Groups["lead"], match.Groups["tail"]);
        if (!match.Success || sign.Captures.Count + (bracketed ? 1 : 0) > 1 || (lead.Success && tail.Success)
            || (lead.Success && lead.Value != "%" && !Currency.Is(lead.Value))
            || ScanBody(match.Groups["body"].Value) is not { } body)
        {
            return null;
        }

        bool negative = bracketed || (sign.Success && sign.Value != "+");
        int power = exponent.Success ? int.Parse(exponent.Value.Replace('−', '-'), CultureInfo.InvariantCulture) : 0;
        return new(
            new(negative ? -body.Numeral.Digits : body.Numeral.Digits, body.Numeral.Exponent + power),
            body.Mark,
            body.IsDoubtful && !exponent.Success,
            lead.Success ? lead.Value : tail.Success ? tail.Value : null,
            lead.Success);
    }

    private static WrittenNumber? ScanBody(string body)
    {
        if (ScanPlain(body, 0, body.Length) is { } plain)
        {
            return plain;
        }

        int last = body.LastIndexOfAny(['.', ',']);
        bool hasFraction = last >= 0 && body.IndexOf(body[last]) == last;
        string whole = hasFraction ? body[..last] : body;
        string fraction = hasFraction ? body[(last + 1)..] : "";
        char[] separators = [.. whole.Where(IsNoDigit).Distinct()];
        string[] groups = separators.Length == 0 ? [whole] : whole.Split(separators);
        bool isGroupedWell = groups.Length == 1 || (separators.Length == 1 && AreThousands(groups, separators[0]));
        if (fraction.Any(IsNoDigit) || !isGroupedWell)
        {
            return null;
        }

        string digits = (string.Concat(groups) + fraction).TrimStart('0');
        int dropped = Math.Max(0, digits.Length - Numeral.MostDigits);
        return new(
            new(decimal.Parse("0" + digits[..^dropped], CultureInfo.InvariantCulture), dropped - fraction.Length),
            hasFraction ? MarkOf(body[last]) : last >= 0 ? Mark.Both ^ MarkOf(body[last]) : Mark.None,
            IsDoubtful: false);
    }

    /// <summary>Groups of three, or Indian lakhs such as 12,34,567.</summary>
    private static bool AreThousands(string[] groups, char separator)
    {
        var inner = groups.Skip(1).Take(groups.Length - 2);
        bool areLakhs = separator == ',' && groups[0].Length < 3 && inner.All(group => group.Length == 2);
        return groups[0].Length is >= 1 and <= 3 && groups[0][0] != '0' && groups[^1].Length == 3
            && (inner.All(group => group.Length == 3) || areLakhs);
    }

    private static bool IsNoDigit(char character) => character is < '0' or > '9';

    private static Mark MarkOf(char character) => character == '.' ? Mark.Point : Mark.Comma;
}

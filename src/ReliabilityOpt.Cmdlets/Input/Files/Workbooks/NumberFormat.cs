using System.Globalization;
using System.Text.RegularExpressions;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>What a format code such as <c>0.0 "years"</c> or <c>[h]:mm</c> says about a stored number.</summary>
internal sealed class NumberFormat
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>Excel allows 255 characters.</summary>
    private const int LongestCode = 1000;

    private const double DaysFrom1900To1904 = 1462;
    private const double DaysToYear10000 = 2_958_465;

    /// <summary>Excel counts a 29 February 1900, which never was.</summary>
    private const double FalseLeapDay = 60;

    /// <summary>The parts of a code that don't stand for the number. The group 'text' is what they show.</summary>
    private static readonly Regex Literal = new(
        """
        \[\$(?<text>[^-\]]*)[^\]]*\] | \[(?!(h+|m+|s+)\])[^\]]*\]   # a currency; a colour or condition
        | "(?<text>[^"]*)" | \\(?<text>.) | (?<text>[\p{Sc}°‰])
        | [_*]. | general                                           # padding; the one keyword
        """,
        Options | RegexOptions.IgnorePatternWhitespace);

    private static readonly Regex FirstSection = new(@"^([^""\\;]|""[^""]*""|\\.)*");

    /// <summary>A comma after the last digit shows thousands, and a unit after that is not that of the value.</summary>
    private static readonly Regex Thousands = new(@"[0#],(?![0#?])");

    /// <summary>A place for a digit, other than in the fraction of a second.</summary>
    private static readonly Regex Digit = new(@"[#?]|(?<![s\]][.,]0*)0");

    /// <summary>A unit that was written without quotes, as Excel would not but libraries do.</summary>
    private static readonly Regex BareUnit = new(@"(?<=[0#?] ?)\p{L}[\p{L} /]*\z");

    private readonly Meaning meaning;
    private readonly string symbol;
    private readonly bool is1904;

    public NumberFormat(string code, bool is1904)
    {
        string section = FirstSection.Match(code[..Math.Min(code.Length, LongestCode)]).Value;
        string unquoted = Literal.Replace(section, "");
        string pattern = unquoted.ToLowerInvariant();
        var shown = Literal.Matches(section).Cast<Match>().Select(match => match.Groups["text"].Value);
        symbol = Thousands.IsMatch(pattern) ? "" : (string.Concat(shown) + BareUnit.Match(unquoted).Value).Trim();
        meaning = pattern.Contains('[') ? Meaning.ElapsedTime
            : pattern.Contains('%') ? Meaning.Percentage
            : Digit.IsMatch(pattern) ? Meaning.Number
            : pattern.IndexOfAny(['y', 'd']) >= 0 ? Meaning.Date
            : pattern.IndexOfAny(['h', 's']) >= 0 ? Meaning.ClockTime
            : pattern.Contains('m') ? Meaning.Date
            : Meaning.Number;
        this.is1904 = is1904;
    }

    private enum Meaning
    {
        Number,
        Percentage,
        Date,
        ClockTime,
        ElapsedTime,
    }

    public static NumberFormat General { get; } = new("", is1904: false);

    /// <summary>To the 15 digits that Excel shows and saves as CSV, so that =3*1.15 fits a budget of 3.45.</summary>
    public static double AsShown(double value)
    {
        if (Math.Abs(value) < 1e15 && value == Math.Floor(value))
        {
            return value;
        }

        string shown = value.ToString("G15", CultureInfo.InvariantCulture);
        return double.TryParse(shown, NumberStyles.Float, CultureInfo.InvariantCulture, out double read) ? read : value;
    }

    /// <summary>A length of time, to the millisecond as in Excel.</summary>
    public static object Elapsed(double days) => Math.Abs(days) < TimeSpan.MaxValue.Days
        ? TimeSpan.FromTicks((long)Math.Round(days * 86_400_000) * TimeSpan.TicksPerMillisecond)
        : new FormattedCell(AsShown(days * 24), "h");

    /// <summary>A double, a <see cref="FormattedCell"/>, a date, a length of time or an error.</summary>
    public object Apply(double stored) => meaning switch
    {
        _ when !double.IsFinite(stored) => SpreadsheetErrors.Damaged,
        Meaning.ElapsedTime => Elapsed(stored),
        Meaning.ClockTime when stored is >= 0 and < 1 => Elapsed(stored),
        Meaning.Date or Meaning.ClockTime when DateOf(stored) is { } date => date,
        Meaning.Percentage => new FormattedCell(AsShown(stored), "%") { IsScaledToPercent = true },
        Meaning.Number when symbol.Length > 0 => new FormattedCell(AsShown(stored), symbol),
        _ => AsShown(stored),
    };

    /// <summary>Reads the ISO 8601 text in which Strict Open XML stores dates and times.</summary>
    public object Apply(DateTime stored)
    {
        // Writers differ by a day on the dates before March 1900, so those stay dates, which no number column takes.
        double days = stored.Year >= 1899 ? stored.ToOADate() - (is1904 ? DaysFrom1900To1904 : 0) : -1;
        bool isSure = days >= 0 && (is1904 || days < 1 || days > FalseLeapDay + 1);
        return isSure && meaning is Meaning.ElapsedTime or Meaning.ClockTime ? Apply(days) : stored;
    }

    private DateTime? DateOf(double stored)
    {
        double days = is1904 ? stored + DaysFrom1900To1904 : stored is >= 0 and < FalseLeapDay ? stored + 1 : stored;
        return days is > -DaysToYear10000 / 5 and < DaysToYear10000 ? DateTime.FromOADate(days) : null;
    }
}

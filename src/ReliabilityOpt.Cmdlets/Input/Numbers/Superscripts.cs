using System.Text.RegularExpressions;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Raised text: an exponent, as in 10⁻⁶, or a footnote mark, as in 9000¹. Neither is a plain digit.</summary>
internal static class Superscripts
{
    private const string Digits = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private const string PlainSigns = "0123456789+-−–()";
    private const string RaisedSigns = Digits + "⁺⁻⁻⁻⁽⁾";

    // Unicode has no raised q. A raised o is how a degree sign is often typed.
    private const string PlainLetters = "abcdefghijklmnoprstuvwxyz";
    private const string RaisedLetters = "ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿºᵖʳˢᵗᵘᵛʷˣʸᶻ";

    /// <summary>One digit or letter, or up to two digits before a bracket.</summary>
    private const string Mark = $@"\s?(⁽?([{Digits}]{{1,2}}|[{RaisedLetters}])⁾|[{Digits}{RaisedLetters}-[º]])";

    private const RegexOptions Options = RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant;

    private static readonly Regex PowerOfTen =
        new($"((?<=[0-9][eE])|(?<=(?<![0-9.,])10)(?<ten>))[⁺⁻]?[{Digits}]+", Options);

    /// <summary>After 10 it could be a power, and after a short word it belongs to a unit such as m³.</summary>
    private static readonly Regex NumberFootnote = new($@"(?<=[0-9%](?<!10)|\p{{L}}{{3}}){Mark}\z", Options);

    private static readonly Regex HeadingFootnote =
        new($@"(?<=[\p{{L}}-[\p{{Lm}}]]{{3}}|[)\]%]){Mark}(?=\s|[(\[]|\z)", Options);

    /// <summary>Ten alone, with a mark that is as likely a footnote as a power.</summary>
    private static readonly Regex DoubtfulPower = new($@"^10[¹²³](?![{Digits}])", Options);

    /// <summary>A raised run in Unicode superscripts. Words, such as the 'st' of 1st, stay as they are.</summary>
    public static string Raise(string run)
    {
        bool isOneLetter = run.Count(char.IsLetter) == 1 && !run.Any(char.IsDigit);
        string raised = Translate(run, PlainSigns, RaisedSigns);
        return isOneLetter ? Translate(raised.ToLowerInvariant(), PlainLetters, RaisedLetters) : raised;
    }

    /// <summary>A number's text with a raised power of ten written as 1×10^-6, and without a footnote mark.</summary>
    public static string InNumber(string text)
    {
        if (!HasAny(text) || DoubtfulPower.IsMatch(text))
        {
            return text;
        }

        string plain = NumberFootnote.Replace(WithCarets(text), "");
        return plain.StartsWith("10^", StringComparison.Ordinal) ? $"1×{plain}" : plain;
    }

    /// <summary>A heading without the footnote marks after its words.</summary>
    public static string WithoutFootnotes(string heading) =>
        HasAny(heading) ? HeadingFootnote.Replace(heading, "") : heading;

    /// <summary>Writes 10⁻⁶ as 10^-6, and 5E⁻⁶ as 5E-6.</summary>
    public static string WithCarets(string text) => !HasAny(text) ? text : PowerOfTen.Replace(
        text, power => (power.Groups["ten"].Success ? "^" : "") + Translate(power.Value, RaisedSigns, PlainSigns));

    public static bool HasAny(string text) =>
        text.Any(character => character > '\x7F' && (RaisedSigns + RaisedLetters).Contains(character));

    private static string Translate(string text, string from, string to) =>
        string.Concat(text.Select(character => from.IndexOf(character) is >= 0 and var at ? to[at] : character));
}

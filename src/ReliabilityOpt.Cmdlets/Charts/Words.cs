using System.Globalization;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>Numbers as pictures, maps and reports word them.</summary>
internal static class Words
{
    private const int LongestList = 6;

    /// <summary>Runs the work in the invariant culture, so that its numbers are the same on every machine.</summary>
    public static T Invariantly<T>(Func<T> work)
    {
        var before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            return work();
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    /// <summary>To so many significant digits, with thousands grouped; empty for null.</summary>
    public static string Number(double? value, int digits = 4) => value switch
    {
        double.PositiveInfinity => "∞",
        double.NegativeInfinity => "-∞",
        { } large when Math.Abs(large) is >= 1000 and < 1e12 => Grouped(large, digits),
        _ => Display.Significant(value, digits),
    };

    /// <summary>Money and other totals, which keep more digits.</summary>
    public static string Amount(double? value) => Number(value, Math.Abs(value ?? 0) >= 1000 ? 7 : 6);

    /// <summary>With the unit or currency that the table used, if any.</summary>
    public static string Amount(double? value, string? unit) =>
        unit is null || value is null ? Amount(value) : WithUnit(Amount(value), unit);

    /// <summary>The same, but a large sum is whole, and a currency has both its decimals or none.</summary>
    public static string Money(double? value, string? currency)
    {
        if (Math.Abs(value ?? 0) is not (>= 1 and < 1e12 and var size))
        {
            return Amount(value, currency);
        }

        size = size >= 1e4 ? Math.Round(size) : size >= 100 ? Math.Round(size, 2) : size;
        string text = currency is null || Currency.IsScaled(currency)
            ? Amount(size, currency)
            : WithUnit(size.ToString("N2", CultureInfo.CurrentCulture).Replace(".00", ""), currency);
        return value < 0 ? $"-{text}" : text;
    }

    /// <summary>"1,000 hours", or "17,520 hours (2 years)".</summary>
    public static string Hours(double hours) =>
        $"{Number(hours)} hour{(hours == 1 ? "" : "s")}"
        + (hours / Outages.HoursPerYear is >= 1 and var years
            ? $" ({Number(years, 3)} year{(years == 1 ? "" : "s")})"
            : "");

    /// <summary>A target, with all the digits that it was given and no more.</summary>
    public static string Exactly(Probability chance) =>
        (1 - Amounts.ToDecimal(chance.Fails)).ToString("0.############################", CultureInfo.CurrentCulture);

    /// <summary>"A, B and C".</summary>
    public static string Series(IEnumerable<string> words) => words.ToArray() is [_, _, ..] all
        ? $"{string.Join(", ", all.Take(all.Length - 1))} and {all[^1]}"
        : string.Concat(words);

    /// <summary>"A, B and 7 more".</summary>
    public static string Series(IReadOnlyCollection<string> words, int most) =>
        Series(words.Count > most ? words.Take(most).Append($"{Number(words.Count - most)} more") : words);

    /// <summary>Joins those that are there.</summary>
    public static string Sentences(params IEnumerable<string?> sentences) =>
        string.Join(" ", sentences.Where(sentence => sentence is { Length: > 0 }));

    /// <summary>"total cost" for TotalCost.</summary>
    public static string Spoken(string column) => string.Concat(
        column.Select(letter => char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}")).Trim();

    /// <summary>A title with its unit in brackets.</summary>
    public static string In(string title, string? unit) => unit is null ? title : $"{title} ({unit})";

    /// <summary>Never rounded to 0% or 100% unless it is that.</summary>
    public static string Percent(double share) => Math.Abs(share) switch
    {
        > 0 and < 1e-5 => "under 0.001%",
        > 0.999 and < 1 => "over 99.9%",
        var size => $"{Number(100 * share, size is > 0.99 and < 1 ? 3 : 2)}%",
    };

    /// <summary>"1 unit", "1,200 units".</summary>
    public static string Count(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Short enough for an axis.</summary>
    public static string Tick(double value) => Math.Abs(value) switch
    {
        >= 1e10 or (> 0 and < 0.999e-3) => value.ToString("0.###e0", CultureInfo.CurrentCulture),
        >= 1e6 => $"{Number(value / 1e6)}M",
        _ => Number(value, 5),
    };

    /// <summary>A few values in their order, or the range of many.</summary>
    public static string List(IEnumerable<double?> values, Func<double, string>? format = null)
    {
        format ??= value => Display.Significant(value, 4);
        double[] all = [.. values.OfType<double>()];
        return all.Length <= LongestList ? string.Join(", ", all.Select(format))
            : format(all.Min()) == format(all.Max()) ? $"{Number(all.Length)} values of {format(all[0])}"
            : $"{Number(all.Length)} values, {format(all.Min())} to {format(all.Max())}";
    }

    public static string Reliability(Probability chance) => Display.Reliability(chance.Works, chance.Fails);

    /// <summary>"works with probability 0.999, so it fails about 1 time in 1,000".</summary>
    public static string Works(Probability chance, string mission = "") =>
        $"works with probability {Reliability(chance)}{mission}"
        + (chance.Fails is > 1e-300 and < 0.1 ? $", so it fails about 1 time in {Rounded(1 / chance.Fails)}"
            : chance.Fails is >= 0.1 and < 1 ? $", so its chance of failure is {Percent(chance.Fails)}"
            : "");

    public static string Capital(string text) =>
        text.Length == 0 ? text : $"{char.ToUpperInvariant(text[0])}{text[1..]}";

    /// <summary>A name within a sentence.</summary>
    public static string Name(string name) => Font.Body.Fit(name, 330);

    private static string Grouped(double value, int digits)
    {
        int decimals = Math.Max(digits - 1 - (int)Math.Log10(Math.Abs(value)), 0);
        return value.ToString($"#,0.{new string('#', decimals)}", CultureInfo.CurrentCulture);
    }

    private static string WithUnit(string number, string unit) =>
        unit is [var symbol] && !char.IsLetter(symbol) ? $"{unit}{number}" : $"{number} {unit}";

    private static string Rounded(double value)
    {
        string digits = value.ToString(value < 100 ? "G2" : "G3", CultureInfo.InvariantCulture);
        return Number(double.Parse(digits, CultureInfo.InvariantCulture));
    }
}

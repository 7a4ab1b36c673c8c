using System.Globalization;
using System.Text.RegularExpressions;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Currency signs and codes.</summary>
internal static class Currency
{
    private static readonly Dictionary<string, string> Signs = Build(
        "$ USD US$ CAD C$ CA$ AUD A$ AU$ NZD NZ$ SGD S$ HKD HK$ MXN", "€ EUR Euro", "£ GBP", "¥ ￥ JPY CNY RMB 円 元",
        "₹ INR Rs", "₩ KRW", "₺ TRY TL", "₽ RUB", "₪ ILS", "R$ BRL", "kr kr. SEK NOK DKK", "zł PLN", "Kč CZK",
        "Ft HUF", "CHF Fr.", "ZAR", "AED", "SAR");

    private static readonly Regex Scaled = new(
        @"^(?<sign>.{0,4}?)\s*(?<scale>k|m|t|mm|mn|mio\.?|bn|thousands?|millions?|['’]?000s?|1[,. ]?000s?)"
        + @"\s*(of\s)?(?<sign>.{0,4})\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    /// <summary>Whether a unit is a multiple of money, such as k$, TEUR or $000.</summary>
    public static bool IsScaled(string unit)
    {
        var match = Scaled.Match(unit);
        string sign = string.Concat(match.Groups["sign"].Captures.Cast<Capture>().Select(part => part.Value.Trim()));
        return match.Success && !Is(unit) && (Is(sign) || (sign.Length == 0 && match.Groups["scale"].Length > 2));
    }

    public static bool Is(string symbol) =>
        Signs.ContainsKey(symbol)
        || (symbol is [var sign] && char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol);

    /// <summary>Whether two symbols can mean the same: $ may be USD, but USD is not CAD.</summary>
    public static bool Agree(string first, string second) =>
        first.Equals(second, StringComparison.OrdinalIgnoreCase)
        || (Signs.TryGetValue(first, out string? sign) && Signs.TryGetValue(second, out string? other) && sign == other
            && (sign is not ("$" or "¥" or "kr") || sign == first || sign == second));

    /// <summary>The decimal mark suggested by money such as $1,200 or 1.200 €.</summary>
    public static Mark Suggests(WrittenNumber number) => number switch
    {
        { IsDoubtful: false } or { Symbol: null } => Mark.None,
        { Symbol: var symbol } when !Is(symbol) => Mark.None,
        { Mark: Mark.Comma, SymbolLeads: true, Symbol: var symbol }
            when SignOf(symbol) is not ("R$" or "kr" or "₺") => Mark.Point,
        { Mark: Mark.Point, Symbol: var symbol } when SignOf(symbol) is "€" or "R$" or "kr" or "₺" => Mark.Comma,
        _ => Mark.None,
    };

    private static string SignOf(string symbol) => Signs.TryGetValue(symbol, out string? sign) ? sign : symbol;

    private static Dictionary<string, string> Build(params string[] families) =>
        families.Select(family => family.Split(' '))
            .SelectMany(names => names.Select(name => (Name: name, Sign: names[0])))
            .ToDictionary(entry => entry.Name, entry => entry.Sign, StringComparer.OrdinalIgnoreCase);
}

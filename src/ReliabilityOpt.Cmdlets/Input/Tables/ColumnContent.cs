using System.Text.RegularExpressions;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>What the cells of a column hold, whatever its heading says.</summary>
internal enum Content
{
    Empty,

    /// <summary>Names, codes, dates and sentences.</summary>
    Text,
    Numbers,
    YesNo,

    /// <summary>Redundancy notation, such as 2oo3 or standby.</summary>
    Redundancy,

    /// <summary>Other words that could change the model, such as 'not fitted', 'Weibull' or 'per year'.</summary>
    ModelWords,

    /// <summary>The names of other rows, as a column of parents has.</summary>
    RowNames,

    /// <summary>Outline numbers, such as 1, 1.1 and 1.1.2.</summary>
    Outline,
}

/// <summary>Tells what a column holds.</summary>
internal static class ColumnContent
{
    private const int DistinctCellsSearched = 2000;

    /// <summary>A longer cell is a remark, and is not searched for words.</summary>
    private const int LongestPhrase = 30;

    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>Notation that means nothing else, wherever it stands in a sentence.</summary>
    private static readonly Regex CountedRedundancy =
        new(@"\b(\d+oo\d+|\d?N\s?\+\s?\d\b|\d\s?[x×]\s?\d{2,3}\s?%)", Options);

    private static readonly Regex Date = new(@"^\d{1,4}[-/. ](\d{1,2}|\p{L}{3,})[-/. ]\d{2,4}\b", Options);

    private static readonly Regex RedundancyPhrase = new(
        @"\b(\d+\s*oo\s*\d+|\d+[\s-]*(out[\s-]*)?of[\s-]*\d+|\d?N\s*\+\s*\d|\d\s*[x×]\s*\d+\s*%|stand-?by|redundan\w+)"
        + @"|^(dual|duplex|triple|triplex|quad|tmr|spare|back-?up|duty|and|or|cross[ -]?strapped)\z"
        + @"|^\d\s*[a-z]+\s*[+,/&]?\s*\d\s*(s|spares?|idle|stby|reserve)\z",
        Options);

    private static readonly Regex ModelPhrase = new(
        @"^(not? (fit|fitted|installed|populated|used|in (use|service))|do not \w+|dn[pfi]|nf|removed|deleted|disabled"
        + "|inactive|off-?line|out of service|outage|retired|decommissioned|mothballed|excluded?|optional"
        + "|alternat(e|ive)"
        + @"|must[ -]run|weibull|lognormal|inverse|exponential)\z",
        Options);

    /// <summary>Such as x4, 4 off, four, 2/3, a level such as ..2, or a number and what may be its unit.</summary>
    private static readonly Regex Counted = new(
        @"^([x×.]+\s*\d+|\d+([x×]|off)|\d[\d.,]*\s+[^\s\d]+|\d\s*[:/]\s*\d|two|three|four|five|six)\z",
        Options);

    public static Content Of(Table table, int index)
    {
        var sample = table.Sample(index).FindAll(text => !IsPlaceholder(text));
        if (sample.Count == 0)
        {
            return Content.Empty;
        }

        bool Most(Func<string, bool> holds) => sample.Count(holds) * 2 > sample.Count;

        return IsOutline(sample) ? Content.Outline
            : sample.Count(IsQuantity) * 3 >= sample.Count || ShareUnit(sample) ? Content.Numbers
            : Most(text => Cell.YesOrNo(text) is not null) ? Content.YesNo
            : Phrases(table, index).Any(IsRedundancy) ? Content.Redundancy
            : Phrases(table, index).Any(IsModelWord) || Most(IsTimeUnit) ? Content.ModelWords
            : NamesOtherRows(table, index) ? Content.RowNames
            : Content.Text;
    }

    /// <summary>
    /// Whether the cell is notation that says more than 'active' or 'single', which also describe parts.
    /// </summary>
    public static bool IsNotation(string text) =>
        RedundancyNotation.Parse(text) is { IsBlank: false } && Header.KeyOf(text) is not ("active" or "serial" or "n");

    public static bool IsModelWord(string text) => ModelPhrase.IsMatch(text);

    /// <summary>The first cell that says its part is not fitted, as a DNP among values or remarks does.</summary>
    public static string? NotFitted(Table table, int index) =>
        table.Sample(index).TrueForAll(Cell.IsNumber)
            ? null
            : Phrases(table, index).FirstOrDefault(text => text.Length > 2 && RowSwitches.IsNotFitted(text));

    /// <summary>The first cell with a count of redundant units somewhere in it, such as 'voted 2oo3'.</summary>
    public static string? CountInRemark(Table table, int index) => table.Sample(index).Find(CountedRedundancy.IsMatch);

    public static bool HoldsDates(Table table, int index) => table.Sample(index).TrueForAll(Date.IsMatch);

    private static bool IsPlaceholder(string text) =>
        Cell.IsDash(text) || Cell.IsNotApplicable(text) || Header.KeyOf(text) is "tbd" or "tbc" or "?" or "na";

    private static IEnumerable<string> Phrases(Table table, int index) =>
        table.Raw.Rows.Select(row => Cell.Text(row[index]))
            .OfType<string>()
            .Distinct()
            .Take(DistinctCellsSearched)
            .Where(text => text.Length <= LongestPhrase);

    public static bool IsRedundancy(string text) => IsNotation(text) || RedundancyPhrase.IsMatch(text);

    /// <summary>A number, perhaps with a unit. A part number such as 1N4148 also starts with digits.</summary>
    private static bool IsQuantity(string text)
    {
        Units[] kinds = [Units.Time, Units.Rate, Units.Fraction, Units.Temperature, Units.None];
        return Counted.IsMatch(text)
            || (WrittenNumber.Scan(text) is { } number
                && (number.Symbol is not { } unit
                    || NumberSource.IsOwnUnit(unit)
                    || Array.Exists(kinds, kind => kind.Lookup(unit) is not null)));
    }

    /// <summary>Whether all the cells are numbers with the same letters after them, as in 5MVA and 7MVA.</summary>
    private static bool ShareUnit(List<string> cells) =>
        cells.Count > 1
        && cells.Select(text => WrittenNumber.Scan(text)?.Symbol).Distinct().ToList() is [{ } unit]
        && unit.All(char.IsLetter);

    private static bool IsTimeUnit(string text) =>
        text.Length > 1 && (Units.Time.Lookup(text) ?? Units.Rate.Lookup(text)) is not null;

    private static bool IsOutline(List<string> codes) =>
        codes.Zip(codes.Skip(1), (code, next) => next == $"{code}.1" || next == $"{code}.01").Contains(true);

    private static bool NamesOtherRows(Table table, int index)
    {
        if (table.IndexOf(Columns.Name) is not { } named || named == index)
        {
            return false;
        }

        var sameName = StringComparer.OrdinalIgnoreCase;
        var others = table.Raw.Rows.Select(row => (Text: Cell.Text(row[index]), Name: Cell.Text(row[named])))
            .Where(row => row.Text is not null)
            .Take(DistinctCellsSearched)
            .Select(row => sameName.Equals(row.Text, row.Name) ? null : row.Text)
            .ToList();
        var unmatched = new HashSet<string?>(others, sameName);
        unmatched.ExceptWith(table.Raw.Rows.Select(row => Cell.Text(row[named])).OfType<string>());
        return others.Count(text => !unmatched.Contains(text)) * 2 > others.Count;
    }
}

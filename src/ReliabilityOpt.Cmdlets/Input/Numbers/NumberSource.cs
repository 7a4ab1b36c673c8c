using System.Globalization;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>A number that was read, with the unit it was written in.</summary>
internal readonly record struct Reading(Numeral Numeral, Unit Unit, double Value)
{
    /// <summary>The value as typed, for units that are powers of ten.</summary>
    public decimal Exact => Numeral.Shifted(Unit.PowerOfTen).ToDecimal();

    /// <summary>How far rounding to the digits given may have moved the value.</summary>
    public double Rounding => new Numeral(5, Numeral.Exponent + Unit.PowerOfTen - 1).ToDouble() * Unit.Factor;

    public Probability Chance =>
        Value < 0.5 ? Probability.FromUnreliability(Value).Opposite : Probability.FromReliability(Exact);
}

/// <summary>Reads the numbers of one column or parameter. Every number that users give passes through here.</summary>
/// <param name="index">The place in the table; negative for a parameter.</param>
/// <param name="unit">What a bare number is in.</param>
internal sealed class NumberSource(Column column, int index, Unit unit, DecimalMarks marks)
{
    private static readonly HashSet<string> PhysicalUnits = new(
        ("kg g t lb lbs oz W kW MW GW VA kVA kWh MWh l ml m mm cm m2 m² m3 m³ cm3 cm³ U "
            + "kg/s g/s l/s l/min m3/h m³/h cfm gpm h").Split(' '),
        StringComparer.OrdinalIgnoreCase);

    public int Index => index;

    public Unit Unit => unit;

    /// <summary>The currency or unit of the user's own that the values so far were in.</summary>
    public string? Symbol { get; set; }

    /// <summary>The marks shown by the other values of a list parameter.</summary>
    public Mark ListMarks { get; init; }

    /// <summary>Whether a column in the user's own unit may show this beside its numbers.</summary>
    public static bool IsOwnUnit(string symbol) => Currency.Is(symbol) || PhysicalUnits.Contains(symbol);

    /// <summary>Null for an absent value, and for a bad one, which sets <paramref name="complaint"/>.</summary>
    /// <param name="complaint">What is wrong and what would do, worded to follow the value.</param>
    public Reading? Read(object? cell, Sign sign, out string? complaint)
    {
        complaint = null;
        if (Cell.Text(cell) is not { } text)
        {
            return null;
        }

        if ((WrittenNumber.Scan(text) ?? AccountingZero(text) ?? ElapsedHours(cell, text)) is not { } number)
        {
            complaint = MeansAbsent(text) ? null : NoNumber(cell, text);
            return null;
        }

        if (cell is sbyte && column.Units == Units.Time)
        {
            complaint = $"looks like {text}y, which PowerShell reads as a bare {text}. "
                + $"Put it in quotes, as '{text} years'.";
            return null;
        }

        // A typed value has no doubtful mark.
        return Interpret(cell is string ? number : number with { IsDoubtful = false }, sign, out complaint);
    }

    /// <summary>Reads the row's cell in this column. A bare number is scanned where it is stored.</summary>
    public Reading? Read(RawRow row, Sign sign, out string? complaint) =>
        row.ScanBare(index) is { } bare ? Interpret(bare, sign, out complaint) : Read(row[index], sign, out complaint);

    private Reading? Interpret(in WrittenNumber number, Sign sign, out string? complaint)
    {
        complaint = null;
        var numeral = number.Numeral;

        // A probability is never in the thousands.
        if (number.IsDoubtful && column.Kind != ColumnKind.Chance)
        {
            var mark = marks.For(number, index, ListMarks);
            if (mark == Mark.Both)
            {
                decimal asFraction = Amounts.Trim(numeral.ToDecimal());
                complaint = FormattableString.Invariant($"could be {asFraction} or {numeral.Digits}. ")
                    + "Say which with -Culture (en-US for a decimal point, de-DE for a decimal comma), "
                    + "and use one mark throughout.";
                return null;
            }

            numeral = mark == number.Mark ? numeral : numeral.Shifted(3);
        }

        if ((number.Symbol is null ? unit : UnitOf(number.Symbol, ref complaint)) is not { } written)
        {
            return null;
        }

        var reading = new Reading(numeral, written, written.Apply(numeral));
        complaint = OutOfRange(reading, sign == Sign.Any ? column.Sign : sign);
        return complaint is null ? reading : null;
    }

    /// <summary>Excel's accounting format shows zero as a dash beside the currency.</summary>
    private static WrittenNumber? AccountingZero(string text) =>
        (text.StartsWith('-') || text.EndsWith('-')) && text.Trim('-').Trim() is var symbol && Currency.Is(symbol)
            ? new(default, Mark.None, IsDoubtful: false, symbol)
            : null;

    /// <summary>A length of time in a time column: a TimeSpan, or hours and minutes such as 9000:30.</summary>
    private WrittenNumber? ElapsedHours(object? cell, string text)
    {
        double? hours = column.Units != Units.Time ? null
            : cell is TimeSpan span ? (double)span.Ticks / TimeSpan.TicksPerHour
            : unit.Factor < 1 ? null // Under a heading in minutes, 2:30 may be minutes and seconds.
            : ElapsedTime.Hours(text);
        string? digits = hours?.ToString("E16", CultureInfo.InvariantCulture);
        return digits is null ? null : WrittenNumber.Scan($"{digits} h");
    }

    private bool MeansAbsent(string text) =>
        Cell.IsDash(text) ? column.Kind != ColumnKind.Number || column.Units is not null
        : Cell.IsNotApplicable(text)
            || (column.MayBeUnlimited && Header.KeyOf(text) is "inf" or "infinity" or "∞" or "unlimited" or "none");

    private string NoNumber(object? cell, string text) =>
        cell is DateTime ? "is a date. Format the cell as a number and type it again."
        : cell is TimeSpan ? $"is a length of time. Give {column.Expected}."
        : text.StartsWith('#') ? SpreadsheetErrors.Complaint(text) ?? SpreadsheetErrors.Advice
        : Superscripts.HasAny(text) ? "has a raised mark that is not plainly a power of ten. Write it as in 2.5E-6."
        : $"is not a number. Give {column.Expected}.";

    private Unit? UnitOf(string symbol, ref string? complaint)
    {
        if (column.Units is { } units)
        {
            var named = units.Lookup(symbol);
            complaint = named is null ? $"has the unknown unit '{symbol}'. Use {units.Examples}." : null;
            return named;
        }

        if (symbol == "%" && column.Kind == ColumnKind.Number && column.Measures is null)
        {
            return Unit.Percent;
        }

        Symbol ??= IsOwnUnit(symbol) ? symbol : null;
        complaint = !IsOwnUnit(symbol) ? $"has the unknown unit '{symbol}'. Give {column.Expected}."
            : Currency.Agree(Symbol!, symbol) ? null
            : $"is in {symbol}, but other values are in {Symbol}. Convert them all to one currency or unit.";

        // A $ agrees with both USD and CAD, so the more telling of the two is kept.
        Symbol = complaint is null && symbol.Length > Symbol!.Length ? symbol : Symbol;
        return complaint is null ? unit : null;
    }

    private string? OutOfRange(Reading reading, Sign sign)
    {
        double value = reading.Value;
        if (!double.IsFinite(value) || (value == 0 && reading.Numeral.Digits != 0 && reading.Unit.Offset == 0))
        {
            return "is beyond the range of numbers, 1e-308 to 1e308.";
        }

        if ((value < 0 && sign != Sign.Any) || (value == 0 && sign == Sign.Positive))
        {
            return sign == Sign.Positive ? "must be above 0." : "is negative. Give 0 or more.";
        }

        double size = Math.Abs(value);
        return column.Kind switch
        {
            ColumnKind.Chance when value > 1 || (value == 1 && reading.Exact > 1) => AboveOne(reading),
            ColumnKind.Amount when size > (double)Amounts.Largest =>
                "is above 1e18, the largest amount. Use a larger unit.",
            ColumnKind.Amount when size is > 0 and < 1e-20 =>
                "is below 1e-20, the smallest amount. Use a smaller unit, or 0.",
            ColumnKind.Count when size > int.MaxValue =>
                FormattableString.Invariant($"is above {int.MaxValue:N0}, the largest count."),
            ColumnKind.Count when value != Math.Floor(value) => "is not a whole number.",
            _ => null,
        };
    }

    private string AboveOne(Reading chance)
    {
        string inHeader = index < 0 ? "" : ", or put (%) in the header";
        return chance.Value <= 100 && chance.Unit == Unit.Plain
            ? FormattableString.Invariant(
                $"is above 1. If it is a percentage, write {chance.Exact / 100} or {chance.Exact}%{inHeader}.")
            : "is above 100%. Give a probability from 0 to 1.";
    }
}

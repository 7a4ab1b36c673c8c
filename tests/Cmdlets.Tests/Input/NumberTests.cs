using System.Globalization;
using ReliabilityOpt.Cmdlets.Input;

namespace ReliabilityOpt.Cmdlets.Tests.Input;

public class NumberTests
{
    [Theory]
    [InlineData("0,95", 0.95)]
    [InlineData("1.234,5", 1234.5)]
    [InlineData("1,200.50", 1200.5)]
    [InlineData("1,234,567", 1234567)]
    [InlineData("1.234.567", 1234567)]
    [InlineData("12,34,567.5", 1234567.5)]
    [InlineData("1'200.5", 1200.5)]
    [InlineData("1\u202F200,500", 1200.5)]
    [InlineData("1.200", 1.2)]
    [InlineData("1234,567", 1234.567)]
    [InlineData("0,125", 0.125)]
    [InlineData("1,234E-05", 1.234e-5)]
    [InlineData("2.5 × 10^-6", 2.5e-6)]
    [InlineData("2,5·10⁻⁶", 2.5e-6)]
    [InlineData("10⁻¹²", 1e-12)]
    [InlineData("9000¹", 9000)]
    [InlineData("5 m³", 5)]
    [InlineData("$1,200", 1200)]
    [InlineData("$1.200", 1.2)]
    [InlineData("1.200 €", 1200)]
    [InlineData("EUR 12,5", 12.5)]
    [InlineData(" $-   ", 0)]
    [InlineData("($1,200.00)", -1200)]
    [InlineData("-$5", -5)]
    [InlineData("−5", -5)]
    [InlineData("+.5", 0.5)]
    [InlineData("5.", 5)]
    [InlineData("12 MW", 12)]
    [InlineData("0.000000000000000000000000000000000000125", 1.25e-37)]
    [InlineData("123456789012345678901234567890123", 123456789012345678901234567890123.0)]
    public void A_cell_reads_by_itself(string cell, double expected) =>
        Assert.Equal(expected, Numbers(Columns.Min, cell)[0]);

    [Theory]
    [InlineData("1,200", "-Culture")]
    [InlineData("1,200 €", "-Culture")]
    [InlineData("NaN", "not a number")]
    [InlineData("Infinity", "not a number")]
    [InlineData("1,2,3", "not a number")]
    [InlineData("1.2.3", "not a number")]
    [InlineData("12 34", "not a number")]
    [InlineData("1,200.300,5", "not a number")]
    [InlineData("0x10", "unknown unit")]
    [InlineData("1.2k", "unknown unit")]
    [InlineData("--5", "not a number")]
    [InlineData("5-7", "not a number")]
    [InlineData("<5", "not a number")]
    [InlineData("-", "not a number")]
    [InlineData("1e999", "range")]
    [InlineData("1e-999", "range")]
    [InlineData("#DIV/0!", "spreadsheet error")]
    public void A_doubtful_cell_is_refused(string cell, string saying) =>
        Assert.Contains(saying, Read.Refusal(() => Numbers(Columns.Min, cell)));

    [Theory]
    [InlineData("Name;K\nA;1,200\nB;0,5", 1.2)]
    [InlineData("Name;K\nA;1,200\nB;0.5", 1200)]
    [InlineData("Name;K;Max\nA;1.200;2,5", 1200)]
    [InlineData("Name;K;Reliability\nA;1,200;99,999%", 1.2)]
    [InlineData("Name;K;Mass\nA;1.200;2,5", 1200)]
    [InlineData("Name;K;Cost\nA;1,200;$2,000", 1200)]
    [InlineData("Name;K;Max;Revision\nA;1.200;2,5;1.1", 1200)]
    [InlineData("Name;K\n1,5;1.200", 1.2)]
    public void A_doubtful_mark_follows_the_rest_of_the_table(string table, double expected) =>
        Assert.Equal(expected, Read.Numbers(Read.Text(table), Columns.K)[0]);

    [Theory]
    [InlineData("en-US", 1200)]
    [InlineData("de-DE", 1.2)]
    public void Culture_settles_a_doubtful_mark(string culture, double expected) =>
        Assert.Equal(expected, Read.Numbers(Read.Text("Name;K\nA;1,200", culture), Columns.K)[0]);

    [Theory]
    [InlineData("Name;K\nA;1.200\nB;0,5\nC;0.5", null)]
    [InlineData("Name;K\nA;1.200\nB;0.5", "de-DE")]
    public void Evidence_both_ways_is_refused(string table, string? culture) =>
        Assert.Contains("-Culture", Read.Refusal(() => Read.Numbers(Read.Text(table, culture), Columns.K)));

    [Fact]
    public void A_price_in_thousands_is_not_shrunk_by_another_column()
    {
        var pasted = Read.Text("Name;Reliability;Cost\nA;0,99;$4,200");
        Assert.Contains("-Culture", Read.Refusal(() => Read.Numbers(pasted, Columns.Cost)));
        Assert.Equal([4200], Read.Numbers(Read.Text("Name;Reliability;Cost\nA;0,99;$4.200"), Columns.Cost));
        Assert.Equal([310.07], Read.Numbers(Read.Text("Name;Reliability;Cost\nA;0,99;₺310,070"), Columns.Cost));
        Assert.Equal([4.2, 0.5], Read.Numbers(Read.Text("Name;Cost\nA;$4,200\nB;$0,5"), Columns.Cost));
    }

    [Fact]
    public void Currencies_must_not_be_mixed()
    {
        Assert.Equal([5, 6, 7], Numbers(Columns.Cost, "$5", "6 USD", "7"));
        Assert.Contains("€", Read.Refusal(() => Numbers(Columns.Cost, "$5", "6 €")));
        Assert.Contains("CAD", Read.Refusal(() => Numbers(Columns.Cost, "$4", "5 USD", "6 CAD")));
        Assert.Contains("USD", Read.Refusal(() => Read.Numbers(Read.Text("Name;Cost (USD)\nA;£5"), Columns.Cost)));
    }

    [Fact]
    public void Probabilities_and_counts_have_their_own_rules()
    {
        Assert.Equal([0.95, 0.95, 0.99999, 1], Numbers(Columns.Reliability, "95%", "%95", "99,999 %", "1,000"));
        Assert.Contains("95%", Read.Refusal(() => Numbers(Columns.Reliability, "95")));
        Assert.Contains("above", Read.Refusal(() => Numbers(Columns.Reliability, "1.00000000000000000001")));
        Assert.Equal([2, null, null], Numbers(Columns.MaxUnits, "2.0", "n/a", "unlimited"));
        Assert.Contains("whole", Read.Refusal(() => Numbers(Columns.MaxUnits, "2.5")));
    }

    [Theory]
    [InlineData("10^-6")]
    [InlineData("×10⁻⁶")]
    [InlineData("10⁻⁶/h")]
    public void A_power_of_ten_may_stand_in_a_row_of_units(string unit) =>
        Assert.Equal([5e-6], Read.Numbers(Read.Text($"Name,FailureRate\n,{unit}\nA,5"), Columns.FailureRate));

    [Fact]
    public void A_time_may_be_hours_and_minutes()
    {
        Assert.Equal([9000.5, 2.5, 9000.5], Numbers(Columns.Mtbf, "9000:30", "2:30:00", "375.00:30:00"));
        Assert.Contains("not a number", Read.Refusal(() => Numbers(Columns.Cost, "2:30")));
        var minutes = Read.Text("Name,MTBF (min)\nA,2:30");
        Assert.Contains("not a number", Read.Refusal(() => Read.Numbers(minutes, Columns.Mtbf)));
    }

    [Fact]
    public void Fractions_under_a_percent_heading_are_refused() =>
        Assert.Contains("fractions", Read.Refusal(
            () => Read.Numbers(Read.Text("Name,Reliability (%)\nA,0.9\nB,0.8"), Columns.Reliability)));

    [Fact]
    public void Any_double_reads_back_exactly()
    {
        var random = new Random(1);
        double Digits() => Math.Round(random.NextDouble() - 0.5, random.Next(1, 16));
        double[] values = [.. Enumerable.Range(0, 5000).Select(_ => Digits() * Math.Pow(10, random.Next(-40, 40)))];
        foreach (string culture in new[] { "en-US", "de-DE", "sv-SE" })
        {
            string[] cells = [.. values.Select(value => value.ToString(new CultureInfo(culture)))];
            Assert.Equal(values.Cast<double?>(), Numbers(Columns.Min, cells));
        }
    }

    private static double?[] Numbers(Column column, params string[] cells) =>
        Read.Numbers(Read.Text($"Name\t{column.Name}{string.Concat(cells.Select(cell => $"\nA\t{cell}"))}"), column);
}

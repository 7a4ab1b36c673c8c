using System.Text;
using ReliabilityOpt.Cmdlets.Input;

namespace ReliabilityOpt.Cmdlets.Tests.Input;

public class HeaderTests
{
    [Theory]
    [InlineData("Name,MTBF （years）,Max【MW】\nA,２,５")]
    [InlineData("Ｎａｍｅ,ＭＴＢＦ (years),Max\nA,2,5")]
    [InlineData("Name,MTBF,Max,Notes\n,years,MW,\nA,2,5,")]
    [InlineData("Name,MTBF,Max\n-,[years],(MW)\nA,2,5")]
    [InlineData("Name,MTBF (years),Max MW\n,yr,-\nA,2,5")]
    public void Units_are_found_however_they_are_typed(string text)
    {
        var table = Read.Text(text);
        Assert.Equal([2 * 8760], Read.Numbers(table, Columns.Mtbf));
        Assert.Equal([5], Read.Numbers(table, Columns.Max));
    }

    [Theory]
    [InlineData("Name,MTBF (years)\n,hours\nA,2")]
    [InlineData("Name,MTBF\n,cycles\nA,2")]
    [InlineData("Name,MTBF\nPump,years\nA,2")]
    public void A_row_that_only_looks_like_units_is_refused(string text) =>
        Assert.Contains("Line 2", Read.Refusal(() => Read.Numbers(Read.Text(text), Columns.Mtbf)));

    [Theory]
    [InlineData("Name,B,Max net output\nA,1,5", true)]
    [InlineData("Name,B,MaximumLoad\nA,1,5", true)]
    [InlineData("Name,B,Max (MW\nA,1,5", true)]
    [InlineData("Name,B,Max,Max voltage\nA,1,5,400", true)]
    [InlineData("Name,B,Maxwell\nA,1,5", true)]
    [InlineData("Name,B,Max net output note\nA,1,5", false)]
    [InlineData("Name,B,Max supplier\nA,1,north", false)]
    public void An_unread_column_of_numbers_warns(string text, bool warns)
    {
        var read = new Read();
        read.Bytes(Encoding.UTF8.GetBytes(text)).Expect(Columns.Name, Columns.B, Columns.Max);
        Assert.Equal(warns, read.Warnings.Exists(warning => warning.Contains("is not read")));
    }

    [Theory]
    [InlineData("FIT @ 55C", 1e-9)]
    [InlineData("FIT (55 °C)", 1e-9)]
    [InlineData("FIT 55°C", 1e-9)]
    [InlineData("FIT @ Tj=85C GB", 1e-9)]
    [InlineData("Failure rate (FPMH @ 40C)", 1e-6)]
    [InlineData("Failure rate (FPMH; 40 °C)", 1e-6)]
    [InlineData("Failure rate (FPMH) at 40C", 1e-6)]
    [InlineData("Failure rate @ 40C (FPMH)", 1e-6)]
    [InlineData("Failure rate @ 40 C in FPMH", 1e-6)]
    [InlineData("MTBF @ 25C years", 8760)]
    [InlineData("MTBF @ 5 years", 1)]
    [InlineData("Unreliability (1000 h)", 1)]
    public void A_condition_is_no_unit(string heading, double expected)
    {
        var table = Read.Text($"Name,Cost,{heading}\nA,1,1");
        Assert.Equal([expected], Read.Numbers(table, UnitReader.Stating.Single(table.Has)));
    }

    [Fact]
    public void Levels_may_be_in_exponent_form()
    {
        var table = Read.Text("Level,Name\n1E+00,A\n2.00E+00,B\n1E+01,C");
        Assert.Equal([1, 2, 10], table.Rows.Select(new LevelReader(table).Read));
        table.ThrowIfFaulty();
    }
}

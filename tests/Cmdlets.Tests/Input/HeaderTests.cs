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
    [InlineData("Name,Max net output\nA,5", true)]
    [InlineData("Name,MaximumLoad\nA,5", true)]
    [InlineData("Name,Max (MW\nA,5", true)]
    [InlineData("Name,Max net output note\nA,5", false)]
    [InlineData("Name,Max,Max voltage\nA,5,400", false)]
    [InlineData("Name,Max supplier\nA,north", false)]
    [InlineData("Name,Maxwell\nA,5", false)]
    public void A_heading_that_begins_like_an_absent_column_warns(string text, bool warns)
    {
        var read = new Read();
        read.Bytes(Encoding.UTF8.GetBytes(text)).Expect(Columns.Name, Columns.Max);
        Assert.Equal(warns, read.Warnings.Exists(warning => warning.Contains("Did you mean Max?")));
    }

    [Fact]
    public void Levels_may_be_in_exponent_form()
    {
        var table = Read.Text("Level,Name\n1E+00,A\n2.00E+00,B\n1E+01,C");
        Assert.Equal([1, 2, 10], table.Rows.Select(new LevelReader(table).Read));
        table.ThrowIfFaulty();
    }
}

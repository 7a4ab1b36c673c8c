using System.IO.Compression;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Tests.Input;

public class WorkbookTests
{
    [Theory]
    [InlineData("Reliability")]
    [InlineData("Reliability (%)")]
    public void A_percent_cell_is_its_fraction_under_any_heading(string heading) =>
        Assert.Equal([0.957, 0.8], Read.Numbers(new Read().Bytes(Xlsx.Of(["Name", heading], ["A", Xlsx.Percent(0.957)], ["B", "80%"])), Columns.Reliability));

    [Fact]
    public void A_unit_in_a_number_format_counts_unless_the_format_scales_the_number()
    {
        byte[] book = Xlsx.Of(["Name", "MTBF"], ["A", Xlsx.Formatted(1.125, "0.0\\ \"years\"")], ["B", Xlsx.Formatted(5000, "0,\" kh\"")]);
        Assert.Equal([1.125 * 8760, 5000], Read.Numbers(new Read().Bytes(book), Columns.Mtbf));
    }

    [Fact]
    public void Currency_formats_must_agree()
    {
        static Table Costs(string second) => new Read().Bytes(Xlsx.Of(["Name", "Cost"], ["A", Xlsx.Formatted(1.125, "\"$\"#,##0.00")], ["B", Xlsx.Formatted(300, second)]));
        Assert.Equal([1.125, 300], Read.Numbers(Costs("\"$\"#,##0.00"), Columns.Cost));
        Assert.Contains("one currency", Read.Refusal(() => Read.Numbers(Costs("[$¥-411]#,##0"), Columns.Cost)));
    }

    [Fact]
    public void A_formula_gives_its_result_as_Excel_shows_it()
    {
        var table = new Read().Bytes(Xlsx.Of(["Name", "Cost"], ["A", new Xlsx.Raw("", "<f>3*1.15</f><v>3.4499999999999997</v>")], ["B", 1.125], ["C", "2,5"]));
        Assert.Equal([3.45m, 1.125m, 2.5m], table.Rows.Select(row => row.Amount(Columns.Cost)));
    }

    [Theory]
    [InlineData("t=\"e\"", "<f>1/0</f><v>#DIV/0!</v>", "spreadsheet error")]
    [InlineData("", "<f>1+1</f><v></v>", "no stored result")]
    [InlineData("", "<f>1+1</f>", "no stored result")]
    [InlineData("s=\"2\"", "<v>45000</v>", "date")]
    public void A_broken_cell_is_not_taken_for_a_blank(string attributes, string content, string saying)
    {
        string message = Read.Refusal(() => Read.Numbers(new Read().Bytes(Xlsx.Of(["Title"], [], [null, "Name", "MaxUnits"], [null, "A", new Xlsx.Raw(attributes, content)])), Columns.MaxUnits));
        Assert.Contains("Row 4 ('A')", message);
        Assert.Contains(saying, message);
    }

    [Fact]
    public void The_first_visible_table_is_read_unless_a_sheet_is_named()
    {
        static object[][] Table(string name) => [["Name", "Cost"], [name, 1.0]];
        byte[] book = Xlsx.Book(new("Cover", [["Parts list"]]), new("Old", Table("old"), "hidden"), new("North", Table("north")), new("South", Table("south")));
        var read = new Read();
        Assert.Equal("north", read.Bytes(book).Rows[0].Name);
        Assert.Contains("-Worksheet", Assert.Single(read.Warnings));
        Assert.Equal("south", read.Bytes(book, new(Worksheet: "SOUTH")).Rows[0].Name);
        Assert.Equal("old", read.Bytes(book, new(Worksheet: "2")).Rows[0].Name);
        Assert.Contains("'North', 'South'", Read.Refusal(() => read.Bytes(book, new(Worksheet: "East"))));
    }

    [Fact]
    public void A_cell_merged_downwards_belongs_to_each_row()
    {
        byte[] book = Xlsx.Book(new Xlsx.Sheet("S", [["Name", "Option"], ["Pump", "x"], [null, "y"], ["Fan", "z"]], After: "<mergeCells><mergeCell ref=\"A2:A3\"/></mergeCells>"));
        var read = new Read();
        Assert.Equal(["Pump", "Pump", "Fan"], read.Bytes(book).Rows.Select(row => row.Name));
        Assert.Empty(read.Warnings);
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused()
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        using (var entry = archive.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open())
        {
            var megabyte = new byte[1 << 20];
            for (int written = 0; written <= 256; written++)
            {
                entry.Write(megabyte);
            }
        }

        Assert.Contains("256 MB", Read.Refusal(() => new Read().Bytes(bytes.ToArray()), ErrorKind.LimitExceeded));
    }
}

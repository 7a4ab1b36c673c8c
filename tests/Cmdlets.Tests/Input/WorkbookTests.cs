using System.Text;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Tests.Input;

/// <summary>Sheets, rows, merged cells and sizes.</summary>
public class WorkbookTests
{
    private static readonly Xlsx.Sheet Parts =
        new("Parts", [["Name", "MTBF"], ["Pump", 9000], ["Valve", 40000], ["Fan", 25000]]);

    [Fact]
    public void The_first_visible_table_is_read_unless_a_sheet_is_named()
    {
        static object[][] Table(string name) => [["Name", "Cost"], [name, 1.0]];
        byte[] book = Xlsx.Book(
            new("Cover", [["Parts list"]]),
            new("Old", Table("old"), "hidden"),
            new("North", Table("north")),
            new("South", Table("south")));
        var read = new Read();
        Assert.Equal("north", read.Bytes(book).Rows[0].Name);
        Assert.Contains("-Worksheet", Assert.Single(read.Warnings));
        Assert.Equal("south", read.Bytes(book, new(Worksheet: "SOUTH")).Rows[0].Name);
        Assert.Equal("old", read.Bytes(book, new(Worksheet: "2")).Rows[0].Name);
        Assert.Contains("'North', 'South'", Read.Refusal(() => read.Bytes(book, new(Worksheet: "East"))));
    }

    [Fact]
    public void Named_headers_help_to_find_the_sheet()
    {
        byte[] book = Xlsx.Book(new("Deckblatt", [["Liste"]]), new("Teile", [["Bauteil", "Abstand"], ["Pumpe", 9]]));
        Assert.Equal("Pumpe", Read.Raw(book, new() { NamedHeaders = ["Bauteil", "Abstand"] }).Rows[0][0]);
    }

    [Fact]
    public void A_cell_merged_downwards_belongs_to_each_row()
    {
        object[][] rows = [["Name", "Option"], ["Pump", "x"], [null, "y"], ["Fan", "z"]];
        var read = new Read();
        var table = read.Bytes(Xlsx.Book(new Xlsx.Sheet("S", rows, After: Xlsx.Merges("A2:A3"))));
        Assert.Equal(["Pump", "Pump", "Fan"], table.Rows.Select(row => row.Name));
        Assert.Empty(read.Warnings);
    }

    [Fact]
    public void A_name_merged_down_from_a_skipped_row_stays()
    {
        object[][] rows = [["Name", "Option"], ["Fan", "z"], ["Pump", "x"], [null, "y"]];
        byte[] book = Xlsx.Book(new Xlsx.Sheet("S", rows, After: Xlsx.Merges("A3:A4")) { ThirdRow = "hidden='1'" });
        Assert.Equal(["Pump", "y"], Read.Raw(book, new() { SkipHiddenRows = true }).Rows[1].Cells);
    }

    [Theory]
    [InlineData("hidden='1'")]
    [InlineData("hidden='true'")]
    [InlineData("ht='0' customHeight='1'")]
    public void A_hidden_row_is_named_or_skipped(string attributes)
    {
        byte[] book = Xlsx.Book(Parts with { ThirdRow = attributes });
        var read = new Read();
        Assert.Equal(["Pump", "Fan"], read.Bytes(book, new() { SkipHiddenRows = true }).Rows.Select(row => row.Name));
        Assert.Empty(read.Warnings);
        Assert.Equal(3, read.Bytes(book).Rows.Count);
        Assert.Matches(@"Row 3 \('Valve'\) is hidden.*-SkipHiddenRows", Assert.Single(read.Warnings));
    }

    [Theory]
    [InlineData("", "s='2'", "", true)]
    [InlineData("s='2' customFormat='1'", "", "", true)]
    [InlineData("", "", "<strike/>", true)]
    [InlineData("", "", "<strike val='true'/>", true)]
    [InlineData("", "", "<strike val='false'/>", false)]
    [InlineData("", "s='3'", "", false)]
    [InlineData("hidden='false'", "", "", false)]
    public void A_struck_out_row_is_named(string rowStyle, string cellStyle, string runFont, bool isStruck)
    {
        object[] valve = [7, Xlsx.Runs("{Valve}", runFont), new Xlsx.Raw(cellStyle, "<v>5</v>")];
        var sheet = new Xlsx.Sheet("S", [["#", "Name", "MTBF"], [6, "Pump", 9], valve]) { ThirdRow = rowStyle };
        var read = new Read();
        Assert.Equal([9, 5], Read.Numbers(read.Bytes(Xlsx.Book(sheet)), Columns.Mtbf));
        var findings = read.Warnings.Select(text => text.Split(',')[0]);
        Assert.Equal(isStruck ? ["Row 3 ('Valve') is struck out"] : [], findings);
    }

    [Fact]
    public void Empty_cells_are_not_stored_however_far_they_are_formatted_or_merged()
    {
        var emptyRows = Enumerable.Range(5, 7000).Select(row => $"<row r='{row}'><c r='XFD{row}' s='1'/></row>");
        var table = Read.Raw(Xlsx.Book(Parts with
        {
            Before = "<dimension ref='A1:XFD1048576'/>",
            MoreRows = string.Concat(emptyRows) + "<row r='1048576'><c r='XFD1048576' s='1'/></row>",
            After = Xlsx.Merges("C1:XFD1048576", "A4:A1048576"),
        }));
        Assert.Equal([2, 2, 2], table.Rows.Select(row => row.StoredCells));
    }

    [Fact]
    public void Rows_with_a_far_cell_store_only_what_they_hold()
    {
        var rows = Enumerable.Range(5, 7000).Select(n => $"<row><c><v>{n}</v></c><c r='XFD{n}'><v>1</v></c></row>");
        var sheet = Parts with { Before = "<dimension ref='A1'/>", MoreRows = string.Concat(rows) };
        var table = Read.Raw(Xlsx.Book(sheet));
        Assert.Equal(["Name", "MTBF", "H16384"], table.Headers.Select(header => header.Text));
        Assert.Equal([7004.0, null, 1.0], table.Rows[^1].Cells);
        Assert.Equal(2, table.Rows.Max(row => row.StoredCells));
    }

    [Fact]
    public void Rows_and_cells_may_come_in_any_order()
    {
        const string Rows = "<row r='9'><c r='B9'><v>4</v></c><c r='A9'><v>3</v></c></row>"
            + "<row r='7'><c><v>2</v></c></row>";
        var table = Read.Raw(Xlsx.Book(Parts with { MoreRows = Rows }));
        Assert.Equal([2, 3, 4, 7, 9], table.Rows.Select(row => row.Number));
        Assert.Equal([3.0, 4.0], table.Rows[^1].Cells);
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused()
    {
        byte[] book = Xlsx.Zip([("xl/sharedStrings.xml", new byte[257 << 20])]);
        Assert.Contains("256 MB", Read.Refusal(() => new Read().Bytes(book), ErrorKind.LimitExceeded));
    }

    [Fact]
    public void Files_of_other_kinds_are_told_apart()
    {
        static string Refusal(string part, string xml) =>
            Read.Refusal(() => Read.Raw(Xlsx.Zip([(part, Encoding.UTF8.GetBytes(xml))])));

        Assert.Contains(".xlsb", Refusal("_rels/.rels", "<a><b Type='x/officeDocument' Target='workbook.bin'/></a>"));
        Assert.Contains(".ods", Refusal("content.xml", "<a/>"));
        Assert.Contains("DTD", Refusal("xl/workbook.xml", "<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>"));
        Assert.Contains("web page", Read.Refusal(() => Read.Text("<html><table><tr><td>Name</td></tr></table>")));
    }
}

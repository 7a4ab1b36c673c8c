using System.Text;
using ReliabilityOpt.Cmdlets.Input;
using FileOptions = ReliabilityOpt.Cmdlets.Input.FileOptions;

namespace ReliabilityOpt.Cmdlets.Tests.Input;

public class HeaderFinderTests
{
    [Theory]
    [InlineData("Item,Failure,Number\nName,Rate (FPMH),Fitted", "Item Name|Failure Rate (FPMH)|Number Fitted")]
    [InlineData("Plant 7\n\nItem,Failure,Cost\n,Rate,(USD)", "Item|Failure Rate|Cost (USD)")]
    [InlineData("Name,Weibull,\n,Shape,Scale", "Name|Weibull Shape|Weibull Scale")]
    [InlineData("Name,Failure,Qty\n,Rate,each", "Name|Failure Rate|Qty (each)")]
    [InlineData("Name,,\n,MTBF,Cost", "Name|MTBF|Cost")]
    [InlineData(",,Max\nName,MTBF,Units", "Name|MTBF|Max Units")]
    [InlineData("Name,Dormant,Unit\n,FIT,Cost", "Name|Dormant FIT|Unit Cost")]
    [InlineData("Description,Failure,Bin\n,Rate,No.", "Description|Failure Rate|Bin No.")]
    public void A_header_over_two_rows_is_joined(string header, string expected)
    {
        var table = Raw($"{header}\nPump,100,2");
        Assert.Equal(expected, Read.Headings(table));
        Assert.Equal("Pump", Assert.Single(table.Rows)[0]);
    }

    [Theory]
    [InlineData("Parts list,,\nName,MTBF,Cost", "Name|MTBF|Cost", 1)]
    [InlineData("General,Data,Money\nName,MTBF,Cost", "Name|MTBF|Cost", 1)]
    [InlineData("Name,Parent,MTBF\nPlant,,", "Name|Parent|MTBF", 2)]
    [InlineData("Name,Min,Max\n,units,units", "Name|Min|Max", 2)]
    [InlineData("Teil,Ort,Wert\nVentil,Nord,offen", "Teil|Ort|Wert", 2)]
    public void A_usable_row_stands_alone(string start, string expected, int rows)
    {
        var table = Raw($"{start}\nPump,100,2");
        Assert.Equal((expected, rows), (Read.Headings(table), table.Rows.Count));
    }

    [Fact]
    public void A_cell_merged_over_two_rows_joins_unknown_headings()
    {
        object[][] rows = [["Anlage 7"], ["Bauteil", "Mittlere"], [null, "Dauer", "Frist"], ["Pumpe", 2, 3]];
        byte[] book = Xlsx.Book(new Xlsx.Sheet("S", rows, After: Xlsx.Merges("A2:A3", "B2:C2")));
        Assert.Equal("Bauteil|Mittlere Dauer|Mittlere Frist", Read.Headings(Read.Raw(book)));
    }

    [Fact]
    public void A_row_of_units_may_follow_a_joined_header() =>
        Assert.Equal([5e-9], Read.Numbers(Read.Text("Item,Failure\nName,Rate\n,FIT\nPump,5"), Columns.FailureRate));

    [Theory]
    [InlineData("Liste;;\nStand;März;neu\nBauteil;Abstand;Platz", "Bauteil|Abstand|Platz", "bauteil", "Abstand")]
    [InlineData("Stand;März;neu\nBauteil;Abstand (h);Platz", "Bauteil|Abstand (h)|Platz", "Abstand")]
    [InlineData("Bau;Mittel;Lager\nteil;Abstand;", "Bau teil|Mittel Abstand|Lager", "Bauteil", "Mittel Abstand")]
    public void Named_headers_count_as_known(string start, string expected, params string[] named) =>
        Assert.Equal(expected, Read.Headings(Raw($"{start}\nPumpe;9000;12", new() { NamedHeaders = named })));

    [Fact]
    public void A_stated_line_is_the_header_whatever_stands_above_it()
    {
        string above = "\"never closed\r\nName,Cost\r\n" + string.Concat(Enumerable.Repeat("1,2,3\r\n\r\n", 100));
        var table = Raw($"{above}Teil;Wert\r\nPumpe;1,5", new() { HeaderRow = 203 });
        Assert.Equal(("Teil|Wert", 204, "1,5"), (Read.Headings(table), table.Rows[0].Number, table.Rows[0][1]));
    }

    [Fact]
    public void A_stated_row_of_a_sheet_is_the_header()
    {
        byte[] book = Xlsx.Of(["Name", "Cost"], [1, 2], [], ["Name", "MTBF"], ["Pump", 9]);
        var read = new Read();
        Assert.Equal([9], Read.Numbers(read.Bytes(book, new() { HeaderRow = 4 }), Columns.Mtbf));
        Assert.Empty(read.Warnings);
        string refusal = Read.Refusal(() => Read.Raw(book, new() { HeaderRow = 3 }));
        Assert.Contains("row 3 is empty. The next that is filled is 4", refusal);
    }

    [Fact]
    public void A_stated_line_past_the_end_is_refused() =>
        Assert.Contains("-HeaderRow: line 9", Read.Refusal(() => Raw("Name,Cost\nA,1", new() { HeaderRow = 9 })));

    private static RawTable Raw(string text, FileOptions options = null) =>
        Read.Raw(Encoding.UTF8.GetBytes(text), options);
}

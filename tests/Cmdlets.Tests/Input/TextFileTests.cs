using System.Text;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Tests.Input;

public class TextFileTests
{
    [Theory]
    [InlineData("Name,Cost\nA,1\nB,2")]
    [InlineData("Name,Cost\rA,1\rB,2\r")]
    [InlineData("Name,Cost\r\r\nA,1\nB,2\r\n\u001A")]
    [InlineData("sep=;\nName;Cost\nA;1\nB;2")]
    [InlineData("#TYPE System.Object\n\"Name\",\"Cost\"\n\"A\",\"1\"\n\"B\",\"2\"")]
    [InlineData("#,Name,Cost\n1,A,1\n2,B,2")]
    [InlineData("# Name,Cost\nA,1\nB,2")]
    [InlineData("Pump station, north, rev. 3\nName: ,draft\n\nName;Cost\nA;1\n;\nB;2\n;")]
    [InlineData("\"Phase 2\" parts, 5\" pipe\nName,Cost\nA,1\nB,2")]
    [InlineData(",,,\n,Name,,Cost,\n,A,,1,\n,B,,2,\n,Total,,3,")]
    [InlineData("Name,Cost\nA,1,\nB,2,")]
    [InlineData("Name,Cost,Notes\nA,1,\"two\nlines, \"\"quoted\"\"\"\nB,2")]
    [InlineData("Name,Cost,Notes\nA,1,5\" pipe\nB,2,6\" pipe")]
    [InlineData("Name, Cost, Notes\n\"A\" , \"1\", \"x, y\"\n\"B\", \"2\", \"z\" ")]
    [InlineData("Name,Cost\nA,1\nB,2\n\nSource: supplier quotes")]
    [InlineData("Name|Cost\nA|1\nB|2")]
    [InlineData("Item,Item Name,Unit Cost,Price\n1,A,1,\n2,B,2,2")]
    public void An_ordinary_file_reads(string text)
    {
        var table = Read.Text(text);
        Assert.Equal(["A", "B"], table.Rows.Select(row => row.Name));
        Assert.Equal([1, 2], Read.Numbers(table, Columns.Cost));
    }

    [Theory]
    [InlineData("Name,Cost\n\nA,1\nB,1,200", "Line 4")]
    [InlineData("Name,Cost,Notes\nA,900,\nB,1,200,", "Line 3")]
    [InlineData("Name,Notes,Cost\nA,\"x\ny\",1\nB,,oops", "Line 4")]
    [InlineData("Name,Cost,Notes\nA,1,\"never closed\nB,2,\nC,3,", "Line 2")]
    [InlineData("Name,Cost,Notes\nA,1,\"5 pipe\nB,2,\"6 pipe\nC,3,", "Line 2")]
    [InlineData("Name,Cost,Price\nA,1,2", "Remove or rename")]
    [InlineData("sep=\"\nName;Cost\nA;1", "names no delimiter")]
    [InlineData("sep=€\nName€Cost\nA€1", "names no delimiter")]
    [InlineData("Name,Cost", "no rows")]
    [InlineData("", "no rows")]
    public void A_broken_file_is_refused(string text, string saying) =>
        Assert.Contains(saying, Read.Refusal(() => Read.Numbers(Read.Text(text), Columns.Cost)));

    [Fact]
    public void A_block_called_total_that_has_children_stays() =>
        Assert.Equal(2, Read.Text("Name,Parent,Cost\nA,Total,1\nTotal,,").Rows.Count);

    [Theory]
    [InlineData(1252, "Kühler Süd|Größe|Öl|Pompe à eau|Générateur n°2|Réfrigération|Crème|Señal|Válvula|Conexões")]
    [InlineData(1252, "Pressão|Køler|Kjøling|Värmeväxlare|Unità|Più|Manœuvre|Arrêt|Fläkt – 5 µm|l’eau|3 m³/h")]
    [InlineData(1252, "±5 °C|Pumpe „A“|£5|Tür ½")]
    [InlineData(65001, "Насос|冷却器|Kühler")]
    [InlineData(1200, "Насос|冷却器|Kühler")]
    [InlineData(1201, "Насос|冷却器|Kühler")]
    public void Names_survive_without_a_byte_order_mark(int codePage, string names) =>
        Assert.Equal(names.Split('|'), new Read().Bytes(Saved(codePage, names)).Rows.Select(row => row.Name));

    [Theory]
    [InlineData(1251, "Насос")]
    [InlineData(1251, "Pump ТЭН")]
    [InlineData(1253, "Αντλία")]
    [InlineData(1250, "Chłodnica")]
    [InlineData(1250, "Čerpadlo")]
    [InlineData(1250, "Chladič")]
    [InlineData(1250, "Hűtő")]
    [InlineData(1254, "Soğutucu")]
    [InlineData(932, "ポンプ")]
    [InlineData(936, "水泵")]
    [InlineData(850, "Kühler")]
    [InlineData(850, "Générateur")]
    [InlineData(10000, "Kühler")]
    public void Another_code_page_must_be_named(int codePage, string name)
    {
        byte[] bytes = Saved(codePage, name);
        Assert.Contains("-Encoding", Read.Refusal(() => new Read().Bytes(bytes)));
        Assert.Equal(name, new Read().Bytes(bytes, new(Encoding: TextEncodings.Named($"{codePage}"))).Rows[0].Name);
    }

    [Theory]
    [InlineData("MaxUnit", "3", "MaxUnits")]
    [InlineData("Cost Alfa", "3", "CostAlpha")]
    [InlineData("Reqiured", "2", "Required")]
    [InlineData("Type", "standby", "Structure")]
    [InlineData("MTFB", "5000", "MTBF")]
    public void A_near_miss_gets_a_suggestion(string heading, string cell, string meant)
    {
        var read = new Read();
        BlockReader.Tree(read.Bytes(Encoding.UTF8.GetBytes($"Name,Reliability,Cost,{heading}\nA,0.9,1,{cell}")), new());
        Assert.Contains($"-Column @{{{meant}='{heading}'}}", Assert.Single(read.Warnings));
    }

    [Fact]
    public void Notes_that_only_look_like_known_columns_pass()
    {
        var table = Read.Text("Name,Reliability,Cost,Unit,Type,Model,Patent\nA,0.9,1,each,pump,X-2,US 5");
        Assert.Single(BlockReader.Tree(table, new() { IsDesign = true }).System.Leaves);
    }

    [Fact]
    public void Up_to_twenty_faults_are_told_together()
    {
        string text = "Name,Cost\n" + string.Concat(Enumerable.Repeat("A,x\n", 25));
        string message = Read.Refusal(() => Read.Numbers(Read.Text(text), Columns.Cost));
        Assert.Contains("25 faults", message);
        Assert.Contains("Line 21 ('A'), column Cost: 'x'", message);
        Assert.DoesNotContain("Line 22", message);
    }

    [Fact]
    public void Too_many_rows_or_fields_are_refused()
    {
        static string Refusal(string rows) => Read.Refusal(() => Read.Text($"Name,K\n{rows}"), ErrorKind.LimitExceeded);
        Assert.Contains("2,000,000", Refusal(string.Concat(Enumerable.Repeat("A,1\n", 2_001_000))));
        Assert.Contains("16,384", Refusal("A" + new string(',', 20_000_000)));
    }

    private static byte[] Saved(int codePage, string names) =>
        TextEncodings.Named($"{codePage}").GetBytes($"Name;Cost\r\n{names.Replace("|", ";1\r\n")};1\r\n");
}

using ReliabilityOpt.Cmdlets.Input;

namespace ReliabilityOpt.Cmdlets.Tests.Input;

/// <summary>Number formats, dates, formulas and raised text.</summary>
public class WorkbookCellTests
{
    private static readonly Xlsx.Raw ZeroFormula = new("", "<f>1/9000</f><v>0</v>");

    [Theory]
    [InlineData("Reliability")]
    [InlineData("Reliability (%)")]
    public void A_percent_cell_is_its_fraction_under_any_heading(string heading)
    {
        byte[] book = Xlsx.Of(["Name", heading], ["A", Xlsx.Percent(0.957)], ["B", "80%"]);
        Assert.Equal([0.957, 0.8], Read.Numbers(new Read().Bytes(book), Columns.Reliability));
    }

    [Theory]
    [InlineData("Life", "years", true)]
    [InlineData("Life", "hours", false)]
    [InlineData("MTBF", "years", false)]
    [InlineData("Lead time", "weeks", false)]
    public void Importing_warns_of_a_unit_that_it_drops(string heading, string unit, bool warns)
    {
        byte[] book = Xlsx.Of(["Name", heading], ["A", new Xlsx.Styled(10, $"0\" {unit}\"")]);
        var warnings = new List<string>();
        _ = new Table(Read.Raw(book), null, warnings.Add, new(TablePurpose.Import));
        Assert.Equal(warns, warnings.Exists(warning => warning.Contains($"formatted in {unit}")));
    }

    [Fact]
    public void A_percent_cell_is_its_fraction_under_a_row_of_units()
    {
        object[][] rows = [["Name", "Unreliability"], [null, "%"], ["A", Xlsx.Percent(0.05)]];
        byte[] book = Xlsx.Book(new Xlsx.Sheet("S", rows, After: Xlsx.Merges("A1:A2")));
        Assert.Equal([0.05], Read.Numbers(new Read().Bytes(book), Columns.Unreliability));
    }

    [Theory]
    [InlineData("MTBF", 1.125, "0.0\\ \"years\"", 1.125 * 8760)]
    [InlineData("MTBF", 5000, "0,\" kh\"", 5000)]
    [InlineData("MTBF", 2, "General\" days\"", 48)]
    [InlineData("MTBF", 2, "[Red]0\" hrs.\";\\-0", 2)]
    [InlineData("MTBF", 2, "0.00E+00_)\"*\"", 2)]
    [InlineData("MTBF", 2, "0.0 days", 48)]
    [InlineData("MTBF", 0.03125, "mm:ss.00", 0.75)]
    [InlineData("MTBF", 375.0625, "[h]:mm", 9001.5)]
    [InlineData("MTBF (years)", 375, "[HH]:MM:SS", 9000)]
    [InlineData("MTBF", 1.5, "[mm]:ss", 36)]
    [InlineData("MTBF", 1.5, "[Blue][s]\" s\"", 36)]
    [InlineData("MTBF", 0.125, "h:mm", 3)]
    [InlineData("MTBF", 1e8, "[h]", 2.4e9)]
    [InlineData("FailureRate", 25, "0\" FIT\"", 25e-9)]
    [InlineData("Unreliability", 25, "0\" ppm\"", 25e-6)]
    [InlineData("Unreliability", 0.5, "0.0\\%", 0.005)]
    [InlineData("Reliability", 95, "0\"%\"", 0.95)]
    [InlineData("Reliability", 0.95, "0.00\"%\"", 0.95)]
    [InlineData("Quantity", 3, "0\" pcs\"", 3)]
    [InlineData("Max", 3, "0\" MW\"", 3)]
    public void A_number_format_gives_the_unit(string heading, double stored, string format, double expected)
    {
        var read = new Read();
        Assert.Equal(expected, Number(heading, new Xlsx.Styled(stored, format), read));
        Assert.Empty(read.Warnings);
    }

    [Theory]
    [InlineData("MTBF", "cycles")]
    [InlineData("FailureRate", "per demand")]
    [InlineData("Cost", "per dozen")]
    public void An_unknown_unit_in_a_format_is_named(string heading, string unit)
    {
        var read = new Read();
        Assert.Equal(7, Number(heading, new Xlsx.Styled(7, $"0 \"{unit}\""), read));
        Assert.Matches($"'{heading}'.*'{unit}'", Assert.Single(read.Warnings));
    }

    [Fact]
    public void A_column_that_is_only_carried_keeps_its_numbers_in_silence()
    {
        var read = new Read();
        var table = read.Bytes(Xlsx.Of(["Name", "Cost", "Tested for"], ["A", 1, new Xlsx.Styled(7, "0 \"cycles\"")]));
        Assert.Equal(7.0, table.Raw.Rows[0][2]);
        Assert.Empty(read.Warnings);
    }

    [Theory]
    [InlineData("Cost", "\"$\"#,##0.00", "[$¥-411]#,##0")]
    [InlineData("Weight", "0 \"kg\"", "0 \"lb\"")]
    public void Formats_must_agree_on_a_currency_or_unit(string heading, string first, string second)
    {
        double?[] Amounts(string other)
        {
            Xlsx.Styled[] cells = [new(1.125, first), new(300, other)];
            byte[] book = Xlsx.Of(["Name", heading], ["A", cells[0]], ["B", cells[1]]);
            return Read.Numbers(new Read().Bytes(book), Columns.Resource(heading));
        }

        Assert.Equal([1.125, 300], Amounts(first));
        Assert.Contains("one currency or unit", Read.Refusal(() => Amounts(second)));
    }

    [Theory]
    [InlineData("", "2023-03-15")]
    [InlineData("<workbookPr date1904='false'/>", "2023-03-15")]
    [InlineData("<workbookPr date1904='1'/>", "2027-03-16")]
    [InlineData("<workbookPr date1904='true'/>", "2027-03-16")]
    public void A_date_counts_from_the_year_that_the_workbook_names(string settings, string expected)
    {
        var book = new Xlsx { Settings = settings };
        var sheet = new Xlsx.Sheet("S", [["Name", "Bought"], ["A", new Xlsx.Styled(45000, "d-mmm")]]);
        var table = Read.Raw(book.Write(sheet));
        Assert.Equal(expected, Cell.Text(table.Rows[0][1]));
    }

    [Theory]
    [InlineData("2024-03-01", "yyyy-mm-dd", "2024-03-01")]
    [InlineData("2024-03-01T12:30:00.000Z", "General", "2024-03-01T12:30:00")]
    [InlineData("02:30:00.000000000000000", "h:mm", "02:30:00")]
    [InlineData("PT9000H30M", "[h]:mm", "375.00:30:00")]
    [InlineData("1901-01-09T00:30:00", "[h]:mm", "375.00:30:00")]
    [InlineData("1900-01-09T00:00:00", "[h]:mm", "1900-01-09")]
    [InlineData("soon", "[h]:mm", "#DAMAGED")]
    public void A_Strict_workbook_has_ISO_dates(string stored, string format, string expected)
    {
        var sheet = new Xlsx.Sheet("S", [["Name", "When"], ["A", new Xlsx.Styled(stored, format)]]);
        Assert.Equal(expected, Cell.Text(Read.Raw(new Xlsx { IsStrict = true }.Write(sheet)).Rows[0][1]));
    }

    [Fact]
    public void A_formula_gives_its_result_as_Excel_shows_it()
    {
        var product = new Xlsx.Raw("", "<f>3*1.15</f><v>3.4499999999999997</v>");
        byte[] book = Xlsx.Of(["Name", "Cost"], ["A", product], ["B", 1.125], ["C", "2,5"], ["D", ZeroFormula]);
        Assert.Equal([3.45m, 1.125m, 2.5m, 0], new Read().Bytes(book).Rows.Select(row => row.Amount(Columns.Cost)));
    }

    [Theory]
    [InlineData("t='e'", "<f>1/0</f><v>#DIV/0!</v>", "spreadsheet error")]
    [InlineData("", "<f>1+1</f><v></v>", "no stored result")]
    [InlineData("", "<f>1+1</f>", "no stored result")]
    [InlineData("", "<f>1+1</f><v>0</v>", "no stored result")]
    [InlineData("", "<f t='shared' si='0'/><v>0</v>", "no stored result")]
    [InlineData("s='1'", "<v>45000</v>", "date")]
    [InlineData("t='s'", "<v>99</v>", "#DAMAGED")]
    [InlineData("", "<v>NaN</v>", "#DAMAGED")]
    public void A_broken_cell_is_a_fault_only_where_it_is_used(string attributes, string content, string saying)
    {
        object[] cells = [null, "A", 0, new Xlsx.Raw(attributes, content)];
        var table = new Read().Bytes(Uncalculated(["Title"], [], [null, "Name", "Cost", "MaxUnits"], cells));
        Assert.Equal([0], Read.Numbers(table, Columns.Cost));
        string message = Read.Refusal(() => Read.Numbers(table, Columns.MaxUnits));
        Assert.Contains("Row 4 ('A')", message);
        Assert.Contains(saying, message);
    }

    [Fact]
    public void Every_cell_of_an_array_formula_awaits_calculation()
    {
        var array = new Xlsx.Raw("", "<f t='array' ref='B2:B3'>C2:C3</f><v>0</v>");
        var stored = new Xlsx.Raw("", "<f>2+2</f><v>4</v>");
        var table = Read.Raw(Uncalculated(["Name", "Cost"], ["A", array], ["B", 0], ["C", 0], ["D", stored]));
        const string None = SpreadsheetErrors.NotCalculated;
        Assert.Equal([None, None, 0.0, 4.0], table.Rows.Select(row => row[1]));
    }

    [Theory]
    [InlineData("FailureRate", "2.5 × 10{-6}", 2.5e-6)]
    [InlineData("FailureRate", "10{−6}", 1e-6)]
    [InlineData("FailureRate", "4E{-6}", 4e-6)]
    [InlineData("FailureRate", "3 per 10{6} h", 3e-6)]
    [InlineData("Failure rate (per 10{6} h)", "3", 3e-6)]
    [InlineData("Failure rate (10{-6}/h)", "3", 3e-6)]
    [InlineData("Failure rate (×10{-9} h{-1})", "3", 3e-9)]
    [InlineData("Failure rate (per 10{5} h){a}", "3", 3e-5)]
    [InlineData("Failure rate (10{-11}/h)", "3", 3e-11)]
    [InlineData("Failure rate (year{-1})", "8760", 1)]
    [InlineData("MTBF (10{3} h)", "3", 3000)]
    [InlineData("MTBF{1} (days)", "3", 72)]
    [InlineData("MTBF{2)}", "9000{1}", 9000)]
    [InlineData("MTBF", "9000{a}", 9000)]
    [InlineData("MTBF", "2 days{(3)}", 48)]
    [InlineData("MTBF", "2x10{3}", 2000)]
    public void Raised_text_is_an_exponent_or_a_footnote(string heading, string cell, double expected)
    {
        var table = new Read().Bytes(Xlsx.Of(["Name", Xlsx.Raised(heading)], ["A", Xlsx.Raised(cell)]));
        Assert.Equal([expected], Read.Numbers(table, heading.StartsWith('M') ? Columns.Mtbf : Columns.FailureRate));
    }

    [Theory]
    [InlineData("10{2}")]
    [InlineData("2.10{6}")]
    [InlineData("1.5{-6}")]
    [InlineData("12{50}")]
    [InlineData("{1}9000")]
    public void Raised_text_that_could_be_either_is_refused(string cell) =>
        Assert.Contains("raised", Read.Refusal(() => Number("MTBF", Xlsx.Raised(cell), new())));

    [Fact]
    public void Text_keeps_its_words_and_drops_its_phonetic_guide()
    {
        var guided = new Xlsx.Raw("t='inlineStr'", "<is><t>弁_x0041_</t><rPh sb='0' eb='1'><t>ベン</t></rPh></is>");
        byte[] book = Xlsx.Of(["Name", "Cost"], [Xlsx.Raised("1{st} tank, 5 m{3}"), 1], [guided, 1]);
        Assert.Equal(["1st tank, 5 m³", "弁A"], new Read().Bytes(book).Rows.Select(row => row.Name));
    }

    private static byte[] Uncalculated(params object[][] rows) =>
        new Xlsx { Settings = "<calcPr fullCalcOnLoad='1'/>" }.Write(new Xlsx.Sheet("S", rows));

    private static double? Number(string heading, object cell, Read read) =>
        Read.Numbers(read.Bytes(Xlsx.Of(["Name", heading], ["A", cell])), Columns.Find(new(heading)))[0];
}

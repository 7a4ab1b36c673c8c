using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Tests.Input;

/// <summary>
/// Workbooks that other programs wrote. LibreOffice saved features.xls and features.xlsx from one book, which has 1904
/// dates and a sheet for each feature. xlwt, which can't calculate, wrote uncalculated.xls.
/// </summary>
public class SavedWorkbookTests
{
    private static readonly string[] Sheets = ["Values", "Formulas", "Hidden", "Struck", "Raised", "Merged", "Long"];

    private static readonly string[] Scraps =
        ["-1", "0", "99999999999", "XFD1048576", "ZZZZ1", "1e999", "", "e", "d", "s", "../..", "[h]", "A9:A1", "\""];

    public static TheoryData<string> Books => ["features.xls", "features.xlsx"];

    [Theory]
    [MemberData(nameof(Books))]
    public void Values_and_formats_are_read(string book)
    {
        var table = new Read().Bytes(Fixture(book));
        Assert.Equal(["Pump", "Kühler", "Насос", "Fan"], table.Rows.Select(row => row.Name));
        Assert.Equal([9000, 1.125 * 8760, 9001.5, 36], Read.Numbers(table, Columns.Mtbf));
        Assert.Equal([0.957, 0.123456789012, 1, 0.5], Read.Numbers(table, Columns.Reliability));
        Assert.Equal([12.5, -3.0, 1e15, 0.07], table.Raw.Rows.Select(row => row[2]));
        Assert.Equal([new DateTime(2024, 3, 1, 12, 30, 0), false], table.Raw.Rows[1].Cells[4..]);
    }

    [Theory]
    [MemberData(nameof(Books))]
    public void Formulas_give_their_results_and_errors(string book)
    {
        var rows = Read.Raw(Fixture(book), new(Worksheet: "Formulas")).Rows;
        Assert.Equal(["Pump", 3.45, "#DIV/0!", true], rows[0].Cells);
        Assert.Equal(["Valve", 0.0], rows[1].Cells[..2]);
        Assert.Equal("#N/A", rows[1][3]);
    }

    [Fact]
    public void A_formula_that_was_never_calculated_is_no_blank()
    {
        var rates = Read.Raw(Fixture("uncalculated.xls")).Rows.Select(row => row[1]);
        Assert.Equal([SpreadsheetErrors.NotCalculated, 2.5e-5], rates);
    }

    [Theory]
    [MemberData(nameof(Books))]
    public void Hidden_and_struck_rows_are_seen(string book)
    {
        var read = new Read();
        var shown = read.Bytes(Fixture(book), new(Worksheet: "Hidden") { SkipHiddenRows = true });
        Assert.Equal(["Pump", "Fan"], shown.Rows.Select(row => row.Name));
        read.Bytes(Fixture(book), new(Worksheet: "Struck"));
        Assert.StartsWith("Rows 3 ('Valve'), 4 ('Fan'), 5 ('Belt drive') are struck", Assert.Single(read.Warnings));
    }

    [Theory]
    [MemberData(nameof(Books))]
    public void Raised_text_and_merged_cells_are_seen(string book)
    {
        var raised = new Read().Bytes(Fixture(book), new(Worksheet: "Raised"));
        Assert.Equal([1e-4, 25e-6, 1e-6], Read.Numbers(raised, Columns.FailureRate));
        Assert.Equal([9000, 1e5, 9000], Read.Numbers(raised, Columns.Mtbf));
        Assert.Equal([2.5e-6, 1e-4, 0.5], Read.Numbers(raised, Columns.Unreliability));

        var merged = Read.Raw(Fixture(book), new(Worksheet: "Merged"));
        Assert.Equal("Name|Option|Weibull Shape|Weibull Scale|MTBF|Cost", Read.Headings(merged));
        Assert.Equal(["Pump", "Pump", "Fan"], merged.Rows.Select(row => row[0]));
    }

    /// <summary>The sheet Long has texts that run over several records of an .xls file.</summary>
    [Theory]
    [MemberData(nameof(Books))]
    public void Plain_cells_agree_with_ExcelDataReader(string book)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var peer = ExcelReaderFactory.CreateReader(new MemoryStream(Fixture(book)));
        while (peer.Name != "Long")
        {
            Assert.True(peer.NextResult());
        }

        var rows = Read.Raw(Fixture(book), new(Worksheet: "Long")).Rows;
        Assert.Equal(7, rows.Count);
        peer.Read();
        foreach (var row in rows)
        {
            peer.Read();
            Assert.Equal(Enumerable.Range(0, peer.FieldCount).Select(peer.GetValue), row.Cells);
        }
    }

    [Theory]
    [InlineData(0x2F, 0x600, "password")]
    [InlineData(0xE1, 0x500, "Excel 95")]
    public void An_xls_that_is_encrypted_or_too_old_says_so(byte secondRecord, int version, string saying)
    {
        const int FirstRecordBytes = 20;
        byte[] book = Fixture("uncalculated.xls");
        int start = book.AsSpan().IndexOf<byte>([0x09, 0x08, 0x10, 0x00]);
        (book[start + 5], book[start + FirstRecordBytes]) = ((byte)(version >> 8), secondRecord);
        Assert.Contains(saying, Read.Refusal(() => Read.Raw(book)));
    }

    [Fact]
    public void A_damaged_xls_gives_a_table_or_a_clear_error() => Assert.All(Seeds(1500), seed =>
    {
        var random = new Random(seed);
        byte[] book = Fixture("features.xls");
        for (int count = random.Next(1, 12); count > 0; count--)
        {
            // The middle of the file is only text.
            int at = (random.Next(-11_000, 5_000) + book.Length) % book.Length;
            book[at] = (byte)(random.Next(3) == 0 ? 0xFF * random.Next(2) : random.Next(256));
        }

        TryToRead(random.Next(20) == 0 ? book[..random.Next(book.Length)] : book, Sheets[seed % Sheets.Length]);
    });

    [Fact]
    public void Damaged_XML_gives_a_table_or_a_clear_error()
    {
        using var archive = new ZipArchive(new MemoryStream(Fixture("features.xlsx")));
        var parts = archive.Entries.Where(entry => entry.FullName.Contains("heet") || entry.FullName.Contains("work")
                || entry.Name is "styles.xml" or "sharedStrings.xml")
            .Select(entry => (entry.FullName, Xml: new StreamReader(entry.Open()).ReadToEnd())).ToList();
        Assert.All(Seeds(400), seed =>
        {
            var random = new Random(seed);

            // Most changes leave the XML well formed, and so reach the code that reads its values.
            byte[] Damaged(string xml)
            {
                string[] pieces = xml.Split('"');
                for (int count = random.Next(4) == 0 ? 3 : 0; count > 0; count--)
                {
                    pieces[(2 * random.Next(pieces.Length / 2)) + 1] = Scraps[random.Next(Scraps.Length)];
                }

                string joined = string.Join('"', pieces);
                return Encoding.UTF8.GetBytes(random.Next(20) == 0 ? joined.Replace("<v>", "<v>-9") : joined);
            }

            TryToRead(Xlsx.Zip(parts.Select(part => (part.FullName, Damaged(part.Xml)))), Sheets[seed % Sheets.Length]);
        });
    }

    [Fact]
    public void A_damaged_zip_never_gives_other_values()
    {
        string sound = TryToRead(Fixture("features.xlsx"), "Long");
        Assert.Contains("Part 7", sound);
        Assert.All(Seeds(400), seed =>
        {
            var random = new Random(seed);
            byte[] book = Fixture("features.xlsx");
            book[random.Next(4, book.Length)] ^= (byte)(1 << random.Next(8));
            Assert.Contains(TryToRead(book, "Long"), new[] { sound, null });
        });
    }

    private static IEnumerable<int> Seeds(int count) => Enumerable.Range(0, count * Fuzz.Factor);

    /// <returns>The cells as text; null for one of our errors.</returns>
    private static string TryToRead(byte[] book, string sheet)
    {
        try
        {
            var table = new Read().Bytes(book, new(Worksheet: sheet == Sheets[0] ? null : sheet));
            return string.Join('|', table.Raw.Rows.SelectMany(row => row.Cells).Select(Cell.Text));
        }
        catch (ProblemException error)
        {
            Assert.Contains(error.Kind, new[] { ErrorKind.InvalidInput, ErrorKind.LimitExceeded });
            Assert.DoesNotMatch("Object reference|Index was|out of range", error.Message);
            return null;
        }
    }

    private static byte[] Fixture(string name)
    {
        using var bytes = new MemoryStream();
        typeof(SavedWorkbookTests).Assembly.GetManifestResourceStream(name).CopyTo(bytes);
        return bytes.ToArray();
    }
}

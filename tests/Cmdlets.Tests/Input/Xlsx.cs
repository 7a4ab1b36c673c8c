using System.IO.Compression;
using System.Security;
using System.Text;

namespace ReliabilityOpt.Cmdlets.Tests.Input;

/// <summary>Writes small workbooks. A cell is text, a number, null, a Styled value or Raw XML.</summary>
internal sealed class Xlsx
{
    /// <summary>The styles that every book has, for the attribute s.</summary>
    public const int DateStyle = 1, StruckStyle = 2, UnstruckStyle = 3;

    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string Main = $"{Schemas}/spreadsheetml/2006/main";
    private const string Package = $"{Schemas}/package/2006/relationships";
    private const string Relations = $"{Schemas}/officeDocument/2006/relationships";

    private readonly List<string> formats = [];

    /// <summary>Elements of the workbook part, such as calcPr.</summary>
    public string Settings { get; init; } = "";

    public bool IsStrict { get; init; }

    public static Styled Percent(double fraction) => new(fraction, "0.00%");

    /// <summary>Text in which what stands in braces is raised.</summary>
    public static Raw Raised(string text) => Runs(text, "<vertAlign val='superscript'/>");

    /// <summary>Text in which what stands in braces has these font elements.</summary>
    public static Raw Runs(string text, string font)
    {
        string Font(int place) => place % 2 == 1 ? $"<rPr>{font}</rPr>" : "";
        var runs = text.Split('{', '}').Select((run, place) => $"<r>{Font(place)}<t>{run}</t></r>");
        return new("t='inlineStr'", $"<is>{string.Concat(runs)}</is>");
    }

    public static string Merges(params string[] ranges) =>
        $"<mergeCells>{string.Concat(ranges.Select(range => $"<mergeCell ref='{range}'/>"))}</mergeCells>";

    public static byte[] Of(params object[][] rows) => Book(new Sheet("Parts", rows));

    public static byte[] Book(params Sheet[] sheets) => new Xlsx().Write(sheets);

    public static byte[] Zip(IEnumerable<(string Name, byte[] Content)> parts)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in parts)
            {
                using var entry = archive.CreateEntry(name, CompressionLevel.Fastest).Open();
                entry.Write(content);
            }
        }

        return bytes.ToArray();
    }

    public byte[] Write(params Sheet[] sheets)
    {
        string Each(Func<Sheet, int, string> xml) => string.Concat(sheets.Select(xml));
        string entries = Each((sheet, n) => $"<sheet name='{sheet.Name}' r:id='r{n}' state='{sheet.State}'/>");
        string links = Each((_, n) => $"<Relationship Id='r{n}' Type='{Relations}/worksheet' Target='sheet{n}.xml'/>");
        string content = $"<sheets>{entries}</sheets>{Settings}";
        List<(string Name, string Xml)> parts =
        [
            ("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Relations}'>{content}</workbook>"),
            ("xl/_rels/workbook.xml.rels", $"<Relationships xmlns='{Package}'>{links}</Relationships>"),
            .. sheets.Select((sheet, n) => ($"xl/sheet{n}.xml", SheetXml(sheet))),
            ("xl/styles.xml", StylesXml()),
        ];
        return Zip(parts.Select(part => (part.Name, Encoding.UTF8.GetBytes(IsStrict ? Strict(part.Xml) : part.Xml))));
    }

    private static string Strict(string xml) => xml
        .Replace(Main, "http://purl.oclc.org/ooxml/spreadsheetml/main")
        .Replace(Relations, "http://purl.oclc.org/ooxml/officeDocument/relationships");

    private string StylesXml()
    {
        var codes = formats.Select(SecurityElement.Escape)
            .Select((code, n) => $"<numFmt numFmtId='{164 + n}' formatCode='{code}'/>");
        var styles = formats.Select((_, n) => $"<xf numFmtId='{164 + n}'/>");
        return $"""
            <styleSheet xmlns='{Main}'>
              <numFmts>{string.Concat(codes)}</numFmts>
              <fonts><font/><font><strike/></font><font><strike val='0'/></font></fonts>
              <cellXfs><xf/><xf numFmtId='14'/><xf fontId='1'/><xf fontId='2'/>{string.Concat(styles)}</cellXfs>
            </styleSheet>
            """;
    }

    private string SheetXml(Sheet sheet)
    {
        string RowXml(object[] cells, int row)
        {
            var xml = cells.Select((cell, column) => CellXml(cell, $"{(char)('A' + column)}{row + 1}"));
            return $"<row r='{row + 1}' {(row == 2 ? sheet.ThirdRow : "")}>{string.Concat(xml)}</row>";
        }

        string rows = string.Concat(sheet.Rows.Select(RowXml)) + sheet.MoreRows;
        return $"<worksheet xmlns='{Main}'>{sheet.Before}<sheetData>{rows}</sheetData>{sheet.After}</worksheet>";
    }

    private string CellXml(object cell, string address)
    {
        if (cell is Styled styled)
        {
            formats.Add(styled.Format);
            string type = styled.Value is string ? "t='d'" : "";
            string value = FormattableString.Invariant($"<v>{styled.Value}</v>");
            cell = new Raw($"s='{UnstruckStyle + formats.Count}' {type}", value);
        }

        return cell switch
        {
            null => "",
            Raw raw => $"<c r='{address}' {raw.Attributes}>{raw.Content}</c>",
            string text => $"<c r='{address}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
            _ => FormattableString.Invariant($"<c r='{address}'><v>{cell}</v></c>"),
        };
    }

    public sealed record Raw(string Attributes, string Content);

    /// <param name="Value">A number, or a date as ISO 8601 text.</param>
    public sealed record Styled(object Value, string Format);

    /// <param name="After">XML after the cells.</param>
    public sealed record Sheet(string Name, object[][] Rows, string State = "visible", string After = "")
    {
        public string Before { get; init; } = "";

        public string MoreRows { get; init; } = "";

        /// <summary>Attributes of that row.</summary>
        public string ThirdRow { get; init; } = "";
    }
}

using System.Globalization;
using System.IO.Compression;
using System.Security;

namespace ReliabilityOpt.Cmdlets.Tests.Input;

/// <summary>Writes small workbooks. A cell is text, a double, null, or <see cref="Raw"/> XML.</summary>
internal static class Xlsx
{
    private const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private static readonly string[] Formats = ["0.0\\ \"years\"", "0,\" kh\"", "\"$\"#,##0.00", "[$¥-411]#,##0"];

    public static Raw Percent(double fraction) => new("s=\"1\"", $"<v>{fraction.ToString(CultureInfo.InvariantCulture)}</v>");

    /// <param name="format">One of <see cref="Formats"/>.</param>
    public static Raw Formatted(double value, string format) => new($"s=\"{3 + Array.IndexOf(Formats, format)}\"", $"<v>{value.ToString(CultureInfo.InvariantCulture)}</v>");

    public static byte[] Of(params object[][] rows) => Book(new Sheet("Parts", rows));

    public static byte[] Book(params Sheet[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                using var writer = new StreamWriter(archive.CreateEntry(name).Open());
                writer.Write(xml);
            }

            string Each(Func<Sheet, int, string> xml) => string.Concat(sheets.Select((sheet, index) => xml(sheet, index + 1)));

            Add("xl/workbook.xml", $"<workbook {Main} xmlns:r=\"{Relations}\"><sheets>{Each((sheet, n) => $"<sheet name=\"{sheet.Name}\" sheetId=\"{n}\" r:id=\"r{n}\" state=\"{sheet.State}\"/>")}</sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels", $"<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">{Each((_, n) => $"<Relationship Id=\"r{n}\" Type=\"{Relations}/worksheet\" Target=\"worksheets/sheet{n}.xml\"/>")}</Relationships>");
            string formats = string.Concat(Formats.Select((format, n) => $"<numFmt numFmtId=\"{164 + n}\" formatCode=\"{SecurityElement.Escape(format)}\"/>"));
            string styles = string.Concat(Enumerable.Range(164, Formats.Length).Prepend(14).Prepend(10).Select(id => $"<xf numFmtId=\"{id}\" applyNumberFormat=\"1\"/>"));
            Add("xl/styles.xml", $"<styleSheet {Main}><numFmts>{formats}</numFmts><cellXfs><xf numFmtId=\"0\"/>{styles}</cellXfs></styleSheet>");
            for (int index = 0; index < sheets.Length; index++)
            {
                string rows = string.Concat(sheets[index].Rows.Select((cells, row) => $"<row r=\"{row + 1}\">{string.Concat(cells.Select((cell, column) => CellXml(cell, $"{(char)('A' + column)}{row + 1}")))}</row>"));
                Add($"xl/worksheets/sheet{index + 1}.xml", $"<worksheet {Main}><sheetData>{rows}</sheetData>{sheets[index].After}</worksheet>");
            }
        }

        return bytes.ToArray();
    }

    private static string CellXml(object cell, string address) => cell switch
    {
        null => "",
        Raw raw => $"<c r=\"{address}\" {raw.Attributes}>{raw.Content}</c>",
        string text => $"<c r=\"{address}\" t=\"inlineStr\"><is><t>{SecurityElement.Escape(text)}</t></is></c>",
        _ => FormattableString.Invariant($"<c r=\"{address}\"><v>{cell}</v></c>"),
    };

    public sealed record Raw(string Attributes, string Content);

    public sealed record Sheet(string Name, object[][] Rows, string State = "visible", string After = "");
}

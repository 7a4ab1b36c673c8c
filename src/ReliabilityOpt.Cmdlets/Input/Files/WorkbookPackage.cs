using System.IO.Compression;
using System.Xml;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Looks into an .xlsx file for what the workbook reader would not notice.</summary>
internal static class WorkbookPackage
{
    public const string NoResult = "#NOT CALCULATED";

    /// <summary>Refuses a file that unpacks to more than the limit, whatever sizes it states.</summary>
    public static void CheckSize(ZipArchive archive, SolveContext context)
    {
        long unpacked = 0;
        foreach (var entry in archive.Entries)
        {
            TableLimits.CheckBytes(Math.Max(entry.Length, unpacked += entry.Length), "unpacks to");
        }

        unpacked = 0;
        foreach (var entry in archive.Entries)
        {
            using var content = entry.Open();
            unpacked = TableFile.CopyWithinLimit(content, Stream.Null, unpacked, "unpacks to", context);
        }
    }

    /// <summary>The cells of a sheet that hold an error, or a formula that was never calculated, by row and column from 0.</summary>
    /// <remarks>The reader gives these as blanks, which would pass for defaults.</remarks>
    public static Dictionary<(int Row, int Column), string> BrokenCells(ZipArchive archive, string sheet, SolveContext context)
    {
        string id = Attribute(archive, "xl/workbook.xml", "sheet", "name", sheet, "id");
        string target = Attribute(archive, "xl/_rels/workbook.xml.rels", "Relationship", "Id", id, "Target");
        using var xml = Open(archive, target.StartsWith("/xl/", StringComparison.OrdinalIgnoreCase) ? target[1..] : $"xl/{target}");
        var broken = new Dictionary<(int, int), string>();
        (int row, int column, string? type, bool awaitsResult, bool inValue) = (-1, -1, null, false, false);
        while (xml.Read())
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    context.Cancellation.ThrowIfCancellationRequested();
                    (row, column) = (xml.GetAttribute("r") is { } number ? XmlConvert.ToInt32(number) - 1 : row + 1, -1);
                    break;
                case (XmlNodeType.Element, "c"):
                    column = xml.GetAttribute("r") is { } address ? address.TakeWhile(char.IsLetter).Aggregate(0, (sum, letter) => (sum * 26) + (letter & 31)) - 1 : column + 1;
                    (type, awaitsResult, inValue) = (xml.GetAttribute("t"), false, false);
                    break;
                case (XmlNodeType.Element, "f"):
                    awaitsResult = !inValue;
                    break;
                case (XmlNodeType.Element, "v" or "is"):
                    (awaitsResult, inValue) = (awaitsResult && type is not ("str" or "inlineStr"), true);
                    break;
                case (XmlNodeType.Text, _) when inValue:
                    awaitsResult = false;
                    if (type == "e")
                    {
                        broken[(row, column)] = xml.Value;
                    }

                    break;
                case (XmlNodeType.EndElement, "c") when awaitsResult:
                    broken[(row, column)] = NoResult;
                    break;
            }
        }

        return broken;
    }

    /// <summary>An attribute of the element whose <paramref name="key"/> attribute has that value.</summary>
    private static string Attribute(ZipArchive archive, string part, string element, string key, string value, string wanted)
    {
        using var xml = Open(archive, part);
        while (xml.Read())
        {
            bool isMatch = xml.LocalName == element && xml.GetAttribute(key) == value;
            while (isMatch && xml.MoveToNextAttribute())
            {
                if (xml.LocalName == wanted)
                {
                    return xml.Value;
                }
            }
        }

        throw new InvalidDataException($"{part} does not list '{value}'.");
    }

    private static XmlReader Open(ZipArchive archive, string part) => XmlReader.Create(
        archive.Entries.First(entry => entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase)).Open(),
        new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null, IgnoreWhitespace = true, CloseInput = true });
}

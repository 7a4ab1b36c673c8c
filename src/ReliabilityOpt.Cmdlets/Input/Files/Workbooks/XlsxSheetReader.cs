using System.Globalization;
using System.Xml;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads the cells of one sheet of an .xlsx file. The size that the sheet states is ignored.</summary>
internal sealed class XlsxSheetReader(XlsxWorkbook book, XmlPart xml, Sheet sheet)
{
    /// <summary>The array formulas that reach the current row. Only their first cell holds the formula.</summary>
    private readonly List<CellRange> arrayFormulas = [];
    private int row;
    private int column;

    public void Read()
    {
        foreach (string list in xml.Children())
        {
            foreach (string item in xml.Children())
            {
                if (!sheet.WantsMore)
                {
                    return;
                }

                if ((list, item) is ("sheetData", "row"))
                {
                    ReadRow();
                }
                else if ((list, item) is ("mergeCells", "mergeCell") && xml["ref"] is { } range)
                {
                    sheet.Merges.Add(CellRange.Parse(range));
                }
            }
        }
    }

    private static double? Number(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

    /// <summary>Reads an ISO 8601 date, time of day or duration; null if the text is none.</summary>
    private static object? DateOrTime(string text, NumberFormat format)
    {
        try
        {
            if (text.TrimStart('-').StartsWith('P'))
            {
                return NumberFormat.Elapsed(XmlConvert.ToTimeSpan(text).TotalDays);
            }

            // Excel writes more decimals of a second than a TimeSpan takes.
            double?[] clock = [.. text.TrimStart('T').TrimEnd('Z').Split(':').Select(Number)];
            double? seconds = clock.Length > 2 ? clock[2] : 0;
            if (clock is [var hours, var minutes, ..] && (hours * 60) + minutes + (seconds / 60) is { } total)
            {
                return NumberFormat.Elapsed(total / (24 * 60));
            }

            return format.Apply(DateTimeOffset.Parse(text, CultureInfo.InvariantCulture).DateTime);
        }
        catch (Exception error) when (error is FormatException or OverflowException or ArgumentException)
        {
            return null;
        }
    }

    private void ReadRow()
    {
        (row, column) = (xml.Integer("r") ?? row + 1, -1);
        arrayFormulas.RemoveAll(range => range.LastRow < row);
        if (xml.IsTrue("hidden") || Number(xml["ht"]) == 0)
        {
            sheet.HiddenRows.Add(row);
        }

        // A cell with no style of its own does not take the row's number format, but a row struck out is a warning.
        var unstyled = book.Styles[0] with { Font = book.Styles[xml.Integer("s") ?? 0].Font };
        foreach (string name in xml.Children())
        {
            if (name == "c")
            {
                column = xml["r"] is { } address ? CellRange.Address(address).Column : column + 1;
                var style = xml.Integer("s") is { } index ? book.Styles[index] : unstyled;
                sheet.Add(row, column, ReadValue(style), style);
            }
        }
    }

    private object? ReadValue(CellStyle style)
    {
        string? type = xml["t"], text = null;
        object? inline = null;
        bool hasFormula = false;
        foreach (string name in xml.Children())
        {
            text = name == "v" ? xml.Text() : text;
            inline = name == "is" ? XlsxWorkbook.ReadString(xml) : inline;
            hasFormula |= name == "f";
            if (name == "f" && xml["t"] == "array" && xml["ref"] is { } range)
            {
                arrayFormulas.Add(CellRange.Parse(range));
            }
        }

        if (inline is not null || (text is not null && type is "str" or "inlineStr"))
        {
            return inline ?? XlsxWorkbook.Unescaped(text!);
        }

        object? value = Cell.Text(text) is { } stored ? Parse(stored, type, style) ?? SpreadsheetErrors.Damaged : null;

        // Programs that can't calculate store no result, or store 0 and ask for a calculation on opening.
        bool mayBeStandIn = value is null || (value is 0.0 && book.AwaitsCalculation);
        return mayBeStandIn && (hasFormula || arrayFormulas.Exists(range => range.Contains(row, column)))
            ? SpreadsheetErrors.NotCalculated
            : value;
    }

    /// <summary>Null if the text is not of that type.</summary>
    private object? Parse(string text, string? type, CellStyle style) => type switch
    {
        "s" => book.SharedString(Number(text) is >= 0 and < int.MaxValue and var index ? (int)index : -1),
        "b" => text is "1" or "true" or "TRUE",
        "e" => text,
        "d" => DateOrTime(text, style.Format),

        // Some programs store text with no type.
        _ => Number(text) ?? (object)text,
    };
}

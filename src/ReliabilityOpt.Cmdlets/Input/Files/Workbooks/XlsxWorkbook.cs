using System.Globalization;
using System.Text.RegularExpressions;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>An Office Open XML workbook (ECMA-376), Transitional or Strict: what its sheets share.</summary>
internal sealed class XlsxWorkbook : IWorkbook
{
    /// <summary>How a character that XML can't hold is written, such as _x000D_.</summary>
    private static readonly Regex Escape = new("_x([0-9A-Fa-f]{4})_");

    private readonly XlsxPackage package;
    private readonly List<(string Name, bool IsVisible)> sheets = [];
    private readonly List<string> sheetParts = [];
    private readonly List<object> sharedStrings = [];
    private readonly bool lacksStrings;

    public XlsxWorkbook(XlsxPackage package)
    {
        this.package = package;
        string main = package.Relationships("").Find(link => link.Kind == "officeDocument").Part ?? "xl/workbook.xml";
        if (main.EndsWith(".bin", StringComparison.OrdinalIgnoreCase))
        {
            throw Workbook.Unreadable("a binary .xlsb workbook");
        }

        if (package.Has("content.xml") && !package.Has(main))
        {
            throw Workbook.Unreadable("an OpenDocument file, such as .ods");
        }

        var links = package.Relationships(main);
        ReadWorkbook(main, links.ToLookup(link => link.Id, link => link.Part));
        string? PartOf(string kind) =>
            links.Find(link => link.Kind == kind).Part ?? (package.Has($"xl/{kind}.xml") ? $"xl/{kind}.xml" : null);

        if (PartOf("styles") is { } styles)
        {
            ReadStyles(styles);
        }

        // Some programs link to shared strings that they don't write, having none.
        string? strings = PartOf("sharedStrings");
        lacksStrings = strings is not null && !package.Has(strings);
        if (strings is not null && !lacksStrings)
        {
            using var xml = package.Open(strings);
            sharedStrings.AddRange(xml.Children().Where(name => name == "si").Select(_ => ReadString(xml)));
        }
    }

    public IReadOnlyList<(string Name, bool IsVisible)> Sheets => sheets;

    public CellStyles Styles { get; } = new();

    /// <summary>Whether the file asks for every formula to be calculated on opening.</summary>
    public bool AwaitsCalculation { get; private set; }

    /// <summary>Reads a shared or inline string, without the phonetic guides that it may have.</summary>
    public static object ReadString(XmlPart xml)
    {
        string plain = "";
        List<(string Text, CellFont? Font)>? runs = null;
        foreach (string name in xml.Children())
        {
            if (name == "t")
            {
                plain = Unescaped(xml.Text());
            }
            else if (name == "r")
            {
                (runs ??= [(plain, null)]).Add(ReadRun(xml));
            }
        }

        return runs is null ? plain : new RichText(runs);
    }

    public static string Unescaped(string text) => !text.Contains("_x") ? text : Escape.Replace(text, match =>
        ((char)int.Parse(match.Groups[1].Value, NumberStyles.HexNumber, CultureInfo.InvariantCulture)).ToString());

    /// <summary>A string or a <see cref="RichText"/>; null if there is none at that place.</summary>
    public object? SharedString(int index) =>
        lacksStrings ? throw new InvalidDataException("Its text is missing.") : sharedStrings.ElementAtOrDefault(index);

    public void Read(int index, Sheet sheet)
    {
        // Sheets that hold only macros have no part.
        if (sheetParts[index].Length > 0)
        {
            using var xml = package.Open(sheetParts[index]);
            new XlsxSheetReader(this, xml, sheet).Read();
        }
    }

    private static (string Text, CellFont? Font) ReadRun(XmlPart xml)
    {
        (string Text, CellFont? Font) run = ("", null);
        foreach (string name in xml.Children())
        {
            run.Font = name == "rPr" ? ReadFont(xml) : run.Font;
            run.Text = name == "t" ? Unescaped(xml.Text()) : run.Text;
        }

        return run;
    }

    private static CellFont ReadFont(XmlPart xml)
    {
        bool isStruck = false, isRaised = false;
        foreach (string name in xml.Children())
        {
            isStruck |= name == "strike" && (xml["val"] is null || xml.IsTrue("val"));
            isRaised |= name == "vertAlign" && xml["val"] == "superscript";
        }

        return new(isStruck, isRaised);
    }

    private void ReadWorkbook(string part, ILookup<string, string> partsById)
    {
        using var xml = package.Open(part);
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (string name in xml.Children())
        {
            Styles.Is1904 |= name == "workbookPr" && xml.IsTrue("date1904");
            AwaitsCalculation |= name == "calcPr" && xml.IsTrue("fullCalcOnLoad");
            foreach (string _ in name == "sheets" ? xml.Children() : [])
            {
                string id = xml.RelationshipId() ?? "";
                string? sheetPart = id.Length == 0 ? "" : partsById[id].FirstOrDefault();
                if (sheetPart is null || (sheetPart.Length > 0 && !taken.Add(sheetPart)))
                {
                    throw new InvalidDataException($"The sheet {Cell.Quote(xml["name"])} has no part of its own.");
                }

                sheets.Add((Unescaped(xml["name"] ?? ""), xml["state"] is null or "visible"));
                sheetParts.Add(sheetPart);
            }
        }
    }

    private void ReadStyles(string part)
    {
        using var xml = package.Open(part);
        foreach (string list in xml.Children())
        {
            foreach (string item in xml.Children())
            {
                switch (list, item)
                {
                    case ("numFmts", "numFmt"):
                        Styles.FormatCodes[xml.Integer("numFmtId") ?? -1] = xml["formatCode"] ?? "";
                        break;
                    case ("fonts", "font"):
                        Styles.Fonts.Add(ReadFont(xml));
                        break;
                    case ("cellXfs", "xf"):
                        Styles.Add(xml.Integer("numFmtId") ?? 0, xml.Integer("fontId") ?? 0);
                        break;
                }
            }
        }
    }
}

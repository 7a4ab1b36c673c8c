namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>What a font does to the meaning of its text.</summary>
internal readonly record struct CellFont(bool IsStruck, bool IsRaised);

/// <summary>What a cell's style does to the meaning of its value.</summary>
internal sealed record CellStyle(NumberFormat Format, CellFont Font)
{
    public static readonly CellStyle Plain = new(NumberFormat.General, default);
}

/// <summary>Gathers a workbook's fonts, number formats and cell styles, which both file formats list apart.</summary>
internal sealed class CellStyles
{
    private readonly List<(int Format, int Font)> listed = [];
    private readonly Dictionary<int, NumberFormat> formats = [];
    private readonly Dictionary<int, CellStyle> styles = [];

    public List<CellFont> Fonts { get; } = [];

    public Dictionary<int, string> FormatCodes { get; } = [];

    /// <summary>Whether dates count their days from 1904 and not from 1900.</summary>
    public bool Is1904 { get; set; }

    /// <summary>A style that is not listed is plain, as in Excel.</summary>
    public CellStyle this[int index]
    {
        get
        {
            if (index < 0 || index >= listed.Count)
            {
                return CellStyle.Plain;
            }

            var (format, font) = listed[index];
            return styles.TryGetValue(index, out var known)
                ? known
                : styles[index] = new(Format(format), Fonts.ElementAtOrDefault(font));
        }
    }

    public void Add(int format, int font) => listed.Add((format, font));

    /// <summary>A code like that of each built-in format that changes what a number means.</summary>
    private static string BuiltIn(int id) => id switch
    {
        9 or 10 => "0%",
        (>= 18 and <= 21) or 32 or 33 or 45 or 47 => "h:mm",
        46 => "[h]:mm",
        (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 50 and <= 58) => "yyyy-mm-dd",
        _ => "",
    };

    private NumberFormat Format(int id) => formats.TryGetValue(id, out var known)
        ? known
        : formats[id] = new(FormatCodes.TryGetValue(id, out string? code) ? code : BuiltIn(id), Is1904);
}

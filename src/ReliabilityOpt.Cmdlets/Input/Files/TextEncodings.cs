using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Finds the encoding of a text file, or refuses to guess.</summary>
/// <remarks>The encodings that it returns throw on bytes that they can't decode.</remarks>
internal static class TextEncodings
{
    private const int Utf8 = 65001;
    private const int Utf16 = 1200;
    private const int Utf16BigEndian = 1201;
    private const int Utf32 = 12000;
    private const int Western = 1252;
    private const int BytesSampled = 4096;
    private const int LongestStretch = 1 << 16;

    private static readonly (byte[] Mark, int CodePage)[] Marks =
    [
        ([0xEF, 0xBB, 0xBF], Utf8),
        ([0xFF, 0xFE, 0, 0], Utf32),
        ([0, 0, 0xFE, 0xFF], Utf32 + 1),
        ([0xFF, 0xFE], Utf16),
        ([0xFE, 0xFF], Utf16BigEndian),
    ];

    /// <summary>What other code pages give when read as Windows-1252, and Western European words lack.</summary>
    private static readonly Regex Foreign = new(
        """
        [\u0080-\u009F ¤¦¨¬¯¸ƒˆ˜ ÐðÞþÝý ŠšŽžŸ -[ ]]                # unassigned or rare; Turkish, Czech and Mac letters
        | [À-ÖØ-öø-ÿ]{4} | [^\x00-\x7F\u00A0«»„“”‘’–—…é]{3}       # Cyrillic, Greek and East Asian words
        | (?<![A-Za-zÀ-ÿ])(?!çà)[À-ÖØ-öø-ÿ]{2,}(?![A-Za-zÀ-ÿ])      # their short words
        | [A-Za-z][¡¢£¥§©«»±¶¹³¼½¾¿‚„†‡‰‹›“”•÷][a-z]                # a sign inside a word: Polish, DOS
        | [a-z]{2}[¹³¿¾](?<![cdkm]m³) | (?<![A-Za-z0-9])[£³¹¾¼][a-z]{2} | (?<![A-Za-z])[œŒ][a-df-hj-tv-z]
        | [ÃÂ][\u00A0-¿€‚„…†‡‰‹Œ‘’“”•–—™›œ] | â€                    # UTF-8 mixed in
        | [ìù][a-z] | [èÈ][aeiouáíé] | [aeiouy]è\b | õ(?!e)         # Czech, Hungarian
        | ø[íáìù] | [íá]ø | \bø[ií] | \b[pt]øe                   # Czech
        | ñ[b-df-hj-np-tv-z] | [aeiou]æ\b | ê[ck][a-z]              # Polish
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant);

#if NET
    // PowerShell has done this already, but other hosts of the assembly have not.
    static TextEncodings() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
#endif

    /// <summary>The encoding that -Encoding names, by PowerShell's names, a web name or a code page.</summary>
    public static Encoding Named(string name)
    {
        try
        {
            return Strict(Header.KeyOf(name) switch
            {
                "utf8" or "utf8bom" or "utf8nobom" => Utf8,
                "unicode" or "utf16" or "utf16le" => Utf16,
                "bigendianunicode" => Utf16BigEndian,
                "utf32" => Utf32,
                "bigendianutf32" => Utf32 + 1,
                "ansi" => CultureInfo.CurrentCulture.TextInfo.ANSICodePage,
                "oem" => CultureInfo.CurrentCulture.TextInfo.OEMCodePage,
                "default" => Encoding.Default.CodePage,
                var key => PageNumber(key) ?? Encoding.GetEncoding(name).CodePage,
            });
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            const string Advice = "Use a name such as utf8 or windows-1250, or a code page such as 932.";
            throw ProblemException.InvalidInput($"-Encoding: '{name}' is not known. {Advice}");
        }
    }

    /// <summary>A byte-order mark outranks <paramref name="stated"/>, as it does in PowerShell.</summary>
    public static Encoding Detect(byte[] bytes, Encoding? stated)
    {
        int page = Array.Find(Marks, entry => bytes.Take(entry.Mark.Length).SequenceEqual(entry.Mark)).CodePage;
        if ((page != 0 ? Strict(page) : stated ?? UnmarkedUtf16(bytes)) is { } known)
        {
            const string Advice = "Save it again as CSV UTF-8, or name its real encoding with -Encoding.";
            return Decodes(bytes, known)
                ? known
                : throw ProblemException.InvalidInput($"The file is not valid {known.WebName} text. {Advice}");
        }

        if (Array.IndexOf(bytes, (byte)0) >= 0)
        {
            const string Advice = "Save it as .xlsx or CSV or, if it is text, name its encoding with -Encoding.";
            throw ProblemException.InvalidInput($"The file is neither text nor an Excel workbook. {Advice}");
        }

        if (Decodes(bytes, Strict(Utf8)))
        {
            return Strict(Utf8);
        }

        if (FirstForeignLine(bytes) is { } line)
        {
            const string Advice = "Name its encoding with -Encoding (windows-1250 Central European, windows-1251 "
                + "Cyrillic, windows-1252 Western, windows-1254 Turkish, shift_jis, gb2312), or save it as CSV UTF-8.";
            throw ProblemException.InvalidInput(
                $"The file is not UTF-8, and line {line} does not look Western European. {Advice}");
        }

        return Strict(Western);
    }

    private static int? PageNumber(string key) =>
        int.TryParse(key.Replace("cp", ""), NumberStyles.None, CultureInfo.InvariantCulture, out int page)
            ? page
            : null;

    private static Encoding Strict(int codePage) =>
        Encoding.GetEncoding(codePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);

    /// <summary>A very long line is tested in stretches.</summary>
    private static int? FirstForeignLine(byte[] bytes)
    {
        var western = Encoding.GetEncoding(Western);
        var (line, start, isAscii) = (1, 0, true);
        for (int at = 0; at <= bytes.Length; at++)
        {
            int value = at < bytes.Length ? bytes[at] : '\n';
            isAscii &= value < 0x80;
            if (value is '\n' or '\r' || at - start == LongestStretch)
            {
                if (!isAscii && Foreign.IsMatch(western.GetString(bytes, start, at - start)))
                {
                    return line;
                }

                line += value == '\r' || (value == '\n' && (at == 0 || bytes[at - 1] != '\r')) ? 1 : 0;
                (start, isAscii) = (at + 1, true);
            }
        }

        return null;
    }

    /// <summary>Digits and delimiters leave a zero in every other byte.</summary>
    private static Encoding? UnmarkedUtf16(byte[] bytes)
    {
        int length = Math.Min(bytes.Length, BytesSampled);
        var zeros = new int[2];
        for (int at = 0; at < length; at++)
        {
            zeros[at % 2] += bytes[at] == 0 ? 1 : 0;
        }

        bool alternates = zeros.Max() * 8 > length && zeros.Min() * 8 < zeros.Max();
        return alternates ? Strict(zeros[1] > zeros[0] ? Utf16 : Utf16BigEndian) : null;
    }

    private static bool Decodes(byte[] bytes, Encoding encoding)
    {
        try
        {
            _ = encoding.GetCharCount(bytes);
            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }
}

using System.Text;
using System.Text.RegularExpressions;
using ReliabilityOpt.Core;
using Sylvan.Data.Csv;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads text whose fields are split by a comma, semicolon, tab or bar.</summary>
internal sealed class DelimitedText(byte[] bytes, FileOptions options, SolveContext context)
{
    private const int LongestRecord = 1 << 24;

    /// <summary>No more rows are tried with a delimiter once they have this much text.</summary>
    private const int CharactersSampled = 1 << 20;

    private static readonly char[] Delimiters = [',', ';', '\t', '|'];

    private static readonly Regex SeparatorLine =
        new("^\"?sep=(.)\"?[,;\t ]*\\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    /// <summary>Some programs export a web page or XML, and call it .xls.</summary>
    private static readonly Regex Markup =
        new(@"^<(\?xml|!doctype|html|table)[\s>]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    private readonly Encoding encoding = TextEncodings.Detect(bytes, options.Encoding);

    public static bool CanDelimit(char character) =>
        character < 128 && !char.IsLetterOrDigit(character) && character is not ('"' or '\r' or '\n' or '\0');

    public RawTable Read()
    {
        string start = Start();
        if (start.StartsWith('<') && Regex.IsMatch(start, @"<opsa-mef\b"))
        {
            throw ProblemException.InvalidInput(
                $"The file is an Open-PSA fault tree. Read it with Import-FaultTree, and pipe in the rows.");
        }

        if (Markup.IsMatch(start))
        {
            throw Workbook.Unreadable("a web page or XML, not a table of text");
        }

        char? declared = DeclaredDelimiter(start.Split('\n')[0]);
        char delimiter = options.Delimiter ?? declared ?? Delimiters.OrderByDescending(Fit).First();
        var lines = Records(delimiter).Where(row => declared is null || row.Number > 1);
        return FileTable.OfText(lines, options, context) with { Delimiter = delimiter };
    }

    private static int LineBreaks(string text) => text.Contains('\n') ? text.Count(character => character == '\n') : 0;

    private static char? DeclaredDelimiter(string firstLine)
    {
        const string Advice = "Correct it, as in sep=; or remove it.";
        return SeparatorLine.Match(firstLine) is not { Success: true } match ? null
            : match.Groups[1].Value[0] is var declared && CanDelimit(declared) ? declared
            : throw ProblemException.InvalidInput(
                $"Line 1 ({Cell.Quote(firstLine)}) names no delimiter that will do. {Advice}");
    }

    private static T Guarded<T>(Func<T> read, int line)
    {
        try
        {
            return read();
        }
        catch (CsvRecordTooLargeException)
        {
            const string Advice = "Look for a quote that is never closed.";
            throw ProblemException.LimitExceeded(
                $"Line {line} runs on for more than {LongestRecord:N0} characters, which is the limit. {Advice}");
        }
        catch (CsvFormatException)
        {
            throw StrayQuote(line);
        }
    }

    private static ProblemException StrayQuote(int line)
    {
        const string Advice = "Close it, and double any quote inside a quoted field.";
        return ProblemException.InvalidInput(
            $"Line {line} has a quote that is not closed at the end of its field. {Advice}");
    }

    private string Start()
    {
        using var reader = Open(',', firstLine: 1);
        var start = new char[64];
        return new(start, 0, reader.Read(start, 0, start.Length));
    }

    /// <summary>How well a delimiter suits the first rows: by the headings it shows, then by even splits.</summary>
    private (int KnownHeadings, int EvenRows, int Fields) Fit(char delimiter)
    {
        var rows = new List<RawRow>();
        int characters = 0;
        try
        {
            foreach (var row in Records(delimiter).Take(HeaderFinder.RowsSearched))
            {
                rows.Add(row);
                characters += row.Cells.Sum(cell => ((string)cell!).Length + 1);
                if (characters > CharactersSampled)
                {
                    break;
                }
            }
        }
        catch (ProblemException)
        {
            // The rows before the fault still count. If this delimiter wins, the real reading reports it.
        }

        var byWidth = rows.GroupBy(row => row.Width).Where(alike => alike.Key > 1);
        var commonest = byWidth.OrderByDescending(alike => alike.Count()).FirstOrDefault();
        return (new HeaderFinder(options, []).MostKnown(rows), commonest?.Count() ?? 0, commonest?.Key ?? 0);
    }

    private TidyTextReader Open(char delimiter, int firstLine)
    {
        const int BufferBytes = 1 << 14;
        var content = new MemoryStream(bytes);
        var text = new StreamReader(content, encoding, detectEncodingFromByteOrderMarks: false, BufferBytes);
        return new(text, delimiter, firstLine);
    }

    /// <summary>The rows that are not empty, each with the line that it starts on.</summary>
    private IEnumerable<RawRow> Records(char delimiter)
    {
        int line = options.HeaderRow ?? 1;
        var settings = new CsvDataReaderOptions
        {
            HasHeaders = false,
            Delimiter = delimiter,
            Comment = '\0',
            CsvStyle = CsvStyle.Lax,
            MaxBufferSize = LongestRecord,
        };
        using var text = Open(delimiter, line);
        using var csv = Guarded(() => CsvDataReader.Create(text, settings), line);
        Func<bool> read = csv.Read;
        while (Guarded(read, line))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            TableLimits.CheckWidth(csv.RowFieldCount);
            var cells = new object?[csv.RowFieldCount];
            var row = new RawRow(cells, line++);
            for (int field = 0; field < cells.Length; field++)
            {
                string cell = csv.GetString(field);
                line += LineBreaks(cell);
                cells[field] = cell;
            }

            if (text.StrayQuoteLine < line)
            {
                throw StrayQuote(text.StrayQuoteLine.Value);
            }

            if (!row.IsEmpty)
            {
                yield return row;
            }
        }
    }
}

using System.Text;
using System.Text.RegularExpressions;
using ReliabilityOpt.Core;
using Sylvan.Data.Csv;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads text whose fields are split by a comma, semicolon, tab or bar.</summary>
internal sealed class DelimitedText(byte[] bytes, Encoding encoding, SolveContext context)
{
    private const int LongestRecord = 1 << 24;

    private static readonly char[] Delimiters = [',', ';', '\t', '|'];

    private static readonly Regex SeparatorLine = new("^\"?sep=(.)\"?[,;\t ]*\\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    public static RawTable Read(byte[] bytes, Encoding encoding, char? delimiter, SolveContext context) =>
        new DelimitedText(bytes, encoding, context).Read(delimiter);

    public static bool CanDelimit(char character) => character < 128 && !char.IsLetterOrDigit(character) && character is not ('"' or '\r' or '\n' or '\0');

    private static int LineBreaks(string text) => text.IndexOf('\n') < 0 ? 0 : text.Count(character => character == '\n');

    private RawTable Read(char? stated)
    {
        char? declared = DeclaredDelimiter();
        char delimiter = stated ?? declared ?? Delimiters.OrderByDescending(Fit).First();
        if (bytes.Length > 2 * Limits.Rows && bytes.Count(value => value is (byte)'\n' or (byte)'\r') > Limits.Rows)
        {
            // Counting first refuses too many rows without holding them.
            TableLimits.Check(Records(delimiter).Take(Limits.Rows + HeaderRow.RowsSearched + 1).Count() - HeaderRow.RowsSearched, 0);
        }

        var table = HeaderRow.Split(Records(delimiter).Where(row => declared is null || row.Number > 1), "Line", isText: true, context);
        return table with { Delimiter = delimiter };
    }

    private char? DeclaredDelimiter()
    {
        using var reader = Open(',');
        var start = new char[64];
        string firstLine = new string(start, 0, reader.Read(start, 0, start.Length)).Split('\n')[0];
        return SeparatorLine.Match(firstLine) is not { Success: true } match ? null
            : match.Groups[1].Value[0] is var declared && CanDelimit(declared) ? declared
            : throw ProblemException.InvalidInput($"Line 1 ({Cell.Quote(firstLine)}) names no delimiter that will do. Correct it, as in sep=; or remove it.");
    }

    /// <summary>How well the first rows read with a delimiter: by the headings it reveals, then by how evenly it splits.</summary>
    private (int KnownHeadings, int EvenRows, int Fields) Fit(char delimiter)
    {
        var rows = new List<RawRow>();
        try
        {
            foreach (var row in Records(delimiter).Take(HeaderRow.RowsSearched))
            {
                rows.Add(row);
            }
        }
        catch (ProblemException)
        {
            // The rows before the fault still count. If this delimiter wins, the real reading reports it.
        }

        var commonest = rows.GroupBy(row => row.Cells.Length).Where(alike => alike.Key > 1).OrderByDescending(alike => alike.Count()).FirstOrDefault();
        return (rows.Select(HeaderRow.KnownHeadings).DefaultIfEmpty().Max(), commonest?.Count() ?? 0, commonest?.Key ?? 0);
    }

    private TidyTextReader Open(char delimiter) => new(new StreamReader(new MemoryStream(bytes), encoding, detectEncodingFromByteOrderMarks: false), delimiter);

    /// <summary>The rows that are not empty, each with the line that it starts on.</summary>
    private IEnumerable<RawRow> Records(char delimiter)
    {
        int line = 1;
        var options = new CsvDataReaderOptions { HasHeaders = false, Delimiter = delimiter, Comment = '\0', CsvStyle = CsvStyle.Lax, MaxBufferSize = LongestRecord };
        using var text = Open(delimiter);
        using var csv = Guarded(() => CsvDataReader.Create(text, options), line);
        Func<bool> read = csv.Read;
        while (Guarded(read, line))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            TableLimits.CheckWidth(csv.RowFieldCount);
            var row = new RawRow(new object?[csv.RowFieldCount], line++);
            for (int field = 0; field < row.Cells.Length; field++)
            {
                string cell = csv.GetString(field);
                line += LineBreaks(cell);
                row.Cells[field] = cell;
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

    private static T Guarded<T>(Func<T> read, int line)
    {
        try
        {
            return read();
        }
        catch (CsvRecordTooLargeException)
        {
            throw ProblemException.LimitExceeded($"Line {line} runs on for more than {LongestRecord:N0} characters, which is the limit. Look for a quote that is never closed.");
        }
        catch (CsvFormatException)
        {
            throw StrayQuote(line);
        }
    }

    private static ProblemException StrayQuote(int line) =>
        ProblemException.InvalidInput($"Line {line} has a quote that is not closed at the end of its field. Close it, and double any quote inside a quoted field.");
}

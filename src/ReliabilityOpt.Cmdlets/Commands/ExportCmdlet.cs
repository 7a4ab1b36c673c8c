using System.Collections.Specialized;
using System.Management.Automation;
using System.Text.RegularExpressions;
using ReliabilityOpt.Cmdlets.Charts;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Commands;

/// <summary>A cmdlet that writes a piped result to one file.</summary>
public abstract class ExportCmdlet : ReliabilityCmdlet
{
    /// <summary>A file with one of these names would not open, and may well be the user's own data.</summary>
    private static readonly string[] KnownExtensions =
        ".svg .html .htm .csv .tsv .xlsx .xls .json .png .jpg .jpeg .gif .pdf .docx .pptx .ps1".Split(' ');

    /// <summary>The parameters that the reader's errors suggest, and that only the table cmdlets have.</summary>
    private static readonly Regex ReaderParameter =
        new(@" -(Path|Delimiter|Encoding|Worksheet|HeaderRow|Column|IgnoreColumn)\b");

    private readonly RowCollector rows = new();

    private protected ExportCmdlet()
    {
    }

    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string? Path { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    [ValidateNotNullOrEmpty]
    public string? LiteralPath { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Title { get; set; }

    [Parameter]
    [ArgumentCompleter(typeof(CultureCompleter))]
    public string? Culture { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    [Parameter]
    [Alias("NoOverwrite")]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    /// <summary>Those that suit the file's format, the usual one first.</summary>
    private protected abstract string[] Extensions { get; }

    private protected abstract string Render(Answer answer);

    private protected sealed override void Gather() => Reading(() => rows.Add(InputObject));

    private protected sealed override void Run()
    {
        string path = LiteralPath is null ? OutputFile.Resolve(this, Path!) : InputPaths.Literal(this, LiteralPath);
        string extension = System.IO.Path.GetExtension(path).ToLowerInvariant();
        if (KnownExtensions.Contains(extension) && !Extensions.Contains(extension))
        {
            string advice = $"Give a name that ends in {Extensions[0]}, and pipe in the result.";
            throw ProblemException.InvalidInput(
                $"'{LiteralPath ?? Path}' is the file to write, and it can't be a {extension} file. {advice}");
        }

        var file = new OutputFile(path, Force, NoClobber);
        file.Check();
        var context = NewContext();
        Answer answer = null!;
        Reading(() =>
        {
            var options = new TableOptions(TablePurpose.Draw) { Context = context };
            var table = new Table(ReadInput(context), Cultures.Named(Culture), WriteWarning, options);
            answer = Answers.Of(table, context);
        });
        string text = Words.Invariantly(() => Render(answer));
        context.Cancellation.ThrowIfCancellationRequested();
        if (ShouldProcess(file.Path))
        {
            file.Write(text);
            if (PassThru && !file.IsNul)
            {
                var written = InvokeProvider.Item.Get([file.Path], force: true, literalPath: true);
                WriteObject(written, enumerateCollection: true);
            }
        }
    }

    /// <summary>Here -Path is the file to write, so advice on how to read one must name the cmdlet that can.</summary>
    private static void Reading(Action read)
    {
        try
        {
            read();
        }
        catch (ProblemException error) when (ReaderParameter.IsMatch(error.Message))
        {
            string advice = "Do that with Import-ReliabilityTable, and pipe its rows in here.";
            throw new ProblemException(error.Kind, $"{error.Message} {advice}");
        }
    }

    /// <summary>The rows of several files, each with its file's name as its scenario.</summary>
    private static RawTable Scenarios(List<string> files, SolveContext context)
    {
        var (joined, hasFormats) = (new RowCollector(), false);
        foreach (string file in files)
        {
            var saved = TableFile.Read(file, new(), context);
            string label = System.IO.Path.GetFileNameWithoutExtension(file);
            hasFormats |= saved.HasNumberFormats;
            foreach (var row in saved.Rows)
            {
                var cells = new OrderedDictionary { [Scenario.Column] = label };
                for (int place = 0; place < saved.Headers.Count; place++)
                {
                    cells[saved.Headers[place].Text] = row[place];
                }

                joined.Add(cells);
            }
        }

        return joined.ToTable() with { HasNumberFormats = hasFormats };
    }

    private RawTable ReadInput(SolveContext context) => (rows.Files.Count, rows.HasRows) switch
    {
        (0, true) => rows.ToTable(),
        (1, false) => TableFile.Read(rows.Files[0], new(), context),
        ( > 1, false) => Scenarios(rows.Files, context),
        (0, false) => throw ProblemException.InvalidInput($"There are no rows to show. Pipe in a solver's result."),
        _ => throw ProblemException.InvalidInput($"Pipe in either the rows of a result or the files that hold them."),
    };
}

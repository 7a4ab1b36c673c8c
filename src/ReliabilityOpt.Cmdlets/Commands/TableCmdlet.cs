using System.Collections;
using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core;
using FileOptions = ReliabilityOpt.Cmdlets.Input.FileOptions;

namespace ReliabilityOpt.Cmdlets.Commands;

/// <summary>A cmdlet that takes one table, from the pipeline or a file.</summary>
/// <remarks>The sources are not parameter sets, which leaves those free for each cmdlet's own goals.</remarks>
public abstract class TableCmdlet : ReliabilityCmdlet
{
    private readonly RowCollector rows = new();
    private Table? table;

    private protected TableCmdlet()
    {
    }

    [Parameter(ValueFromPipeline = true)]
    [Alias("I")]
    public PSObject? InputObject { get; set; }

    [Parameter(Position = 0)]
    [SupportsWildcards]
    [NotRows]
    [ValidateNotNullOrEmpty]
    public string? Path { get; set; }

    [Parameter]
    [Alias("PSPath", "LP")]
    [ValidateNotNullOrEmpty]
    public string? LiteralPath { get; set; }

    [Parameter]
    [Alias("C")]
    public string? Culture { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Alias("D", "De")]
    public string? Delimiter { get; set; }

    [Parameter]
    [EncodingName]
    [ValidateNotNullOrEmpty]
    public string? Encoding { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Worksheet { get; set; }

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? HeaderRow { get; set; }

    [Parameter]
    public SwitchParameter SkipHiddenRows { get; set; }

    [Parameter]
    [ValidateNotNull]
    public IDictionary? Column { get; set; }

    private protected override Arguments Arguments => table?.Arguments ?? new(new(null, Cultures.Named(Culture), WriteWarning), WriteWarning);

    private protected virtual double TimeLimitSeconds => double.PositiveInfinity;

    private protected abstract void Solve(Table table, SolveContext context);

    /// <summary>For a cmdlet that can also work from its parameters alone.</summary>
    private protected virtual void SolveWithoutTable(SolveContext context) =>
        throw ProblemException.InvalidInput($"The table has no rows. Pipe in rows, or give a file with -Path.");

    private protected sealed override void Gather() => rows.Add(InputObject);

    private protected sealed override void Run()
    {
        if (ReadInput() is { } raw)
        {
            table = new(raw, Cultures.Named(Culture), WriteWarning);
            Solve(table, NewContext(TimeLimitSeconds));
        }
        else
        {
            SolveWithoutTable(NewContext(TimeLimitSeconds));
        }
    }

    private protected override void Write(Output.Result result)
    {
        table?.ThrowIfFaulty();
        base.Write(result);
    }

    private RawTable? ReadInput()
    {
        var files = rows.Files.ToList();
        files.AddRange(Path is null ? [] : InputPaths.Resolve(this, Path, isLiteral: false));
        files.AddRange(LiteralPath is null ? [] : InputPaths.Resolve(this, LiteralPath, isLiteral: true));
        if (files.Count > (rows.HasRows ? 0 : 1))
        {
            throw ProblemException.InvalidInput(
                $"A problem is one table, but got {(rows.HasRows ? "both piped rows and" : "the files")} {Prose.Names([.. files.Select(file => System.IO.Path.GetFileName(file))])}. Give just one.");
        }

        if (files.Count == 1)
        {
            var options = new FileOptions(StatedDelimiter(), Encoding is null ? null : TextEncodings.Named(Encoding), Worksheet)
            {
                HeaderRow = HeaderRow,
                SkipHiddenRows = SkipHiddenRows,
                NamedHeaders = [.. Column?.Values.Cast<object?>().Select(Cell.Text).OfType<string>() ?? []],
            };
            return TableFile.Read(files[0], options, NewContext());
        }

        if ((Delimiter ?? Encoding ?? Worksheet) is not null || HeaderRow is not null || SkipHiddenRows)
        {
            throw ProblemException.InvalidInput($"-Delimiter, -Encoding, -Worksheet, -HeaderRow and -SkipHiddenRows apply to a file. Give it with -Path in place of piping its rows.");
        }

        return rows.HasRows || MyInvocation.ExpectingInput ? rows.ToTable() : null;
    }

    private char? StatedDelimiter() => Delimiter?.ToLowerInvariant() switch
    {
        null => null,
        "tab" or "\\t" or "`t" => '\t',
        [var single] when DelimitedText.CanDelimit(single) => single,
        _ => throw ProblemException.InvalidInput($"-Delimiter: '{Delimiter}' will not do. Give one punctuation character, such as ';', or the word tab."),
    };
}

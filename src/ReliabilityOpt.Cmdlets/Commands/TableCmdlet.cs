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
    [Alias("PSPath", "LP", "L", "Li")]
    [ValidateNotNullOrEmpty]
    public string? LiteralPath { get; set; }

    [Parameter]
    [Alias("C")]
    [ArgumentCompleter(typeof(CultureCompleter))]
    public string? Culture { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Alias("D", "De")]
    public string? Delimiter { get; set; }

    [Parameter]
    [EncodingName]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(EncodingCompleter))]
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
    [ArgumentCompleter(typeof(RoleCompleter))]
    public IDictionary? Column { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ValidateNotNull]
    public string[]? IgnoreColumn { get; set; }

    private protected override Arguments Arguments =>
        table?.Arguments ?? new(new(null, Cultures.Named(Culture), WriteWarning), WriteWarning);

    private protected virtual double TimeLimitSeconds => double.PositiveInfinity;

    private protected virtual TablePurpose Purpose => TablePurpose.Solve;

    /// <summary>The entries of -Column, ordered by role because a hashtable has no order.</summary>
    private (string Role, string Heading)[] Roles =>
    [
        .. (Column?.Keys.Cast<object>() ?? [])
            .Select(key => (Role: Cell.Text(key) ?? "", Heading: Cell.Text(ShellValue.Unwrapped(Column![key])) ?? ""))
            .OrderBy(entry => entry.Role, StringComparer.OrdinalIgnoreCase),
    ];

    private protected abstract void Solve(Table table, SolveContext context);

    /// <summary>For a cmdlet that can also work from its parameters alone.</summary>
    private protected virtual void SolveWithoutTable(SolveContext context) => throw Table.NoRows();

    private protected sealed override void Gather() => rows.Add(InputObject);

    private protected sealed override void Run()
    {
        if (ReadInput() is { } raw)
        {
            var options = new TableOptions(Purpose)
            {
                Roles = Roles,
                Ignored = IgnoreColumn ?? [],
                Verbose = WriteVerbose,
                Context = NewContext(),
            };
            table = new(raw, Cultures.Named(Culture), WriteWarning, options);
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

    private static char? DelimiterOf(string? delimiter) => delimiter?.ToLowerInvariant() switch
    {
        null => null,
        "tab" or "\\t" or "`t" => '\t',
        [var single] when DelimitedText.CanDelimit(single) => single,
        _ => throw ProblemException.InvalidInput(
            $"-Delimiter: '{delimiter}' will not do. Give one punctuation character, such as ';', or the word tab."),
    };

    private RawTable? ReadInput()
    {
        var files = rows.Files.ToList();
        files.AddRange(Path is null ? [] : InputPaths.Resolve(this, Path, isLiteral: false));
        files.AddRange(LiteralPath is null ? [] : InputPaths.Resolve(this, LiteralPath, isLiteral: true));
        if (files.Count > (rows.HasRows ? 0 : 1))
        {
            string names = Prose.Names([.. files.Select(file => System.IO.Path.GetFileName(file))]);
            string sources = rows.HasRows ? $"both piped rows and {names}" : $"the files {names}";
            throw ProblemException.InvalidInput($"A problem is one table, but got {sources}. Give just one.");
        }

        string? typedDelimiter = DefaultParameters.Gave(this, nameof(Delimiter), Delimiter) ? null : Delimiter;
        string? typedEncoding = DefaultParameters.Gave(this, nameof(Encoding), Encoding) ? null : Encoding;
        if (files.Count == 1)
        {
            bool hasDefaults = typedDelimiter != Delimiter || typedEncoding != Encoding;
            var byDefaults = hasDefaults ? ReadIfDefaultsSuit(files[0]) : null;
            return byDefaults ?? ReadFile(files[0], typedDelimiter, typedEncoding);
        }

        if ((typedDelimiter ?? typedEncoding ?? Worksheet) is not null || HeaderRow is not null || SkipHiddenRows)
        {
            const string Parameters = "-Delimiter, -Encoding, -Worksheet, -HeaderRow and -SkipHiddenRows";
            throw ProblemException.InvalidInput(
                $"{Parameters} apply to a file. Give it with -Path in place of piping its rows.");
        }

        return rows.HasRows || MyInvocation.ExpectingInput ? rows.ToTable() : null;
    }

    /// <summary>
    /// Null if the file can't be read with a profile's delimiter and encoding, which are then detected.
    /// </summary>
    private RawTable? ReadIfDefaultsSuit(string file)
    {
        try
        {
            return ReadFile(file, Delimiter, Encoding) is { Headers.Count: > 1 } raw ? raw : null;
        }
        catch (ProblemException error) when (error.Kind == ErrorKind.InvalidInput)
        {
            return null;
        }
    }

    private RawTable ReadFile(string file, string? delimiter, string? encoding)
    {
        var named = encoding is null ? null : TextEncodings.Named(encoding);
        var options = new FileOptions(DelimiterOf(delimiter), named, Worksheet)
        {
            HeaderRow = HeaderRow,
            SkipHiddenRows = SkipHiddenRows,
            KeepsSplitRows = Purpose == TablePurpose.Import,
            NamedHeaders = [.. Roles.Select(entry => entry.Heading)],
        };
        return TableFile.Read(file, options, NewContext());
    }
}

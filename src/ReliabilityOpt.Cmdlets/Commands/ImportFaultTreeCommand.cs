using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;

namespace ReliabilityOpt.Cmdlets.Commands;

[Cmdlet(VerbsData.Import, "FaultTree", DefaultParameterSetName = nameof(Path))]
[OutputType("ReliabilityOpt.TableBlock")]
[OutputType(typeof(FaultTreeRow))]
public sealed class ImportFaultTreeCommand : ReliabilityCmdlet
{
    private readonly List<string> files = [];

    [Parameter(ParameterSetName = nameof(Path), Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    [Parameter(ParameterSetName = nameof(LiteralPath), Mandatory = true, ValueFromPipelineByPropertyName = true)]
    [Alias("PSPath", "LP")]
    public string[] LiteralPath { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Top { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? MissionTime { get; set; }

    private protected override void Gather()
    {
        bool isLiteral = ParameterSetName == nameof(LiteralPath);
        files.AddRange((isLiteral ? LiteralPath : Path).SelectMany(path => InputPaths.Resolve(this, path, isLiteral)));
    }

    private protected override void Run()
    {
        var cancellation = NewContext().Cancellation;
        var roots = files.Distinct().Select(file => PsaFile.Read(file, cancellation));
        Write(new FaultTreeReader(roots, Arguments.Hours(MissionTime), WriteWarning, cancellation).Read(Top).Rows());
    }
}

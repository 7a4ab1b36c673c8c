using System.Collections;
using System.Data;
using System.Management.Automation;

namespace ReliabilityOpt.Cmdlets.Commands;

/// <summary>Says what to do with rows that were given by position, where the path goes.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NotRowsAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        ShellValue.Unwrapped(inputData) is var value && ShellValue.Unwrapped(value is IList { Count: > 0 } list ? list[0] : value) is PSCustomObject or IDictionary or DataTable or DataRow
            ? throw new ArgumentTransformationMetadataException("These are rows, not a path. Pipe them in, or give them as -InputObject.")
            : inputData;
}

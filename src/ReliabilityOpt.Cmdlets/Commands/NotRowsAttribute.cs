using System.Collections;
using System.Data;
using System.Management.Automation;

namespace ReliabilityOpt.Cmdlets.Commands;

/// <summary>Refuses rows that were passed in the position of the path, and says how to pass them.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NotRowsAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        object? value = ShellValue.Unwrapped(inputData);
        object? first = ShellValue.Unwrapped(value is IList { Count: > 0 } list ? list[0] : value);
        if (first is PSCustomObject or IDictionary or DataTable or DataRow)
        {
            throw new ArgumentTransformationMetadataException(
                "These are rows, not a path. Pipe them in, or give them as -InputObject.");
        }

        return inputData;
    }
}

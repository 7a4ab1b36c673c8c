using System.Collections;
using System.Management.Automation;

namespace ReliabilityOpt.Cmdlets.Commands;

/// <summary>
/// Passes a list such as 60,000 on to the number reader, which explains the mistake as PowerShell's binder would not.
/// </summary>
/// <remarks>It also keeps the text of a literal such as 90d, which the binder drops.</remarks>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class OneNumberAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        ShellValue.Unwrapped(inputData) is IList list
            ? list.Count == 1 ? list[0] : new Number(list)
            : ShellValue.MayBeSuffixed(inputData) ? new Number(inputData)
            : inputData;
}

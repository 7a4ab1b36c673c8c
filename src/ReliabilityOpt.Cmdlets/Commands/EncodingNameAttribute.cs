using System.Management.Automation;
using System.Text;

namespace ReliabilityOpt.Cmdlets.Commands;

/// <summary>Lets -Encoding take an encoding object as well as a name.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class EncodingNameAttribute : ArgumentTransformationAttribute
{
    public static object? NameOf(object? value) =>
        ShellValue.Unwrapped(value) is Encoding encoding ? encoding.WebName : value;

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) => NameOf(inputData);
}

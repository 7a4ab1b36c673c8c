using System.Collections;
using System.Management.Automation;

namespace ReliabilityOpt.Cmdlets.Commands;

/// <summary>Reads $PSDefaultParameterValues, whose entries PowerShell binds as if they had been typed.</summary>
internal static class DefaultParameters
{
    /// <summary>Whether an entry such as '*:Encoding', which may be meant for other cmdlets, gave this value.</summary>
    public static bool Gave(PSCmdlet cmdlet, string parameter, string? value) =>
        value is not null
        && ShellValue.Unwrapped(cmdlet.GetVariableValue("PSDefaultParameterValues")) is IDictionary defaults
        && defaults.Keys.Cast<object>().Any(key =>
            key.ToString()!.Split(':') is [var command, var name]
            && Matches(command, cmdlet.MyInvocation.MyCommand.Name) && Matches(name, parameter)
            && EncodingNameAttribute.NameOf(defaults[key]) is var given
            && (ShellValue.Unwrapped(given) is ScriptBlock || given?.ToString() == value));

    private static bool Matches(string pattern, string name) =>
        new WildcardPattern(pattern.Trim().Trim('\'', '"'), WildcardOptions.IgnoreCase).IsMatch(name);
}

using System.Management.Automation;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Runs a user's script block so that no failure in it passes unseen or escapes to the caller.</summary>
internal static class UserScript
{
    /// <returns>Why it failed, or null.</returns>
    public static string? Run(
        ScriptBlock script, IEnumerable<PSVariable> variables, object[] arguments, out object?[] output)
    {
        output = [];
        try
        {
            List<PSVariable> scope = [new("ErrorActionPreference", ActionPreference.Stop), .. variables];
            output = [.. script.InvokeWithContext(null, scope, arguments).Select(ShellValue.Unwrapped)];
            return null;
        }
        catch (RuntimeException error) when (error is not PipelineStoppedException)
        {
            return error.Message;
        }
        catch (LoopFlowException)
        {
            // PowerShell would look for a loop among the callers, and end their script if it found none.
            return "It ran break or continue outside a loop. Use return, with a number.";
        }
    }
}

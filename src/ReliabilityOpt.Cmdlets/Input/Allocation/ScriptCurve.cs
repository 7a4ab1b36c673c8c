using System.Globalization;
using System.Management.Automation;
using System.Management.Automation.Language;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>A user's script block as a function of the amount, which it gets as its argument, as $_ and, failing those, as $x.</summary>
/// <remarks>It must be called on the pipeline thread.</remarks>
internal sealed class ScriptCurve(ScriptBlock script, string label)
{
    // A block that names its argument in another way may mean the caller's own $x.
    private readonly string variable = script.Ast.Find(NamesArgument, searchNestedScriptBlocks: true) is null ? "x" : "_";

    /// <inheritdoc cref="UnsetVariables.Warning"/>
    public string? Warning => UnsetVariables.Warning(script, "A Curve", variable);

    /// <summary>Never NaN or +∞. A benefit such as ln x may be −∞ at its bound.</summary>
    public double ValueAt(double amount)
    {
        object?[] output;
        try
        {
            output = [.. script.InvokeWithContext(null, [new(variable, amount), new("ErrorActionPreference", ActionPreference.Stop)], amount).Select(item => item?.BaseObject)];
        }
        catch (RuntimeException error) when (error is not PipelineStoppedException)
        {
            throw ProblemException.InvalidInput($"{label}: the Curve failed at an amount of {amount}. {error.Message}");
        }
        catch (LoopFlowException)
        {
            throw ProblemException.InvalidInput($"{label}: at an amount of {amount} the Curve ran break or continue outside a loop. Use return.");
        }

        double value = output is [double or float or decimal or int or long] ? Convert.ToDouble(output[0], CultureInfo.InvariantCulture) : double.NaN;
        return value < double.PositiveInfinity
            ? value
            : throw ProblemException.InvalidInput(
                $"{label}: at an amount of {amount} the Curve gave {(output.Length == 0 ? "nothing" : output.Length > 1 ? $"{output.Length} values" : Cell.Quote(output[0]))}. It must give one finite number for every amount from Min to Max.");
    }

    private static bool NamesArgument(Ast node) =>
        node is ParameterAst || (node as VariableExpressionAst)?.VariablePath.UserPath.ToUpperInvariant() is "_" or "PSITEM" or "ARGS";
}

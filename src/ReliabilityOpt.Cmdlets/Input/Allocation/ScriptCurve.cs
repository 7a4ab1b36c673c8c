using System.Globalization;
using System.Management.Automation;
using System.Management.Automation.Language;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>A user's script block as a function of the amount: its argument, $_ or, if it uses neither, $x.</summary>
/// <remarks>It must be called on the pipeline thread.</remarks>
internal sealed class ScriptCurve(ScriptBlock script, string label)
{
    // A block that names its argument in another way may mean the caller's own $x.
    private readonly string variable =
        script.Ast.Find(NamesArgument, searchNestedScriptBlocks: true) is null ? "x" : "_";

    /// <inheritdoc cref="UnsetVariables.Warning"/>
    public string? Warning => UnsetVariables.Warning(script, "A Curve", variable);

    /// <summary>Never NaN or +∞. A benefit such as ln x may be −∞ at its bound.</summary>
    public double ValueAt(double amount)
    {
        if (UserScript.Run(script, [new(variable, amount)], [amount], out object?[] output) is { } failure)
        {
            throw ProblemException.InvalidInput($"{label}: the Curve failed at an amount of {amount}. {failure}");
        }

        if (output is [double or float or decimal or int or long]
            && Convert.ToDouble(output[0], CultureInfo.InvariantCulture) is < double.PositiveInfinity and var value)
        {
            return value;
        }

        const string Rule = "It must give one finite number for every amount from Min to Max.";
        string given = output switch { [] => "nothing", [var one] => Cell.Quote(one), _ => $"{output.Length} values" };
        throw ProblemException.InvalidInput($"{label}: at an amount of {amount} the Curve gave {given}. {Rule}");
    }

    private static bool NamesArgument(Ast node) =>
        node is ParameterAst
        || (node as VariableExpressionAst)?.VariablePath.UserPath.ToUpperInvariant() is "_" or "PSITEM" or "ARGS";
}

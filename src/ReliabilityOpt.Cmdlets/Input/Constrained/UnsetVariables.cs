using System.Management.Automation;
using System.Management.Automation.Language;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Finds the variables that a script block reads and nothing sets. PowerShell takes them as 0.</summary>
internal static class UnsetVariables
{
    private static readonly string[] Automatic =
    [
        "_", "PSItem", "args", "input", "this", "null", "true", "false", "foreach", "switch", "Matches",
        "PSBoundParameters", "PSCmdlet", "MyInvocation", "PSScriptRoot",
    ];

    /// <summary>A warning, or null. It is no error, as the block may see a scope that is hidden from here.</summary>
    /// <param name="given">The variables that the caller will set.</param>
    public static string? Warning(ScriptBlock script, string label, params string[] given)
    {
        var used = script.Ast.FindAll(node => node is VariableExpressionAst, searchNestedScriptBlocks: true)
            .Cast<VariableExpressionAst>().Where(variable => variable.VariablePath.IsUnqualified).ToList();
        string[] set = [.. Automatic, .. given, .. used.Where(IsSet).Select(NameOf)];
        var unknown = used.Select(NameOf).Except(set, StringComparer.OrdinalIgnoreCase);
        string[] unset = [.. unknown.Where(name => !Exists(script, name)).Select(name => $"${name}")];
        return unset.Length == 0 ? null
            : $"{label} reads {Prose.Names(unset)}, which nothing seems to set and PowerShell takes as 0. "
                + "Check the spelling; each block needs its own param().";
    }

    private static string NameOf(VariableExpressionAst variable) => variable.VariablePath.UserPath;

    private static bool IsSet(Ast node) => node.Parent switch
    {
        ParameterAst parameter => parameter.Name == node,
        AssignmentStatementAst assignment => assignment.Left == node,
        ForEachStatementAst loop => loop.Variable == node,
        AttributedExpressionAst or ArrayLiteralAst => IsSet(node.Parent),
        _ => false,
    };

    /// <summary>The script calls no method, which constrained language mode would refuse.</summary>
    private static bool Exists(ScriptBlock script, string name) => script.Module is { } module
        ? module.SessionState.PSVariable.Get(name) is not null
        : ScriptBlock.Create("Test-Path -LiteralPath \"variable:$args\"").Invoke(name) is [{ BaseObject: true }];
}

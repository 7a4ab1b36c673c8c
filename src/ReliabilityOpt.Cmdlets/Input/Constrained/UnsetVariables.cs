using System.Management.Automation;
using System.Management.Automation.Language;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Finds the variables that a user's script block reads and nothing sets. PowerShell would take them as 0.</summary>
internal static class UnsetVariables
{
    private static readonly string[] Automatic =
        ["_", "PSItem", "args", "input", "this", "null", "true", "false", "foreach", "switch", "Matches", "PSBoundParameters", "PSCmdlet", "MyInvocation", "PSScriptRoot"];

    /// <summary>A warning, or null. It is no error, since the block may see a scope that can't be seen from here.</summary>
    /// <param name="given">The variables that the caller will set.</param>
    public static string? Warning(ScriptBlock script, string label, params string[] given)
    {
        var set = new HashSet<string>([.. Automatic, .. given], StringComparer.OrdinalIgnoreCase);
        var used = script.Ast.FindAll(node => node is VariableExpressionAst { VariablePath.IsUnqualified: true }, searchNestedScriptBlocks: true).Cast<VariableExpressionAst>().ToList();
        set.UnionWith(used.Where(IsSet).Select(variable => variable.VariablePath.UserPath));
        string[] unset = [.. used.Select(variable => variable.VariablePath.UserPath).Where(name => set.Add(name) && !Exists(script, name)).Select(name => $"${name}")];
        return unset.Length == 0 ? null : $"{label} reads {Prose.Names(unset)}, which nothing seems to set and PowerShell takes as 0. Check the spelling; each block needs its own param().";
    }

    private static bool IsSet(Ast node) => node.Parent switch
    {
        ParameterAst parameter => parameter.Name == node,
        AssignmentStatementAst assignment => assignment.Left == node,
        ForEachStatementAst loop => loop.Variable == node,
        AttributedExpressionAst or ArrayLiteralAst => IsSet(node.Parent),
        _ => false,
    };

    private static bool Exists(ScriptBlock script, string name) => script.Module is { } module
        ? module.SessionState.PSVariable.Get(name) is not null
        : ScriptBlock.Create("$ExecutionContext.SessionState.PSVariable.Get($args[0])").Invoke(name).Any(found => found is not null);
}

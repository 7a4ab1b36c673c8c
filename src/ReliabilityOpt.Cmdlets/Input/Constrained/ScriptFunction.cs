using System.Globalization;
using System.Management.Automation;
using System.Management.Automation.Language;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Constrained;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>A user's script block as a function of a vector. It must be called on the pipeline thread.</summary>
/// <remarks>
/// PowerShell reads a missing argument, or an index past the end, as 0. That would solve another problem in silence, so the
/// block's parameters and constant indexes are checked against the number of variables first.
/// </remarks>
internal sealed class ScriptFunction
{
    private readonly ScriptBlock script;
    private readonly string label;

    /// <summary>Whether the block declares a parameter for each variable, in place of one for the vector.</summary>
    private readonly bool takesScalars;

    /// <summary>Whether the only variable is used as a number, not as a vector of one.</summary>
    private readonly bool isPlain;

    /// <summary>The variables that hold the vector without being declared.</summary>
    private readonly string[] implied;

    /// <param name="label">Such as "-Inequality".</param>
    public ScriptFunction(ScriptBlock script, string label, int variables, Action<string> warn)
    {
        (this.script, this.label) = (script, label);
        var parameters = script.Ast switch
        {
            FunctionDefinitionAst function => function.Parameters ?? function.Body.ParamBlock?.Parameters,
            var body => (body as ScriptBlockAst)?.ParamBlock?.Parameters,
        } ?? new([]);
        int needed = parameters.Count(parameter => parameter.DefaultValue is null);
        takesScalars = needed > 1 || (variables == 1 && parameters is [{ StaticType.IsValueType: true }, ..]);
        if (takesScalars && needed != variables)
        {
            throw ProblemException.InvalidInput(
                $"{label} has {needed} parameters, but -Start has {variables} values. Declare one parameter for the whole vector, as in param($x), or one for each variable.");
        }

        if (parameters.FirstOrDefault(parameter => Type.GetTypeCode(parameter.StaticType.GetElementType() ?? parameter.StaticType) is >= TypeCode.Boolean and <= TypeCode.UInt64) is { } whole)
        {
            throw ProblemException.NotSupported(
                $"{label} takes {whole.Name.Extent.Text} as a whole number, but this method needs smooth functions. Use [double], or Optimize-Redundancy for counts of units.");
        }

        Names = takesScalars ? [.. parameters.Select(parameter => parameter.Name.VariablePath.UserPath.ToUpperInvariant())] : [];

        // A block that names its argument in another way may mean the caller's own $x.
        bool meansX = parameters.Count == 0 && !Find<VariableExpressionAst>(nested: false).Any(variable => IsOneOf(variable, ["_", "PSItem", "args"]));
        implied = meansX ? ["_", "x"] : ["_"];
        if (!takesScalars)
        {
            RequireIndexesBelow(variables, [.. implied, .. parameters.Take(1).Select(parameter => parameter.Name.VariablePath.UserPath)]);
        }

        isPlain = variables == 1 && !Find<IndexExpressionAst>(nested: true).Any() && !Find<MemberExpressionAst>(nested: true).Any(member => !member.Static)
            && !Find<CommandAst>(nested: true).Any();
        if (UnsetVariables.Warning(script, label, implied) is { } warning)
        {
            warn(warning);
        }
    }

    /// <summary>Of the variables, where the block declares one parameter for each.</summary>
    private string[] Names { get; }

    public static ScriptFunction[] Each(ScriptBlock[]? scripts, string parameter, int variables, Action<string> warn) =>
    [
        .. (scripts ?? []).Select((script, place) =>
            new ScriptFunction(script, scripts!.Length > 1 ? FormattableString.Invariant($"Block {place + 1} of {parameter}") : parameter, variables, warn)),
    ];

    /// <summary>All the values of several blocks, in order.</summary>
    public static Func<double[], double[]> Joined(ScriptFunction[] functions) => point => [.. functions.SelectMany(function => function.ValuesAt(point))];

    /// <summary>Parameters bind by position, so a name must have the same place in every block.</summary>
    public static void RequireOneOrder(IEnumerable<ScriptFunction> functions)
    {
        var places = new Dictionary<string, (int Place, string Label)>();
        foreach (var (function, name, place) in functions.SelectMany(function => function.Names.Select((name, place) => (function, name, place))))
        {
            if (!places.TryGetValue(name, out var first))
            {
                places[name] = (place, function.label);
            }
            else if (first.Place != place)
            {
                throw ProblemException.InvalidInput($"{function.label} declares its parameters in another order than {first.Label}. They are bound by position, so use one order.");
            }
        }
    }

    public double ValueAt(double[] point) => ValuesAt(point) switch
    {
        [var value] => value,
        var values => throw ProblemException.InvalidInput(
            $"{label} returned {values.Length} values at {Sampler.Describe(point)}. It must return one number: assign any other output to $null."),
    };

    private static bool IsOneOf(VariableExpressionAst variable, string[] names) => names.Contains(variable.VariablePath.UserPath, StringComparer.OrdinalIgnoreCase);

    private IEnumerable<T> Find<T>(bool nested) =>
        ((script.Ast as FunctionDefinitionAst)?.Body ?? script.Ast).FindAll(node => node is T, nested).Cast<T>();

    private void RequireIndexesBelow(int variables, string[] vectors)
    {
        var assigned = Find<AssignmentStatementAst>(nested: true).Select(assignment => assignment.Left).OfType<VariableExpressionAst>().ToList();
        vectors = [.. vectors.Where(name => !assigned.Exists(variable => IsOneOf(variable, [name])))];
        foreach (var element in Find<IndexExpressionAst>(nested: false))
        {
            if (element is { Target: VariableExpressionAst vector, Index: ConstantExpressionAst { Value: int index } } && index >= variables && IsOneOf(vector, vectors))
            {
                throw ProblemException.InvalidInput(
                    $"{label} reads {element.Extent.Text}, but -Start has {variables} value{(variables == 1 ? "" : "s")}, and indexes start at 0. Correct the index, or give -Start a value for each variable.");
            }
        }
    }

    /// <summary>At least one number. NaN and infinities pass, since the search can step back from them.</summary>
    private double[] ValuesAt(double[] point)
    {
        object own = isPlain ? point[0] : point.Clone();
        object?[] output;
        try
        {
            List<PSVariable> variables = [new("ErrorActionPreference", ActionPreference.Stop), .. implied.Select(name => new PSVariable(name, own))];
            output = [.. script.InvokeWithContext(null, variables, takesScalars ? [.. point.Cast<object>()] : [own])
                .Select(ShellValue.Unwrapped)
                .SelectMany(item => item is Array list ? list.Cast<object?>().Select(ShellValue.Unwrapped) : [item])];
        }
        catch (RuntimeException error) when (error is not PipelineStoppedException)
        {
            string hint = error.Message.Contains("'op_") ? " Arithmetic was tried on a list: index the vector, as in $x[0], and part several values with semicolons, not commas." : "";
            throw ProblemException.InvalidInput($"{label} failed at {Sampler.Describe(point)}: {error.Message}{hint}");
        }

        return [.. output.DefaultIfEmpty().Select(item => item switch
        {
            double or float or decimal or int or long or short or byte or uint or ulong => Convert.ToDouble(item, CultureInfo.InvariantCulture),
            bool => throw ProblemException.InvalidInput(
                $"{label} returned {item}, not a number. Write no comparison: for a ≤ b or a = b return a - b, and for a ≥ b return b - a."),
            _ => throw ProblemException.InvalidInput(
                $"{label} returned {(item is null ? "nothing" : $"{(item is string ? "the text " : "")}{Cell.Quote(item)}")} at {Sampler.Describe(point)}. It must return a number at every point, and nothing else."),
        })];
    }
}

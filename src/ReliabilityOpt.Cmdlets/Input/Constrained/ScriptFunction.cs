using System.Globalization;
using System.Management.Automation;
using System.Management.Automation.Language;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Constrained;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>A user's script block as a function of a vector. It must be called on the pipeline thread.</summary>
/// <remarks>
/// PowerShell reads a missing argument, or an index past the end, as 0. That would solve another problem in silence, so
/// the block's parameters and constant indexes are checked against the number of variables first.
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

    /// <summary>Of the variables, in capitals, where the block declares one parameter for each.</summary>
    private readonly string[] names;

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
            const string Advice = "Declare one parameter for the vector, as in param($x), or one for each variable.";
            throw ProblemException.InvalidInput(
                $"{label} has {needed} parameters, but -Start has {variables} values. {Advice}");
        }

        if (parameters.FirstOrDefault(IsWholeNumber)?.Name.Extent.Text is { } whole)
        {
            const string Advice = "Use [double], or Optimize-Redundancy for counts of units.";
            throw ProblemException.NotSupported(
                $"{label} takes {whole} as a whole number, but this method needs smooth functions. {Advice}");
        }

        string[] declared = [.. parameters.Select(parameter => parameter.Name.VariablePath.UserPath)];
        names = takesScalars ? [.. declared.Select(name => name.ToUpperInvariant())] : [];

        // A block that names its argument in another way may mean the caller's own $x.
        bool namesArgument = declared.Length > 0
            || Find<VariableExpressionAst>(nested: false).Any(variable => IsOneOf(variable, ["_", "PSItem", "args"]));
        implied = namesArgument ? ["_"] : ["_", "x"];
        if (!takesScalars)
        {
            RequireIndexesBelow(variables, [.. implied, .. declared.Take(1)]);
        }

        isPlain = variables == 1 && !Find<Ast>(nested: true).Any(MayNeedVector);
        if (UnsetVariables.Warning(script, label, implied) is { } warning)
        {
            warn(warning);
        }
    }

    public static ScriptFunction[] Each(ScriptBlock[] scripts, string parameter, int variables, Action<string> warn)
    {
        return [.. scripts.Select((script, place) => new ScriptFunction(script, LabelOf(place), variables, warn))];

        string LabelOf(int place) => scripts.Length > 1 ? $"Block {place + 1} of {parameter}" : parameter;
    }

    /// <summary>All the values of several blocks, in order.</summary>
    public static Func<double[], double[]> Joined(ScriptFunction[] functions) =>
        point => [.. functions.SelectMany(function => function.ValuesAt(point))];

    /// <summary>Parameters bind by position, so a name must have the same place in every block.</summary>
    public static void RequireOneOrder(IEnumerable<ScriptFunction> functions)
    {
        var uses = functions.SelectMany(each => each.names.Select((name, place) => (name, place, each.label)));
        foreach (var alike in uses.GroupBy(use => use.name))
        {
            var first = alike.First();
            if (alike.FirstOrDefault(use => use.place != first.place).label is { } odd)
            {
                const string Advice = "They are bound by position, so use one order.";
                throw ProblemException.InvalidInput(
                    $"{odd} declares its parameters in another order than {first.label}. {Advice}");
            }
        }
    }

    public double ValueAt(double[] point)
    {
        const string Rule = "It must return one number: assign any other output to $null.";
        double[] values = ValuesAt(point);
        return values.Length == 1 ? values[0] : throw ProblemException.InvalidInput(
            $"{label} returned {values.Length} values at {Sampler.Describe(point)}. {Rule}");
    }

    private static bool IsWholeNumber(ParameterAst parameter) =>
        Type.GetTypeCode(parameter.StaticType.GetElementType() ?? parameter.StaticType)
            is >= TypeCode.Boolean and <= TypeCode.UInt64;

    private static bool MayNeedVector(Ast node) =>
        node is IndexExpressionAst or CommandAst or MemberExpressionAst { Static: false };

    private static bool IsOneOf(VariableExpressionAst variable, string[] names) =>
        names.Contains(variable.VariablePath.UserPath, StringComparer.OrdinalIgnoreCase);

    private IEnumerable<T> Find<T>(bool nested) =>
        ((script.Ast as FunctionDefinitionAst)?.Body ?? script.Ast).FindAll(node => node is T, nested).Cast<T>();

    private void RequireIndexesBelow(int variables, string[] vectors)
    {
        var assigned = Find<AssignmentStatementAst>(nested: true)
            .Select(assignment => assignment.Left).OfType<VariableExpressionAst>().ToList();
        vectors = [.. vectors.Where(name => !assigned.Exists(variable => IsOneOf(variable, [name])))];
        foreach (var element in Find<IndexExpressionAst>(nested: false))
        {
            if (element is { Target: VariableExpressionAst vector, Index: ConstantExpressionAst { Value: int index } }
                && index >= variables && IsOneOf(vector, vectors))
            {
                const string Advice = "Correct the index, or give -Start a value for each variable.";
                string count = variables == 1 ? "1 value" : $"{variables} values";
                throw ProblemException.InvalidInput(
                    $"{label} reads {element.Extent.Text}, but -Start has {count}, and indexes start at 0. {Advice}");
            }
        }
    }

    /// <summary>At least one number. NaN and infinities pass, since the search can step back from them.</summary>
    private double[] ValuesAt(double[] point)
    {
        const string ListHint = " Arithmetic was tried on a list: index the vector, as in $x[0], "
            + "and part several values with semicolons, not commas.";
        object own = isPlain ? point[0] : point.Clone();
        object[] arguments = takesScalars ? [.. point.Cast<object>()] : [own];
        var variables = implied.Select(name => new PSVariable(name, own));
        if (UserScript.Run(script, variables, arguments, out object?[] output) is { } failure)
        {
            throw ProblemException.InvalidInput(
                $"{label} failed at {Sampler.Describe(point)}: {failure}{(failure.Contains("'op_") ? ListHint : "")}");
        }

        var items = output.SelectMany(item => (item as Array)?.Cast<object?>().Select(ShellValue.Unwrapped) ?? [item]);
        return [.. items.DefaultIfEmpty().Select(item => AsNumber(item, point))];
    }

    private double AsNumber(object? item, double[] point)
    {
        if (item is double or float or decimal or int or long or short or byte or uint or ulong)
        {
            return Convert.ToDouble(item, CultureInfo.InvariantCulture);
        }

        const string NoComparison = "Write no comparison: for a ≤ b or a = b return a - b, and for a ≥ b return b - a.";
        const string Rule = "It must return a number at every point, and nothing else.";
        string given = item is null ? "nothing" : $"{(item is string ? "the text " : "")}{Cell.Quote(item)}";
        throw item is bool
            ? ProblemException.InvalidInput($"{label} returned {item}, not a number. {NoComparison}")
            : ProblemException.InvalidInput($"{label} returned {given} at {Sampler.Describe(point)}. {Rule}");
    }
}

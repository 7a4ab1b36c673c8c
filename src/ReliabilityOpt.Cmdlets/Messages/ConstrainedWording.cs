using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Constrained;
using static ReliabilityOpt.Cmdlets.Messages.Wording;

namespace ReliabilityOpt.Cmdlets.Messages;

/// <summary>The errors and warnings of the augmented Lagrangian.</summary>
internal static class ConstrainedWording
{
    private const string BoundIt = "Bound the variables with -Min, -Max or a constraint, or check -Maximize.";

    /// <summary>Null for a fact of another family.</summary>
    public static string? Of(Fact fact) => fact switch
    {
        UndefinedValue(var at, IsStart: true) => Say(
            $"{Text(at)}, which is the start. Choose a -Start where it has a value."),
        UndefinedValue(var at, _) => Say(
            $"{Text(at)}, and no optimum was found short of that.",
            $"Use -Min and -Max to keep the search where it has a value."),
        InfiniteObjective(var at) => Say($"There is no finite optimum. {Text(at)}. {BoundIt}"),
        Divergence(var objective, var variable, var value) => Say(
            $"There is no finite optimum. The objective was still improving, at {objective:G6},",
            $"when x[{variable}] reached {value:G3}. {BoundIt}"),
        ConstraintUnmet(var (function, violation, point)) => Say(
            $"The constraints could not be met. {function} is still broken by {violation:G6}",
            $"at {Sampler.Describe(point)}, the nearest point found.",
            $"The search is local: if they can be met elsewhere, give a -Start near there."),
        StoppedFeasible(var ending) => Say(
            $"{Text(ending)} before the optimality conditions held.",
            $"This is the best point found that meets the constraints.",
            ending.TimeLimit is null
                ? (FormattableString)$"Check that the functions are smooth there, or try another -Start."
                : $"Raise -TimeLimit."),
        StoppedInfeasible(var ending, var last) => Say(
            $"{Text(ending)} with the constraints still broken by {last.Violation:G6},",
            $"at {Sampler.Describe(last.Point)}.",
            $"Try another -Start{(ending.TimeLimit is null ? "" : " or a larger -TimeLimit")}."),
        ConstraintCountChanged(var (inequalities, equalities), var there, var point) => Say(
            $"There were {inequalities} inequality and {equalities} equality values at the start,",
            $"but {there.Inequalities} and {there.Equalities} at {Sampler.Describe(point)}.",
            $"Return the same constraints at every point."),
        _ => null,
    };

    private static string Text(FunctionValue at) =>
        Say($"{at.Function} returned {at.Value} at {Sampler.Describe(at.Point)}");

    private static string Text(Ending ending) => ending.TimeLimit is { } seconds
        ? Say($"The time limit of {seconds} s passed")
        : Say($"The search ended after {ending.Iterations} iterations");
}

namespace ReliabilityOpt.Core.Maps;

/// <summary>One step of a Fuller–Polya map. Its variables are distinct, and are told apart by their exact names.</summary>
/// <param name="IsReversible">Whether any one of its variables follows from the others.</param>
internal sealed record MapStep(string Label, string Formula, IReadOnlyList<string> Inputs, string Output, bool IsReversible = false)
{
    /// <summary>The caller's handle on the step, such as its row in a table.</summary>
    public int Tag { get; init; }

    /// <summary>Whether <see cref="Output"/> is an input of the formula as it was written.</summary>
    public bool IsBackward { get; init; }

    public IEnumerable<string> Variables => Inputs.Append(Output);

    /// <summary>The same step, turned to give that one of its variables. One that was turned before knows its way back only from its formula.</summary>
    public MapStep Giving(string variable) =>
        variable == Output ? this
        : this with { Inputs = [.. Variables.Where(other => other != variable)], Output = variable, IsBackward = !IsBackward || Formula.Split('=')[0].Trim() != variable };
}

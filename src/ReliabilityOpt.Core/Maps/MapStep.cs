namespace ReliabilityOpt.Core.Maps;

/// <summary>One step of a Fuller–Polya map. Its variables are distinct, and are matched by exact name.</summary>
/// <param name="IsReversible">Whether any one of its variables follows from the others.</param>
internal sealed record MapStep(
    string Label, string Formula, IReadOnlyList<string> Inputs, string Output, bool IsReversible = false)
{
    /// <summary>The caller's handle on the step, such as its row in a table.</summary>
    public int Tag { get; init; }

    /// <summary>Whether <see cref="Output"/> is an input of the formula as it was written.</summary>
    public bool IsBackward { get; init; }

    public IEnumerable<string> Variables => Inputs.Append(Output);

    /// <summary>The same step, turned to give that variable. The formula tells whether that turns it back.</summary>
    public MapStep Giving(string variable) => variable == Output ? this : this with
    {
        Inputs = [.. Variables.Where(other => other != variable)],
        Output = variable,
        IsBackward = !IsBackward || Formula.Split('=')[0].Trim() != variable,
    };
}

using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The value of an Open-PSA expression: a number, or one of a few functions of the mission time t.</summary>
internal abstract record PsaValue
{
    /// <summary>The unit that a parameter or the mission time states, until arithmetic is done on it.</summary>
    public string? Unit { get; init; }

    public sealed record Constant(double Value) : PsaValue;

    /// <summary>Factor × t.</summary>
    public sealed record Time(double Factor) : PsaValue;

    /// <summary>exp(−Rate × t).</summary>
    public sealed record Survival(double Rate) : PsaValue;

    /// <summary>1 − exp(−Rate × t).</summary>
    public sealed record Exponential(double Rate) : PsaValue;

    public sealed record Weibull(double Scale, double Shape, double Location) : PsaValue;

    /// <summary>No value: an error only if the top event needs it, and not in a branch that is not taken.</summary>
    public sealed record Refused(ProblemException Error) : PsaValue;
}

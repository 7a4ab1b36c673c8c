using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Components;

/// <summary>A model over a mission in which spares wait, so that a leaf may long outlast any one unit.</summary>
internal interface IStandby
{
    /// <summary>One switch-over.</summary>
    Probability Switch { get; }

    /// <summary>At least the required units after so many hours, even if one unit's chance has underflowed.</summary>
    Probability At(Life life, double hours, int units);
}

using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Components;

/// <summary>The life of one running unit: a Weibull life, of which a constant failure rate is one.</summary>
/// <param name="Rate">Failures an hour where the rate is constant; in general 1 over the Weibull scale.</param>
/// <param name="Location">The hours before which nothing fails.</param>
internal readonly record struct Life(double Rate, double Shape = 1, double Location = 0)
{
    public bool IsConstant => Shape == 1 && Location == 0;

    /// <summary>The chance of lasting so long.</summary>
    public Probability At(double hours) => Probability.FromHazard(Hazard(hours));

    /// <summary>−ln R after so many hours.</summary>
    public double Hazard(double hours) =>
        hours <= Location || Rate == 0 ? 0 : Math.Pow(Rate * (hours - Location), Shape);

    /// <summary>The hours after which the hazard has grown so far; infinite if it never does.</summary>
    public double TimeOf(double hazard) => Location + (Math.Pow(hazard, 1 / Shape) / Rate);
}

using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Components;

/// <summary>The required units run at a constant failure rate, and spares fail at a share of that rate.</summary>
/// <remarks>
/// With k units running at the rate λ, failures whose switch-over fails end the mission at the rate kλ(1 − p). Apart
/// from those, m spares lose one at the rate kλp + m·Dormancy·λ. The chance that they last is a negative binomial
/// distribution function in the number of spares. That is log-concave, since its terms are log-concave or falling.
/// </remarks>
/// <param name="Switch">One switch-over.</param>
/// <param name="Dormancy">A waiting unit's rate over a running unit's, above 0.</param>
internal sealed record WarmStandby(int Required, Probability Switch, double Dormancy)
    : DifferentiableModel(Required), IStandby
{
    private const double Negligible = 1e-18;

    /// <summary>A hazard below this share of the terms whose difference it is has lost too many digits.</summary>
    private const double MostCancellation = 0.25;

    private const double RescaleAbove = 1e100;

    /// <summary>Smaller terms count as 0, since rounding would keep them from ever getting there.</summary>
    private const double LeastTerm = 1e-305;

    public override int ConvexFrom => 0;

    public override bool HasWaitingUnits => true;

    public override bool AlwaysGains => Switch.Works > 0;

    public override ulong Signature => (3 * Bits(Switch.Fails)) + (5 * Bits(Dormancy));

    public override double Slope(Probability unit, int units)
    {
        double hazard = unit.Hazard, callOnLastSpare = (Required * Switch.Works) + ((units - Required) * Dormancy);
        var spares = Spares(hazard, units - Required);
        double failing = (Required * Switch.Fails * spares.Last.Works) + (callOnLastSpare * spares.JustUsedUp);
        return unit.Works == 0 ? 0 : Math.Exp(-Required * hazard * Switch.Fails) * failing / unit.Works;
    }

    /// <summary>With spares without end, only the switch can fail.</summary>
    public override double HazardFloor(Probability unit, int units) =>
        Switch.Fails == 0 ? 0 : Required * unit.Hazard * Switch.Fails;

    public Probability At(Life life, double hours, int units) => After(life.Hazard(hours), units);

    protected override Probability OfEnough(Probability unit, int units) => After(unit.Hazard, units);

    private Probability After(double hazard, int units) =>
        Probability.FromHazard(Required * hazard * Switch.Fails).And(Spares(hazard, units - Required).Last);

    /// <param name="hazard">Of one running unit: λt.</param>
    /// <returns>The chances that the spares are enough, and that they are enough with none left.</returns>
    private (Probability Last, double JustUsedUp) Spares(double hazard, int spares)
    {
        double calls = Required * Switch.Works, expectedCalls = calls * hazard;
        double waitingLife = -LogMath.Expm1(-Dormancy * hazard) / Dormancy;
        double RatioAfter(int spare) => (calls + (spare * Dormancy)) * waitingLife / (spare + 1);

        // Each spare adds a term to the chance with none, exp(−expectedCalls). All are held in units of exp(logScale).
        double term = 1, first = 1, added = 0, logScale = 0;
        for (int spare = 0; spare < spares && term > 0; spare++)
        {
            term = term < LeastTerm ? 0 : term * RatioAfter(spare);
            added += term;
            if (added > RescaleAbove)
            {
                (term, first, logScale, added) = (term / added, 0, logScale + Math.Log(added), 1);
            }
        }

        double justUsedUp = Math.Exp(Math.Log(term) + logScale - expectedCalls);
        double own = expectedCalls - logScale - (first > 0 ? LogMath.Log1p(added) : Math.Log(added));
        if (own >= Math.Min(0.5, MostCancellation * expectedCalls))
        {
            return (Probability.FromHazard(own), justUsedUp);
        }

        // The terms of all further spares add up to the chance of failing.
        double beyond = 0;
        for (int spare = spares; (term *= RatioAfter(spare)) > Math.Max(LeastTerm, beyond * Negligible); spare++)
        {
            beyond += term;
        }

        return (Probability.FromUnreliability(Math.Exp(Math.Log(beyond) + logScale - expectedCalls)), justUsedUp);
    }
}

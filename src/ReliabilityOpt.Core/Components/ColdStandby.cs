using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Components;

/// <summary>The required units run at a constant failure rate, and spares don't fail while they wait.</summary>
/// <remarks>
/// Failures arrive as a Poisson stream. Those whose switch-over fails end the mission, and the others use up spares.
/// So R(n) is a multiple of a Poisson distribution function, which is log-concave.
/// </remarks>
/// <param name="Switch">One switch-over.</param>
internal sealed record ColdStandby(int Required, Probability Switch) : DifferentiableModel(Required), IStandby
{
    public override int ConvexFrom => 0;

    public override bool HasWaitingUnits => true;

    public override bool AlwaysGains => Switch.Works > 0;

    public override ulong Signature => 3 * Bits(Switch.Fails);

    public override double Slope(Probability unit, int units)
    {
        double failures = Required * unit.Hazard;
        double lastSpareInUse =
            Math.Exp(-failures * Switch.Fails) * Tails.PoissonExactly(units - Required, failures * Switch.Works);
        return unit.Works == 0 ? 0
            : Required * ((Switch.Fails * Of(unit, units).Works) + (Switch.Works * lastSpareInUse)) / unit.Works;
    }

    /// <summary>With spares without end, only the switch can fail.</summary>
    public override double HazardFloor(Probability unit, int units) =>
        Switch.Fails == 0 ? 0 : Required * unit.Hazard * Switch.Fails;

    public Probability At(Life life, double hours, int units) => After(life.Hazard(hours), units);

    protected override Probability OfEnough(Probability unit, int units) => After(unit.Hazard, units);

    private Probability After(double hazard, int units)
    {
        double failures = Required * hazard;
        return Probability.FromHazard(failures * Switch.Fails)
            .And(Tails.PoissonAtMost(units - Required, failures * Switch.Works));
    }
}

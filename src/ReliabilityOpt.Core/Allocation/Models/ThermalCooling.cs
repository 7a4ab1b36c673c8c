using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>The stream that every branch draws from.</summary>
/// <param name="InletTemperature">In °C.</param>
/// <param name="HeatCapacity">In J/(kg·K).</param>
internal readonly record struct Coolant(double InletTemperature, double HeatCapacity);

/// <summary>What a data sheet says of a part, in W, K/W, °C and eV.</summary>
internal readonly record struct ThermalPart(
    double Power, double ThermalResistance, double ReferenceRate, double ReferenceTemperature,
    double ActivationEnergy, double MaxTemperature, double BaseRate = 0);

/// <summary>An Arrhenius failure rate α at the temperature T = T₀ + q/x that a coolant flow x leaves.</summary>
/// <remarks>
/// With E the activation energy over Boltzmann's constant, −α′ = α·E·q/(T₀x + q)². Both α and the fraction fall as x
/// grows, so the rate is convex in the flow at every temperature, though not in the temperature above E/2.
/// </remarks>
internal sealed record ThermalCooling : BenefitCurve
{
    public const double AbsoluteZero = -273.15;

    private const double Boltzmann = 8.617333262e-5;

    private readonly double floorCelsius, floorRate, baseRate, heating, activation, logMultiplierScale;

    private ThermalCooling(ThermalPart part, Coolant coolant)
    {
        floorCelsius = coolant.InletTemperature + (part.Power * part.ThermalResistance);
        baseRate = part.BaseRate;
        heating = part.Power / coolant.HeatCapacity;
        activation = part.ActivationEnergy / Boltzmann;
        double aboveReference = floorCelsius - part.ReferenceTemperature;
        double reference = part.ReferenceTemperature - AbsoluteZero;
        floorRate = part.ReferenceRate * Math.Exp(activation * aboveReference / (Floor * reference));
        logMultiplierScale = Math.Log(4 * Floor * Floor * floorRate / (activation * heating));
    }

    public override double Lowest => 0;

    // The flow that leaves the part 5 K above its floor.
    public override double Span => heating / 5;

    public override double? ConstantSlope => heating == 0 || activation == 0 || floorRate == 0 ? 0 : null;

    /// <summary>T₀: the temperature, in kelvin, that unlimited flow would leave.</summary>
    private double Floor => floorCelsius - AbsoluteZero;

    /// <summary>The part as an item, whose least flow also keeps it within its temperature limit.</summary>
    /// <exception cref="ProblemException">No flow up to <paramref name="max"/> does.</exception>
    public static AllocationItem Item(string name, ThermalPart part, Coolant coolant, double min, double max)
    {
        var curve = new ThermalCooling(part, coolant);
        double limit = part.MaxTemperature, room = limit - curve.floorCelsius;
        if (room < 0 || (room == 0 && curve.heating > 0))
        {
            throw new ProblemException(ErrorKind.Infeasible, new TooHotAtAnyFlow(name, limit, curve.floorCelsius));
        }

        double least = curve.heating == 0 ? 0 : curve.heating / room;
        for (double step = Rounding.Unit; curve.Temperature(least) > limit; step *= 2)
        {
            least *= 1 + step;
        }

        return least <= max * (1 + Rounding.Printed)
            ? new(name, curve, Math.Min(Math.Max(min, least), max), max)
            : throw new ProblemException(
                ErrorKind.Infeasible, new TooHotAtMax(name, limit, least, max, curve.Temperature(max)));
    }

    /// <summary>In °C.</summary>
    public double Temperature(double flow) => floorCelsius + (heating == 0 ? 0 : heating / flow);

    public override double Value(double amount) => -(baseRate + Arrhenius(HeatShare(amount)));

    public override double Slope(double amount)
    {
        double share = HeatShare(amount);
        return heating == 0 ? 0 : Arrhenius(share) * activation * share * share / heating;
    }

    // With w the heat share and u = E·w/(2T₀), the slope is (u·eᵘ)² times a constant, so u is Lambert's W.
    public override double AmountAt(double multiplier, double min, double max)
    {
        if (multiplier <= 0 || double.IsInfinity(multiplier))
        {
            return multiplier <= 0 ? max : min;
        }

        double share = LambertOfExp((Math.Log(multiplier) - logMultiplierScale) / 2) * 2 * Floor / activation;
        return Math.Clamp(heating / Floor * ((1 / share) - 1), min, max);
    }

    /// <summary>The u with u + ln u = y, by the fourth-order iteration of Fritsch, Shafer and Crowley.</summary>
    private static double LambertOfExp(double y)
    {
        const double NegligibleBelow = -40, LastStep = 1e-4;
        double u = y < -1.5 ? Math.Exp(y)
            : y < 3 ? 0.567 + (y * (0.362 + (0.065 * y)))
            : y * (1 - (Math.Log(y) / (y + 1)));
        for (double step = 1; y > NegligibleBelow && Math.Abs(step) > LastStep; u *= 1 + step)
        {
            double miss = y - u - Math.Log(u);
            double weight = 2 * (1 + u) * (1 + u + (2.0 / 3 * miss));
            step = miss * (weight - miss) / ((1 + u) * (weight - (2 * miss)));
        }

        return u;
    }

    private double Arrhenius(double heatShare) => floorRate * Math.Exp(activation * heatShare / Floor);

    /// <summary>1 − T₀/T.</summary>
    private double HeatShare(double flow) => heating == 0 ? 0 : heating / ((Floor * flow) + heating);
}

using ReliabilityOpt.Core.Allocation;

namespace ReliabilityOpt.Core.Tests.Allocation;

public class ThermalCoolingTests
{
    private static readonly ThermalPart Processor = new(180, 0.15, 2e-7, 55, 0.7, 105);

    [Fact]
    public void The_rate_is_that_of_Arrhenius_at_the_temperature_reached()
    {
        double kelvin = 273.15 + 25 + 27 + (180 / (1005 * 0.01));
        double rate = 2e-7 * Math.Exp(0.7 / 8.617333262e-5 * ((1 / 328.15) - (1 / kelvin)));
        Close.Equal(rate, -Item(Processor).Curve.Value(0.01));
    }

    [Theory]
    [InlineData(0.7)]
    [InlineData(0.02)]
    public void The_rate_is_convex_in_the_flow_even_where_it_is_not_in_the_temperature(double activationEnergy)
    {
        // In temperature the curve turns at E/2k: 4,062 K and 116 K. The least flow here gives 179,000 K.
        var curve = Item(Processor with { ActivationEnergy = activationEnergy, MaxTemperature = 1e6 }).Curve;
        for (double flow = 1e-6; flow < 1e3; flow *= 1.1)
        {
            Assert.True(curve.Value(flow) > (curve.Value(0.9 * flow) + curve.Value(1.1 * flow)) / 2);
            Close.Equal(flow, curve.AmountAt(curve.Slope(flow), 0, 1e9), 1e-11);
        }
    }

    [Fact]
    public void The_least_flow_keeps_the_temperature_limit()
    {
        for (double limit = 53; limit < 150; limit += 0.7)
        {
            var item = Item(Processor with { MaxTemperature = limit });
            Assert.InRange(((ThermalCooling)item.Curve).Temperature(item.Min), limit - 1e-11, limit);
        }
    }

    [Fact]
    public void A_part_without_power_needs_no_flow()
    {
        var idle = Item(Processor with { Power = 0 });
        double[] flows = RandomItems.Solve([idle, Item(Processor)], 0.01).Amounts;
        Assert.Equal([0, 0.01], flows, (a, b) => Math.Abs(a - b) <= 1e-14 * a);
        Assert.Equal(25, ((ThermalCooling)idle.Curve).Temperature(0));
    }

    [Fact]
    public void A_limit_that_no_flow_meets_is_infeasible()
    {
        var tooHot = RandomItems.Refusal(() => Item(Processor with { MaxTemperature = 50 }));
        Assert.Equal(new TooHotAtAnyFlow("CPU", 50, 52), tooHot);
        var capped = Assert.IsType<TooHotAtMax>(RandomItems.Refusal(() => Item(Processor, max: 0.001)));
        Close.Equal(180.0 / 1005 / (105 - 52), capped.Needed);
    }

    private static AllocationItem Item(ThermalPart part, double max = double.PositiveInfinity) =>
        ThermalCooling.Item("CPU", part, new(25, 1005), 0, max);
}

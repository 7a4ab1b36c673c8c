namespace ReliabilityOpt.Core.Tests.Design;

public class RepairModelTests
{
    /// <summary>So many simulated failures leave a standard error of about 1%.</summary>
    private const int Failures = 30_000;
    private const double SimulationError = 0.04;

    public static TheoryData<PlantBlock, int> Simulated => new()
    {
        { new(10, 2, Crews: 1), 3 },
        { new(10, 2, Required: 2), 3 },
        { new(10, 3, Required: 3, Crews: 2), 5 },
        { new(10, 3, Dormancy: 0), 2 },
        { new(10, 3, Required: 2, Crews: 1, Dormancy: 0.3), 4 },
        { new(20, 3, Dormancy: 0, Switch: 0.7), 3 },
        { new(20, 4, Required: 3, Crews: 2, Dormancy: 0.5, Switch: 0.6), 6 },
        { new(10, 2, Required: 2, Crews: 1, Beta: 0.3), 4 },
        { new(10, 2, Dormancy: 0.2, Switch: 0.9, Beta: 0.2), 2 },
    };

    [Theory]
    [MemberData(nameof(Simulated))]
    public void A_block_agrees_with_its_simulation(PlantBlock block, int units)
    {
        var simulation = new PlantSimulation(seed: units);
        var (down, frequency) = simulation.Run(simulation.Add([.. Enumerable.Repeat(block, units)]), Failures);
        var outages = Measure(block, units);
        Close.Equal(down, outages.Availability.Fails, SimulationError);
        Close.Equal(frequency, outages.Frequency, SimulationError);
    }

    [Fact]
    public void A_tree_with_copies_and_mixed_parts_agrees_with_its_simulation()
    {
        PlantBlock pump = new(40, 5, Crews: 1, Dormancy: 0.1, Switch: 0.8), valve = new(60, 3), bypass = new(15, 6);
        PlantBlock old = new(25, 8, Required: 2), modern = new(50, 2, Required: 2);
        var builder = new Block.Builder();
        var pair = builder.AddGroup(builder.Root, "Pair", Gate.Parallel, quantity: 2);
        var line = builder.AddGroup(pair, "Line", Gate.Series);
        builder.AddLeaf(line, "Pump", [pump.Part]);
        builder.AddLeaf(line, "Valve", [valve.Part], quantity: 3);
        builder.AddLeaf(pair, "Bypass", [bypass.Part]);
        builder.AddLeaf(builder.Root, "Fan", [old.Part, modern.Part]);
        var design = SystemDesign.Of(builder.Build(), leaf =>
            leaf.Parts.Select((part, place) => new Fitting(part, leaf.Name is "Pump" or "Fan" && place == 0 ? 2 : 1)));

        var simulation = new PlantSimulation(seed: 1);
        Func<bool> Pair()
        {
            Func<bool>[] inLine = [simulation.Add(pump, pump), .. Enumerable.Repeat(valve, 3).Select(Single)];
            var around = Single(bypass);
            return () => around() || Array.TrueForAll(inLine, isUp => isUp());
        }

        Func<bool> Single(PlantBlock unit) => simulation.Add(unit);
        Func<bool>[] stages = [Pair(), Pair(), simulation.Add(old, old, modern)];
        var (down, frequency) = simulation.Run(() => Array.TrueForAll(stages, isUp => isUp()), Failures);
        var outages = Outages.Of(new(design)).Value;
        Close.Equal(down, outages.Availability.Fails, SimulationError);
        Close.Equal(frequency, outages.Frequency, SimulationError);
    }

    [Fact]
    public void Every_model_agrees_with_its_whole_generator_matrix() => SmallProblems.ForSeeds(1500, seed =>
    {
        var random = new Random(seed);
        var block = PlantBlock.Draw(random, required: 1 + random.Next(5));
        AssertExact(seed % 3 == 0 ? block with { Mtbf = block.Mtbf * 1e3 } : block, block.Required + random.Next(12));
    });

    [Theory]
    [InlineData(190, null, null, 1.0)]
    [InlineData(100, 3, null, 1.0)]
    [InlineData(180, 5, 0.1, 1.0)]
    [InlineData(196, 4, 0.1, 0.98)]
    [InlineData(3, 2, 0.5, 0.9)]
    public void A_block_of_200_units_keeps_its_digits(int required, int? crews, double? dormancy, double switchOver) =>
        AssertExact(new(2000, 24, required, crews, dormancy, switchOver), units: 200);

    [Fact]
    public void A_chance_of_1e_19_keeps_its_digits()
    {
        // With one crew, the weights of 0 to 4 failed units are 1, 4ρ, 12ρ², 24ρ³ and 24ρ⁴.
        const double Load = 1e-5;
        double down = 24 * Math.Pow(Load, 4), up = 1 + (Load * (4 + (Load * (12 + (24 * Load)))));
        var outages = Measure(new(1e5, 1, Crews: 1), 4);
        Close.Equal(down / (up + down), outages.Availability.Fails);
        Close.Equal(1, outages.MeanDownTime.Value);
    }

    [Theory]
    [InlineData(null, 1.0)]
    [InlineData(0.5, 0.9)]
    public void Weights_beyond_the_range_of_a_double_give_a_probability(double? dormancy, double switchOver)
    {
        var overloaded = Measure(new(1, 50, 300, 1, dormancy, switchOver), 400).Availability;
        Assert.Equal((0, 1), (overloaded.Works, overloaded.Fails));
        Close.Equal(1 - Math.Exp(-5), Measure(new(10, 2, Crews: 1), 10_000).Availability.Works);
    }

    [Fact]
    public void What_a_model_tells_the_searches_is_true() => SmallProblems.ForSeeds(1500, seed =>
    {
        var random = new Random(seed);
        var part = PlantBlock.Draw(random, required: 1 + random.Next(4)).Part;
        double[] hazards = [.. Enumerable.Range(0, 40).Select(units => part.Model.Of(part.Unit, units).Hazard)];
        for (int units = part.Required; units < hazards.Length - 2; units++)
        {
            double rounding = 1e-12 * hazards[units], gain = hazards[units] - hazards[units + 1];
            Assert.True(part.Model.HazardFloor(part.Unit, units) <= hazards.Skip(units + 1).Min() * (1 + 1e-12));
            Assert.True(units < part.Model.ConvexFromFor(part.Unit)
                || (gain >= -rounding && gain + rounding >= hazards[units + 1] - hazards[units + 2]));
        }
    });

    [Theory]
    [InlineData(10, 1, 0.0)]
    [InlineData(10, 2, 0.5)]
    [InlineData(900, 2, 0.0)]
    public void The_floor_is_the_limit_once_more_spares_change_nothing(double mtbf, int crews, double dormancy)
    {
        var part = new PlantBlock(mtbf, 5, Required: 3, crews, dormancy, Switch: 0.9).Part;
        Close.Equal(part.Model.Of(part.Unit, 5000).Hazard, part.Model.HazardFloor(part.Unit, 250));
    }

    [Fact]
    public void A_unit_that_makes_a_block_worse_is_left_out_even_if_it_is_owned()
    {
        // The spare never takes over, and brings a common cause with it.
        var block = new PlantBlock(11, 15, Dormancy: 0, Switch: 0, Beta: 0.1);
        Assert.True(block.Solve(2).Chances.Fails > 1.04 * block.Solve(1).Chances.Fails);
        AssertExact(block, units: 2);
        var part = block.Part with { Cost = 1 };
        Assert.Equal([1, 1], Systems.Solve(Systems.Of(part, part.WithOwned(2)), new(Budget: 50)).Units());
    }

    private static Outages Measure(PlantBlock block, int units) =>
        Outages.Of(new(Systems.DesignOf(Systems.Of(block.Part), leaf => new(leaf.Parts[0], units)))).Value;

    private static void AssertExact(PlantBlock block, int units)
    {
        var ((chances, frequency), outages) = (block.Solve(units), Measure(block, units));
        Close.Equal(chances.Fails, outages.Availability.Fails, 1e-11);
        Close.Equal(chances.Works, outages.Availability.Works, 1e-11);
        Close.Equal(frequency, outages.Frequency, 1e-11);
    }
}

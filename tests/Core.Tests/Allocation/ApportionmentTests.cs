using ReliabilityOpt.Core.Allocation;
using ReliabilityOpt.Core.Constrained;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Tests.Allocation;

public class ApportionmentTests
{
    private static readonly (int Seed, ApportionmentMethod Method)[] Trials =
        [.. from seed in Enumerable.Range(0, 40)
            from method in Enum.GetValues<ApportionmentMethod>()
            select (seed, method)];

    [Fact]
    public void The_rules_match_their_formulas_in_reliabilities()
    {
        Subsystem[] system = [Now(0.99) with { Weight = 10 }, Now(0.9) with { Weight = 30 }];
        Close.Equal(Math.Sqrt(0.95), Goals(system, 0.95, ApportionmentMethod.Equal)[1]);
        double share = Math.Log(0.9) / Math.Log(0.99 * 0.9);
        Close.Equal(Math.Pow(0.95, share), Goals(system, 0.95, ApportionmentMethod.Arinc)[1]);
        Close.Equal(Math.Pow(0.95, 0.75), Goals(system, 0.95, ApportionmentMethod.Feasibility)[1]);
        system[1] = system[1] with { Importance = 0.5 };
        Close.Equal(Math.Pow(0.95, 0.75 / 0.5), Goals(system, 0.95, ApportionmentMethod.Agree)[1]);
    }

    [Fact]
    public void Minimum_effort_matches_the_rule_on_sorted_reliabilities()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++)
        {
            double[] sorted = [.. Enumerable.Range(0, random.Next(1, 9))
                .Select(_ => Math.Round(0.5 + (0.49 * random.NextDouble()), 2)).Order()];
            double target = Math.Pow(sorted.Aggregate((a, b) => a * b), 0.01 + (0.98 * random.NextDouble()));
            double Level(int raised) =>
                Math.Pow(target / sorted.Skip(raised).Aggregate(1.0, (a, b) => a * b), 1.0 / raised);
            double level = Level(Enumerable.Range(1, sorted.Length).Last(raised => sorted[raised - 1] < Level(raised)));
            double[] goals = Goals([.. sorted.Select(Now)], target, ApportionmentMethod.MinimumEffort);
            Assert.All(goals, (goal, i) => Close.Equal(Math.Max(sorted[i], level), goal));
        }
    }

    [Fact]
    public void Both_least_efforts_match_a_general_solver()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var (system, target) = Seeded(seed, 0.1);
            double[] now = [.. system.Select(item => Math.Exp(-item.Hazard))];
            double[] best = [.. system.Select(item => Math.Exp(-item.LeastHazard))];
            var method = seed % 3 == 0 ? ApportionmentMethod.MinimumEffort : ApportionmentMethod.Mettas;
            double Effort(double r, int i) => method == ApportionmentMethod.Mettas
                ? Math.Exp(system[i].Difficulty * (r - now[i]) / (best[i] - r))
                : Math.Log(Math.Log(now[i]) / Math.Log(r));
            var general = ConstrainedSolver.Solve(
                new(x => x.Select((r, i) => system[i].Copies * Effort(r, i)).Sum(), now)
                {
                    Equalities = x => [x.Select((r, i) => system[i].Copies * Math.Log(r)).Sum() + target],
                    Min = now,
                    Max = [.. best.Select((r, i) =>
                        method == ApportionmentMethod.Mettas || r == 1 ? r - (0.02 * (r - now[i])) : r)],
                },
                new());
            var solution = Solve(system, target, method);
            Close.Equal(general.Objective, solution.Effort!.Value, 1e-6);
            Assert.All(solution.Hazards, (hazard, i) => Close.Equal(general.Point[i], Math.Exp(-hazard), 1e-6));
        }
    }

    [Fact]
    public void Goals_scale_with_the_hazards_at_many_nines()
    {
        foreach (var (seed, method) in Trials)
        {
            var (few, many) = (Seeded(seed, 1e-11), Seeded(seed, 1e-25));
            var expected = Solve(few.System, few.Target, method).Hazards;
            var hazards = Solve(many.System, many.Target, method).Hazards;
            Assert.All(hazards, (hazard, i) => Close.Equal(1e-14 * expected[i], hazard, 1e-9));
        }
    }

    [Fact]
    public void Copies_and_row_order_change_nothing()
    {
        foreach (var (seed, method) in Trials)
        {
            var (system, target) = Seeded(seed, 0.05);
            var goals = Solve(system, target, method).Hazards;
            int[] rows = [.. system.SelectMany((item, i) => Enumerable.Repeat(i, item.Copies)).Reverse()];
            var hazards = Solve([.. rows.Select(i => system[i] with { Copies = 1 })], target, method).Hazards;
            Assert.All(hazards, (hazard, row) => Close.Equal(goals[rows[row]], hazard));
        }
    }

    [Fact]
    public void Mettas_holds_where_its_effort_overflows()
    {
        // Only the exponents then matter. They are equal for goals in proportion to difficulty × unreliability.
        Subsystem[] system = [Now(0.9) with { Difficulty = 0.5 }, Now(0.8), Now(0) with { Difficulty = 0.25 }];
        var solution = Solve(system, 1e-20, ApportionmentMethod.Mettas);
        Assert.All(solution.Hazards, (hazard, i) => Close.Equal(new[] { 1e-21, 4e-21, 5e-21 }[i], hazard));
        Assert.Null(solution.Effort);
    }

    [Fact]
    public void Mettas_meets_any_target_between_the_present_and_the_best()
    {
        var random = new Random(2);
        double Wide(double decades) => Math.Pow(10, -decades * random.NextDouble());
        for (int trial = 0; trial < 400; trial++)
        {
            Subsystem With(double hazard) => new("")
            {
                Hazard = hazard,
                LeastHazard = random.Next(2) * hazard * Wide(1) * 0.99,
                Difficulty = Wide(6),
            };
            Subsystem[] system = [.. Enumerable.Range(0, random.Next(1, 6)).Select(_ => With(50 * Wide(12)))];
            double least = system.Sum(item => item.LeastHazard), now = system.Sum(item => item.Hazard);
            double target = least + ((now - least) * (trial % 2 == 0 ? Wide(10) : 1 - Wide(10)));
            Close.Equal(target, Solve(system, target, ApportionmentMethod.Mettas).Hazards.Sum());
        }
    }

    [Fact]
    public void A_target_at_the_maxima_is_reached_by_minimum_effort_alone()
    {
        Subsystem[] system =
            [Now(0.8) with { LeastHazard = -Math.Log(0.9) }, Now(0.7) with { LeastHazard = -Math.Log(0.95) }];
        Close.Equal(0.95, Goals(system, 0.855, ApportionmentMethod.MinimumEffort)[1]);
        var error = Assert.Throws<ProblemException>(() => Goals(system, 0.855, ApportionmentMethod.Mettas));
        Assert.Equal(ErrorKind.Infeasible, error.Kind);
        Close.Equal(0.855, Assert.IsType<TargetAboveMaxima>(error.Fact).Best.Works);
    }

    private static Subsystem Now(double reliability) => new("") { Hazard = -Math.Log(reliability) };

    private static ApportionmentSolution Solve(Subsystem[] system, double hazard, ApportionmentMethod method) =>
        Apportionment.Solve(new(system, Probability.FromHazard(hazard), method), new());

    private static double[] Goals(Subsystem[] system, double target, ApportionmentMethod method) =>
        [.. Solve(system, -Math.Log(target), method).Hazards.Select(hazard => Math.Exp(-hazard))];

    private static (Subsystem[] System, double Target) Seeded(int seed, double scale)
    {
        var random = new Random(seed);
        var hazards = Enumerable.Range(0, random.Next(2, 6)).Select(_ => scale * (0.1 + random.NextDouble()));
        Subsystem[] system = [.. hazards.Select(hazard => new Subsystem("")
        {
            Copies = random.Next(1, 4),
            Hazard = hazard,
            LeastHazard = random.Next(2) * 0.6 * hazard * random.NextDouble(),
            Weight = random.Next(1, 100),
            Difficulty = 0.1 + (0.9 * random.NextDouble()),
        })];
        double kept = 0.3 + (0.6 * random.NextDouble());
        double Goal(Subsystem item) => item.LeastHazard + (kept * (item.Hazard - item.LeastHazard));
        return (system, system.Sum(item => item.Copies * Goal(item)));
    }
}

using System.Diagnostics;
using System.Globalization;
using Google.OrTools.LinearSolver;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Benchmarks;

/// <summary>Measures and designs networks, and times small designs beside CBC on a linearised model.</summary>
/// <remarks>
/// An argument names a folder of published designs: tables of minimal paths, and an index.csv with the columns File,
/// Budget and Weight. Those are solved through the cmdlet.
/// </remarks>
internal sealed class NetworkSuite : ISuite
{
    private const double PeerSeconds = 20;

    public string Name => "Networks";

    public void Run(string[] arguments)
    {
        Console.WriteLine("| Lattice | Diagram nodes | Seconds |\n|---|--:|--:|");
        foreach (int side in new[] { 6, 8, 10 })
        {
            int nodes = 0;
            double seconds = Timing.MedianSeconds(() =>
            {
                var system = Grid(side, side, _ => [new() { Unit = new(0.9, 0.1) }]);
                _ = new Evaluation(SystemDesign.Of(system, leaf => [new(leaf.Parts[0], 1)]));
                nodes = ((NetworkGate)system.Root.Gate!).Diagram.Nodes.Length;
            });
            Console.WriteLine($"| {side} × {side} | {nodes:N0} | {seconds:G2} |");
        }

        Console.WriteLine("\n| Links | Limits | Seconds | Gap | CBC, seconds |\n|--:|--:|--:|--:|--:|");
        (int, int, int)[] grids = [(2, 3, 1), (3, 3, 1), (3, 4, 2), (4, 4, 1), (4, 4, 2), (5, 5, 1)];
        foreach (var (rows, columns, limits) in grids)
        {
            var problem = Seeded(rows, columns, limits);
            DesignSolution? best = null;
            double seconds = Timing.MedianSeconds(
                () => best = DesignSolver.Solve(problem, DesignMethod.Exact, new(60)));
            string peer = rows * columns <= 9 ? Peer(problem, best!.Evaluation.Reliability.Fails) : "";
            int links = problem.System.Leaves.Length;
            Console.WriteLine($"| {links} | {limits} | {seconds:G2} | {best!.Proof.Gap:G2} | {peer} |");
        }

        if (arguments is [var folder, ..])
        {
            Published(new(folder));
        }
    }

    private static BlockSystem Grid(int rows, int columns, Func<int, Part[]> partsOf)
    {
        NetworkElement[] links = [.. from node in Enumerable.Range(0, rows * columns)
                                     from step in new[] { 1, columns }
                                     where node + step < rows * columns && (step > 1 || node % columns < columns - 1)
                                     select new NetworkElement(node, node + step)];
        var gate = new NetworkGate(new string[rows * columns], links, [0, (rows * columns) - 1], "Grid", new());
        var builder = new Block.Builder(gate);
        for (int link = 0; link < links.Length; link++)
        {
            builder.AddLeaf(builder.Root, $"L{link}", partsOf(link));
        }

        return builder.Build();
    }

    /// <summary>Three parts a link, 1 to 4 units of one, and limits that buy about two average units a link.</summary>
    private static DesignProblem Seeded(int rows, int columns, int limits)
    {
        var random = new Random(rows * columns);
        Part Draw(double fails) => new()
        {
            Unit = Probability.FromUnreliability(fails),
            Cost = Math.Round((decimal)(-Math.Log(fails) * (7 + (10 * random.NextDouble()))), 1),
            Usage = limits > 1 ? [random.Next(2, 13)] : [],
            MinUnits = 1,
            MaxUnits = 4,
        };
        Part[] Parts(int _) => [.. Enumerable.Range(0, 3).Select(_ => Draw(0.02 * Math.Pow(12, random.NextDouble())))];
        var system = Grid(rows, columns, Parts);
        decimal Twice(int resource) =>
            Math.Round(system.Leaves.Sum(leaf => 2 * leaf.Parts.Average(part => part.AmountOf(resource))));
        return new(system, new(Twice(0)) { Limits = limits > 1 ? [new("Weight", Twice(1))] : [] });
    }

    private static void Published(DirectoryInfo folder)
    {
        const string Script = """
            Import-Module $env:RELIABILITYOPT_MODULE
            $clock = [Diagnostics.Stopwatch]::StartNew()
            $results = foreach ($case in Import-Csv index.csv) {
                $limits = @{ Budget = $case.Budget; Limit = @{ Weight = $case.Weight } }
                Optimize-Redundancy $case.File -AllowMixing -MinUnits 1 @limits -Summary
            }
            "$($results.Count) $($results.Where({ $_.Status -eq 'Optimal' }).Count) $($clock.Elapsed.TotalSeconds)"
            """;
        double[] figures = PowerShellProcess.Numbers(PowerShellProcess.Run(Script, folder).Output);
        Console.WriteLine($"\n{figures[1]} of {figures[0]} published designs proved in {figures[2]:G2} s.\n");
        Console.WriteLine("| Design | Seconds | CBC, seconds |\n|---|--:|--:|");
        var cases = File.ReadLines(Path.Combine(folder.FullName, "index.csv")).Skip(1).Select(line => line.Split(','));
        var smallest = cases.Where(cells => cells[0].EndsWith("2parts-1.csv", StringComparison.Ordinal)).Take(5);
        foreach (string[] cells in smallest)
        {
            var goal = new Goal(Number(cells[1])) { Limits = [new("Weight", Number(cells[2]))] };
            var problem = new DesignProblem(OfPaths(Path.Combine(folder.FullName, cells[0])), goal, AllowMixing: true);
            double fails = 0, seconds = Timing.MedianSeconds(
                () => fails = DesignSolver.Solve(problem, DesignMethod.Exact, new()).Evaluation.Reliability.Fails, 0.3);
            Console.WriteLine($"| {cells[0]} | {seconds:G2} | {Peer(problem, fails)} |");
        }
    }

    private static decimal Number(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>Reads Name, Parent, Option, Structure, Reliability, Cost and Weight.</summary>
    private static BlockSystem OfPaths(string file)
    {
        var (builder, groups) = (new Block.Builder(), new Dictionary<string, Block>());
        groups[""] = builder.Root;
        foreach (var rows in File.ReadLines(file).Skip(1).Select(line => line.Split(',')).GroupBy(cells => cells[0]))
        {
            var parents = Array.ConvertAll(rows.First()[1].Split(';'), name => groups[name]);
            string structure = rows.First()[3];
            static Part PartOf(string[] cells) => new()
            {
                Unit = Probability.FromReliability(Number(cells[4])),
                Cost = Number(cells[5]),
                Usage = [Number(cells[6])],
                MinUnits = 1,
            };
            groups[rows.Key] = structure == ""
                ? builder.AddLeaf(parents[0], rows.Key, [.. rows.Select(PartOf)], others: parents.Skip(1))
                : builder.AddGroup(parents[0], rows.Key, structure == "Series" ? Gate.Series : Gate.Parallel);
        }

        return builder.Build();
    }

    /// <summary>
    /// The peer gets our diagram and undominated choices. The chance of reaching a node flows on through one variable
    /// for each choice, which is open only if that choice is taken.
    /// </summary>
    private static string Peer(DesignProblem problem, double fails)
    {
        var search = new DesignSearch(problem, new(new()));
        var network = new NetworkSearch(search.Problem, search.Cheapest!, search.Work) { MostCombinations = (0, 0) };
        var choices = network.Choices(problem.Goal)!;
        using var solver = Solver.CreateSolver("CBC");
        var taken = Array.ConvertAll(choices.Designs, _ => solver.MakeBoolVar(""));
        IEnumerable<int> Own(int variable) =>
            Enumerable.Range(choices.First[variable], choices.First[variable + 1] - choices.First[variable]);
        for (int variable = 0; variable < choices.Variables; variable++)
        {
            solver.Add(Own(variable).Select(choice => taken[choice]).ToArray().Sum() == 1);
        }

        foreach (var (resource, most) in search.Stages.Table.Capacity(problem.Goal.Caps).Index())
        {
            var usage = choices.Designs.Select((design, choice) => design.Usage[resource].ToDouble() * taken[choice]);
            solver.Add(usage.ToArray().Sum() <= most.ToDouble());
        }

        var nodes = choices.Diagram.Nodes;
        Constraint[] balance = [.. nodes.Select((_, node) => node < 2 ? solver.MakeConstraint()
            : node == choices.Diagram.Root ? solver.MakeConstraint(1, 1)
            : solver.MakeConstraint(0, 0))];
        foreach (var (node, (variable, up, down)) in nodes.Index().Skip(2))
        {
            foreach (int choice in Own(variable))
            {
                var (flow, chance) = (solver.MakeNumVar(0, 1, ""), choices.Chances[choice]);
                solver.Add(flow <= taken[choice]);
                balance[node].SetCoefficient(flow, 1);
                balance[up].SetCoefficient(flow, -chance.Works);
                balance[down].SetCoefficient(flow, -chance.Fails);
                solver.Objective().SetCoefficient(flow, down == DecisionDiagram.Fails ? chance.Fails / fails : 0);
            }
        }

        solver.SetTimeLimit((long)(1000 * PeerSeconds));
        long start = Stopwatch.GetTimestamp();
        var status = solver.Solve();
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        if (status != Solver.ResultStatus.OPTIMAL)
        {
            return $"over {PeerSeconds}";
        }

        int[] selection = [.. Enumerable.Range(0, taken.Length).Where(choice => taken[choice].SolutionValue() > 0.5)];
        double hazard = choices.HazardOf(selection);
        double ratio = Probability.FromHazard(hazard).Fails / fails;
        return ratio < 1 - 1e-9 ? throw new InvalidOperationException("The peer found a better design.")
            : ratio > 1 + 1e-6 ? $"{seconds:G2}, and fails {ratio:G3} times as often"
            : $"{seconds:G2}";
    }
}

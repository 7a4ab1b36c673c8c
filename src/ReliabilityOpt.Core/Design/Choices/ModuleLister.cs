using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>Lists the designs of a module that no other beats on reliability and on every resource.</summary>
/// <remarks>
/// A better child never makes a module worse, so an undominated design is made of undominated ones (Kettelle's method).
/// Joining two lists takes about the product of their lengths.
/// </remarks>
internal sealed class ModuleLister(
    PartTable table, FixedPointAmount[] capacity, Offering offering, bool allowMixing, WorkLimit work)
{
    /// <summary>The most combinations of a diagram's children that are all tried.</summary>
    public const double MostTried = 20_000;

    /// <summary>Totals beyond this many steps could overflow.</summary>
    private const double LargestAmount = 1e36;

    private readonly int resources = capacity.Length;
    private long designsKept;

    public ModuleCeilings? Ceilings { get; init; }

    /// <summary>A leaf's hazard up to this is listed as 0, and the leaf gets no more units.</summary>
    public double NegligibleHazard { get; init; }

    /// <summary>As for the knapsack: none for the loss, then the weight of a step of each resource.</summary>
    private double[] Multipliers =>
        field ??= [0, .. table.Scales.Select((scale, resource) => scale.Step * (Ceilings?.Weights[resource] ?? 1))];

    /// <summary>From the most reliable on. The last may keep the rules without being able to work.</summary>
    /// <exception cref="SearchStoppedException">They are too many.</exception>
    public ModuleDesign[] ListAll(Module top)
    {
        var lists = new Dictionary<Module, ModuleDesign[]>();
        foreach (var module in Enumerable.Reverse(top.TopDown()))
        {
            lists[module] = List(module, lists);
        }

        return lists[top];
    }

    /// <summary>Likewise, from the lists of the module's children.</summary>
    public ModuleDesign[] List(Module module, Dictionary<Module, ModuleDesign[]> lists)
    {
        var children = Array.ConvertAll(module.Children, child => lists[child]);
        var (mostSize, mostLossAt) = Ceilings?.Of(module) ?? (double.MaxValue, _ => double.PositiveInfinity);
        var candidates = module.Gate is AdditiveGate gate ? Joined(gate, children[0], children[1], mostLossAt)
            : (module.Leaf is { } leaf ? OfLeaf(leaf, mostSize) : Combined(module, children, mostSize, mostLossAt))
                .Where(design => design.Size <= mostSize && design.State.Hazard <= mostLossAt(design.Size))
                .Where(design => DominanceFilter.IsWithin(design.Usage, capacity));
        var filter = new DominanceFilter(work);
        ModuleDesign[] designs = [.. candidates.Select(Counted).OrderBy(design => design.State.Hazard)
            .ThenBy(design => design.Size).Where(design => filter.Add(design.Usage))];
        designsKept += designs.Length;
        return designs;
    }

    private ModuleDesign Counted(ModuleDesign design, int earlier)
    {
        work.Spend(50);
        work.Require((designsKept + earlier) * (60 + (8L * resources)));
        return design;
    }

    private List<ModuleDesign> OfLeaf(Block leaf, double mostSize)
    {
        var parts = table.PartsOf(leaf);
        var (sets, designs) = (new ChoiceSets(capacity, 1, parts.Sum(part => part.Items), 1), new List<ModuleDesign>());
        StagePart.AddSet(sets, parts, table.Usage, 1, Offering.Working, allowMixing);
        double negligible = offering == Offering.Working ? NegligibleHazard : double.MaxValue;
        void Keep(double loss, FixedPointAmount[] usage, double size, Fitting[] fittings)
        {
            double hazard = offering == Offering.Perfect && loss > 0 ? double.PositiveInfinity
                : loss <= negligible ? 0
                : loss;
            designs.Add(Counted(new(BlockState.OfHazard(hazard), usage, size, [], (leaf, fittings)), designs.Count));
        }

        void Add(Choice choice)
        {
            var usage = new FixedPointAmount[resources];
            for (int resource = 0; resource < usage.Length; resource++)
            {
                usage[resource] = sets.Usage(choice, resource);
            }

            var fittings = StagePart.FittingsOf(sets, sets.ItemOf(choice), parts.Count, rank => leaf.Parts[rank]);
            Keep(choice.Loss, usage, choice.Units * sets.WeightedUsage(choice.Row, Multipliers), fittings);
        }

        // The cheapest way to keep the rules is a choice too, though the leaf may not work.
        for (int place = parts.Offset; place < parts.Offset + parts.Count; place++)
        {
            var part = table.Parts[place].Part;
            int units = leaf.MayBeEmpty ? 0 : part.LeastUnits;
            if (units <= part.MostUnits && double.IsInfinity(part.Model.Of(part.Unit, units).Hazard))
            {
                var usage = table.Parts[place].UsageOf(units, resources, table.Usage, place * resources);
                double size = usage.Select((amount, resource) => amount.ToDouble() * Multipliers[resource + 1]).Sum();
                Keep(double.PositiveInfinity, usage, size, units > 0 ? [new(part, units)] : []);
            }
        }

        for (int row = 0; row < sets.FirstRow(1); row++)
        {
            var cursor = sets.Cursor(row);
            double most = mostSize / sets.WeightedUsage(row, Multipliers), last = double.PositiveInfinity;
            for (int units = cursor.Least; units <= cursor.Most && !(units > most) && last > negligible; units++)
            {
                double hazard = cursor.LossAt(units);
                if (hazard >= last)
                {
                    break;
                }

                Add(new(last = hazard, row, units));
            }
        }

        long held = work.HeldBytes;
        var pricing = new PricingProblem(sets, 0, Multipliers, work) { NegligibleLoss = negligible };
        pricing.Solve(mostSize, (_, loss, _) => Add(pricing.Keep(loss)));
        work.HeldBytes = held;
        return designs;
    }

    /// <summary>Every combination of the children's designs, or a diagram's undominated ones if many.</summary>
    private IEnumerable<ModuleDesign[]> Combinations(
        Module module, ModuleDesign[][] lists, double mostSize, double mostLoss)
    {
        if (module.Gate is not DiagramGate gate || lists.Aggregate(1.0, (all, list) => all * list.Length) <= MostTried)
        {
            return lists.Aggregate<ModuleDesign[], IEnumerable<ModuleDesign[]>>([[]], (partial, list) =>
                partial.SelectMany(_ => list, (chosen, design) => (ModuleDesign[])[.. chosen, design]));
        }

        var choices = new DiagramChoices(gate.Diagram, lists, work);
        FixedPointAmount[] limits = [.. capacity.Select((limit, resource) =>
            mostSize / Multipliers[resource + 1] is < LargestAmount and var steps
                ? FixedPointAmount.Min(limit, FixedPointAmount.Of((System.Numerics.BigInteger)(steps * (1 + 1e-12))))
                : limit)];
        return DiagramFrontier.Of(choices, limits, mostLoss, work)
            .Select(selection => Array.ConvertAll(selection, choice => choices.Designs[choice]));
    }

    /// <summary>For copies, a train or a gate with a diagram.</summary>
    private IEnumerable<ModuleDesign> Combined(
        Module module, ModuleDesign[][] lists, double mostSize, Func<double, double> mostLossAt)
    {
        foreach (var chosen in Combinations(module, lists, mostSize, mostLossAt(0)))
        {
            work.Spend(20L * chosen.Length);
            FixedPointAmount[] copy = [.. Enumerable.Range(0, resources).Select(resource =>
                chosen.Aggregate(default(FixedPointAmount), (sum, child) => sum + child.Usage[resource]))];
            var states = Array.ConvertAll(chosen, child => child.State);
            var (train, last) = (module.Train?.Train, double.NaN);
            for (int count = train?.Least ?? module.Copies; count <= (train?.Most ?? module.Copies); count++)
            {
                var (state, size) = (module.Evaluate(states, count), count * chosen.Sum(child => child.Size));
                var usage = Array.ConvertAll(copy, amount => amount * count);
                if (state.Hazard >= last || last <= NegligibleHazard || size > mostSize
                    || Array.Exists(copy, amount => amount.ToDouble() * count >= LargestAmount)
                    || !DominanceFilter.IsWithin(usage, capacity))
                {
                    break;
                }

                last = state.Hazard;
                (Block, Fitting[])? own = train is null ? null : (module.Train!, Train.Fitted(count));
                yield return new(state, usage, size, chosen, own);
            }
        }
    }

    /// <summary>Takes the pairs from the most reliable on. Each row's next undominated pair waits in a queue.</summary>
    private IEnumerable<ModuleDesign> Joined(
        AdditiveGate gate, ModuleDesign[] first, ModuleDesign[] second, Func<double, double> mostLossAt)
    {
        var (rows, columns) = first.Length <= second.Length ? (first, second) : (second, first);
        double sign = gate == Gate.Series ? 1 : -1;
        double[] rowLoss = Array.ConvertAll(rows, design => sign * gate.TermOf(design.State));
        double[] columnLoss = Array.ConvertAll(columns, design => sign * gate.TermOf(design.State));
        var (filter, usage, next) = (new DominanceFilter(work), new FixedPointAmount[resources], new int[rows.Length]);
        var queue = new PriorityQueue<int, (double Loss, double Size, int Row)>();
        (double Loss, double Size) PairAt(int row)
        {
            var column = columns[next[row]];
            for (int resource = 0; resource < usage.Length; resource++)
            {
                usage[resource] = rows[row].Usage[resource] + column.Usage[resource];
            }

            return (rowLoss[row] + columnLoss[next[row]], rows[row].Size + column.Size);
        }

        void Enqueue(int row)
        {
            for (; next[row] < columns.Length; next[row]++)
            {
                var (loss, size) = PairAt(row);
                work.Spend(2);
                if (loss <= mostLossAt(size) && DominanceFilter.IsWithin(usage, capacity) && !filter.Dominates(usage))
                {
                    work.Spend(20);
                    queue.Enqueue(row, (loss, size, row));
                    return;
                }
            }
        }

        Array.ForEach([.. Enumerable.Range(0, rows.Length)], Enqueue);
        while (queue.Count > 0)
        {
            int row = queue.Dequeue();
            var (loss, size) = PairAt(row);
            if (filter.Add(usage))
            {
                yield return new(gate.FromSum(sign * loss), [.. usage], size, [rows[row], columns[next[row]]]);
            }

            next[row]++;
            Enqueue(row);
        }
    }
}

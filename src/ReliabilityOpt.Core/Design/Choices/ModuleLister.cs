using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>Lists the designs of a module that no other beats on reliability and on every resource, most reliable first.</summary>
/// <remarks>
/// A better child never makes a module worse, so an undominated design is made of undominated ones (Kettelle's method).
/// Joining two lists takes about the product of their lengths.
/// </remarks>
internal sealed class ModuleLister(
    PartTable table, FixedPointAmount[] capacity, Offering offering, bool allowMixing, WorkLimit work)
{
    /// <summary>Totals beyond this many steps could overflow.</summary>
    private const double LargestAmount = 1e36;

    private readonly int resources = capacity.Length;
    private long designsMade;

    public ModuleCeilings? Ceilings { get; init; }

    /// <summary>A leaf's hazard up to this is listed as 0, and the leaf gets no more units.</summary>
    public double NegligibleHazard { get; init; }

    /// <summary>As for the knapsack: none for the loss, then the weight of a step of each resource.</summary>
    private double[] Multipliers =>
        field ??= [0, .. table.Scales.Select((scale, resource) => scale.Step * (Ceilings?.Weights[resource] ?? 1))];

    /// <summary>The designs that can work.</summary>
    /// <exception cref="SearchStoppedException">They are too many.</exception>
    public ModuleDesign[] List(Module top) => Array.FindAll(ListAll(top), design => double.IsFinite(design.State.Hazard));

    /// <summary>As <see cref="List"/>, with those that can't work but keep the rules.</summary>
    public ModuleDesign[] ListAll(Module top)
    {
        var lists = new Dictionary<Module, ModuleDesign[]>();
        foreach (var module in Enumerable.Reverse(top.TopDown()))
        {
            var children = Array.ConvertAll(module.Children, child => lists[child]);
            var (mostSize, mostLossAt) = Ceilings?.Of(module) ?? (double.PositiveInfinity, _ => double.PositiveInfinity);
            var candidates = module.Gate is AdditiveGate gate ? Joined(gate, children[0], children[1], mostLossAt)
                : (module.Leaf is { } leaf ? OfLeaf(leaf, mostSize) : Combined(module, children))
                    .Where(design => DominanceFilter.IsWithin(design.Usage, capacity))
                    .Where(design => design.Size <= mostSize && design.State.Hazard <= mostLossAt(design.Size));
            var filter = new DominanceFilter();
            lists[module] = [.. candidates.Select(Counted).OrderBy(design => design.State.Hazard).ThenBy(design => design.Size)
                .Where(design => Spent(filter, filter.Add(design.Usage)))];
        }

        return lists[top];
    }

    private ModuleDesign Counted(ModuleDesign design)
    {
        work.Spend(30);
        work.Require(++designsMade * (60 + (8L * resources)));
        return design;
    }

    private bool Spent(DominanceFilter filter, bool result)
    {
        work.Spend(filter.Steps);
        filter.Steps = 0;
        return result;
    }

    private List<ModuleDesign> OfLeaf(Block leaf, double mostSize)
    {
        var parts = table.PartsOf(leaf);
        var sets = new ChoiceSets(capacity, 1, parts.Sum(part => part.Items), 1);
        StagePart.AddSet(sets, parts, table.Usage, 1, Offering.Working, allowMixing);
        double negligible = offering == Offering.Working ? NegligibleHazard : double.MaxValue;
        var designs = new List<ModuleDesign>();
        void Add(Choice choice)
        {
            var item = sets.ItemOf(choice);
            Fitting[] fittings = [.. (item.Tag < 0 ? sets.Combination(item.Tag) : [item])
                .Where(each => each.Units > 0).Select(each => new Fitting(leaf.Parts[each.Tag], each.Units))];
            double hazard = offering == Offering.Perfect && choice.Loss > 0 ? double.PositiveInfinity
                : choice.Loss <= negligible ? 0
                : choice.Loss;
            FixedPointAmount[] usage = [.. Enumerable.Range(0, resources).Select(resource => sets.Usage(choice, resource))];
            double size = choice.Units * sets.WeightedUsage(choice.Row, Multipliers);
            designs.Add(Counted(new(BlockState.OfHazard(hazard), usage, size, []) { OfLeaf = (leaf, fittings) }));
        }

        for (int row = 0; row < sets.FirstRow(1); row++)
        {
            var cursor = sets.Cursor(row);
            var part = leaf.Parts[cursor.Tag];

            // The cheapest way to keep the rules is a choice too, though the leaf may not work.
            if (leaf.MayBeEmpty || (cursor.Least > part.LeastUnits && part.LeastUnits <= part.MostUnits))
            {
                Add(new(double.PositiveInfinity, row, leaf.MayBeEmpty ? 0 : part.LeastUnits));
            }

            double affordable = mostSize / sets.WeightedUsage(row, Multipliers), previous = double.PositiveInfinity;
            for (int units = cursor.Least; units <= cursor.Most && !(units > affordable) && previous > negligible; units++)
            {
                double hazard = cursor.LossAt(units);
                if (hazard >= previous)
                {
                    break;
                }

                Add(new(previous = hazard, row, units));
            }
        }

        new PricingProblem(sets, 0, Multipliers, work) { NegligibleLoss = negligible }
            .Solve(mostSize, (pricing, loss, _) => Add(pricing.Keep(loss)));
        return designs;
    }

    /// <summary>Every combination of the children's designs, for copies or for a gate with no additive measure.</summary>
    private IEnumerable<ModuleDesign> Combined(Module module, ModuleDesign[][] lists)
    {
        var combinations = lists.Aggregate<ModuleDesign[], IEnumerable<ModuleDesign[]>>(
            [[]], (partial, list) => partial.SelectMany(_ => list, (chosen, design) => (ModuleDesign[])[.. chosen, design]));
        foreach (var chosen in combinations)
        {
            work.Spend(20L * chosen.Length);
            FixedPointAmount[] copy = [.. Enumerable.Range(0, resources).Select(resource =>
                chosen.Aggregate(default(FixedPointAmount), (sum, child) => sum + child.Usage[resource]))];
            if (Array.TrueForAll(copy, amount => amount.ToDouble() * module.Copies < LargestAmount))
            {
                var state = module.Gate?.Evaluate(Array.ConvertAll(chosen, child => child.State)) ?? chosen[0].State;
                var usage = Array.ConvertAll(copy, amount => amount * module.Copies);
                yield return new(state.Repeated(module.Copies), usage, module.Copies * chosen.Sum(child => child.Size), chosen);
            }
        }
    }

    /// <summary>Takes the pairs from the most reliable on. Each row's next pair that is not yet dominated waits in a queue.</summary>
    private IEnumerable<ModuleDesign> Joined(
        AdditiveGate gate, ModuleDesign[] first, ModuleDesign[] second, Func<double, double> mostLossAt)
    {
        var (rows, columns) = first.Length <= second.Length ? (first, second) : (second, first);
        double sign = gate == Gate.Series ? 1 : -1;
        double[] rowLoss = Array.ConvertAll(rows, design => sign * gate.TermOf(design.State));
        double[] columnLoss = Array.ConvertAll(columns, design => sign * gate.TermOf(design.State));
        var (filter, sum, next) = (new DominanceFilter(), new FixedPointAmount[resources], new int[rows.Length]);
        var queue = new PriorityQueue<int, Pair>();
        Pair PairAt(int row)
        {
            var column = columns[next[row]];
            for (int resource = 0; resource < sum.Length; resource++)
            {
                sum[resource] = rows[row].Usage[resource] + column.Usage[resource];
            }

            return new(rowLoss[row] + columnLoss[next[row]], rows[row].Size + column.Size, row);
        }

        void Advance(int row)
        {
            for (; next[row] < columns.Length; next[row]++, filter.Steps++)
            {
                var pair = PairAt(row);
                if (!filter.Dominates(sum) && DominanceFilter.IsWithin(sum, capacity) && pair.Loss <= mostLossAt(pair.Size))
                {
                    queue.Enqueue(row, pair);
                    return;
                }
            }
        }

        for (int row = 0; row < rows.Length; row++)
        {
            Advance(row);
            Spent(filter, true);
        }

        while (Spent(filter, queue.Count > 0))
        {
            int row = queue.Dequeue();
            var pair = PairAt(row);
            if (!filter.Dominates(sum) && (FixedPointAmount[])[.. sum] is var usage && filter.Add(usage))
            {
                yield return new(gate.FromSum(sign * pair.Loss), usage, pair.Size, [rows[row], columns[next[row]]]);
            }

            (next[row], filter.Steps) = (next[row] + 1, filter.Steps + 8);
            Advance(row);
        }
    }

    private readonly record struct Pair(double Loss, double Size, int Row) : IComparable<Pair>
    {
        public int CompareTo(Pair other) =>
            Loss != other.Loss ? Loss.CompareTo(other.Loss) : Size != other.Size ? Size.CompareTo(other.Size) : Row - other.Row;
    }
}

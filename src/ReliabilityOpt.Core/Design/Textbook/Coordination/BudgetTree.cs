using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>The subsystems of a tree in depth-first order, where each subtree is one run and needs no recursion.</summary>
internal sealed class BudgetTree
{
    /// <summary>A parallel block starts with as many branches as it can give this multiple of their least cost.</summary>
    private const double StartingMargin = 1.2;

    private readonly BlockSystem system;
    private readonly SubsystemBudget[] subsystems;
    private readonly int[] starts;
    private readonly int[] sizes;
    private readonly (double Money, double Spare, double Appetite, bool IsSated)[] saved;

    public BudgetTree(BlockSystem system, CheapestDesign cheapest)
    {
        this.system = system;
        int count = system.Blocks.Count;
        (subsystems, starts, sizes, saved) = (new SubsystemBudget[count], new int[count], new int[count], new (double, double, double, bool)[count]);
        var byIndex = new SubsystemBudget[count];
        foreach (var block in system.Blocks.Reverse())
        {
            byIndex[block.Index] = new SubsystemBudget(block, [.. block.Children.Select(child => byIndex[child.Index])], block.Copies, cheapest);
            sizes[block.Index] = 1 + block.Children.Sum(child => sizes[child.Index]);
        }

        foreach (var block in system.Blocks)
        {
            int next = starts[block.Index];
            subsystems[next++] = byIndex[block.Index];
            foreach (var child in block.Children)
            {
                starts[child.Index] = next;
                next += sizes[child.Index];
            }
        }

        Leaves = [.. subsystems.Where(subsystem => subsystem.Block.IsLeaf)];
        Groups = [.. subsystems.Where(subsystem => subsystem.Children.Length > 1)];
    }

    public SubsystemBudget Root => subsystems[0];

    public IReadOnlyList<SubsystemBudget> Leaves { get; }

    /// <summary>The blocks that have a budget to share, parents first.</summary>
    public IReadOnlyList<SubsystemBudget> Groups { get; }

    public SystemDesign Design => SystemDesign.Of(system, leaf => subsystems[starts[leaf.Index]].Fitting is { } fitting ? [fitting] : []);

    /// <summary>Sends the budget down the tree, each funded child getting the same multiple of its least working cost.</summary>
    public void ShareOut(double budget)
    {
        Root.Money = budget;
        foreach (var subsystem in subsystems)
        {
            subsystem.IsFree = true;
            bool works = subsystem.Money * LeafResponse.Rounding >= subsystem.WorkingCost;
            var funded = !works ? [] : subsystem.Block.Gate == Gate.Parallel ? Branches(subsystem) : subsystem.Children;
            foreach (var child in subsystem.Children)
            {
                child.Money = child.AllowedCost;
            }

            double spare = Math.Max(0, subsystem.Money - subsystem.AllowedCost - funded.Sum(child => child.WorkingCost - child.AllowedCost));
            double least = funded.Sum(child => child.WorkingCost);
            foreach (var child in funded)
            {
                child.Money = child.WorkingCost + (spare * (least > 0 ? child.WorkingCost / least : 1.0 / funded.Length));
            }
        }

        Update(Root);
    }

    /// <summary>Gives each leaf the money that it has in the design.</summary>
    public void Load(SystemDesign design)
    {
        foreach (var leaf in Leaves)
        {
            leaf.IsFree = true;
            leaf.Money = design[leaf.Block].Sum(fitting => leaf.Block.Copies * fitting.Units * Amounts.ToDouble(fitting.UnitCost));
        }

        Update(Root);
    }

    /// <summary>Fixes every leaf's part and whole count, and takes back the money of branches that can't work.</summary>
    public void Hold()
    {
        for (int place = 1; place < subsystems.Length; place++)
        {
            if (subsystems[place] is { Block.Parent.Gate: ParallelGate, Hazard: double.PositiveInfinity } dead)
            {
                Withdraw(dead);
                place = End(dead) - 1;
            }
        }

        foreach (var leaf in Leaves)
        {
            leaf.Hold();
        }

        Update(Root);
    }

    /// <summary>Notes the subtree's state, from which <see cref="Rescale"/> and <see cref="Withdraw"/> start.</summary>
    public void Save(SubsystemBudget top)
    {
        for (int place = starts[top.Block.Index]; place < End(top); place++)
        {
            saved[place] = (subsystems[place].Money, subsystems[place].Spare, subsystems[place].Appetite, subsystems[place].IsSated);
        }
    }

    /// <summary>Changes the subtree's saved budget, and shares the change among its leaves in proportion.</summary>
    public void Rescale(SubsystemBudget top, double change)
    {
        var whole = saved[starts[top.Block.Index]];
        double rise = change > 0 && whole.Appetite > 0 ? change / whole.Appetite : 0;
        double cut = change < 0 && whole.Spare > 0 ? Math.Min(1, -change / whole.Spare) : 0;
        for (int place = starts[top.Block.Index]; place < End(top); place++)
        {
            var (money, spare, appetite, isSated) = saved[place];
            subsystems[place].Money = money + (rise * appetite) - (isSated == whole.IsSated ? cut * spare : 0);
        }
    }

    /// <summary>Leaves the subtree only what its rules demand.</summary>
    public void Withdraw(SubsystemBudget top)
    {
        for (int place = starts[top.Block.Index]; place < End(top); place++)
        {
            subsystems[place].Money = subsystems[place].AllowedCost;
        }
    }

    /// <summary>Sends reliabilities and slopes up the subtree.</summary>
    public void Update(SubsystemBudget top)
    {
        for (int place = End(top) - 1; place >= starts[top.Block.Index]; place--)
        {
            subsystems[place].Update();
        }
    }

    private static SubsystemBudget[] Branches(SubsystemBudget parallel)
    {
        var funded = new List<SubsystemBudget>();
        double needed = parallel.AllowedCost;
        foreach (var child in parallel.Children.OrderBy(child => child.WorkingCost - child.AllowedCost))
        {
            double extra = child.WorkingCost - child.AllowedCost;
            needed += extra;
            if (funded.Count == 0 || extra == 0 || needed * StartingMargin <= parallel.Money)
            {
                funded.Add(child);
            }
        }

        return [.. funded];
    }

    private int End(SubsystemBudget top) => starts[top.Block.Index] + sizes[top.Block.Index];
}

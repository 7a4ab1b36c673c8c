using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Hierarchy.Coordination;

/// <summary>The accounts of a tree in depth-first order, where each subtree is one run and needs no recursion.</summary>
internal sealed class Ledger
{
    /// <summary>A parallel block starts with as many branches as it can give this multiple of their least cost.</summary>
    private const double StartingMargin = 1.2;

    private readonly BlockSystem system;
    private readonly Account[] accounts;
    private readonly int[] starts;
    private readonly int[] sizes;
    private readonly (double Money, double Spare, double Appetite, bool IsSated)[] saved;

    public Ledger(BlockSystem system, CheapestDesign cheapest)
    {
        this.system = system;
        int count = system.Blocks.Count;
        (accounts, starts, sizes, saved) = (new Account[count], new int[count], new int[count], new (double, double, double, bool)[count]);
        double[] copies = Designs.Copies(system);
        var byIndex = new Account[count];
        foreach (var block in system.Blocks.Reverse())
        {
            byIndex[block.Index] = new Account(block, [.. block.Children.Select(child => byIndex[child.Index])], copies[block.Index], cheapest);
            sizes[block.Index] = 1 + block.Children.Sum(child => sizes[child.Index]);
        }

        foreach (var block in system.Blocks)
        {
            int next = starts[block.Index];
            accounts[next++] = byIndex[block.Index];
            foreach (var child in block.Children)
            {
                starts[child.Index] = next;
                next += sizes[child.Index];
            }
        }

        Leaves = [.. accounts.Where(account => account.Block.IsLeaf)];
        Groups = [.. accounts.Where(account => account.Children.Length > 1)];
    }

    public Account Root => accounts[0];

    public IReadOnlyList<Account> Leaves { get; }

    /// <summary>The blocks that have a budget to share, parents first.</summary>
    public IReadOnlyList<Account> Groups { get; }

    public Design Design => Designs.Of(system, leaf => accounts[starts[leaf.Index]].Fitting);

    /// <summary>Sends the budget down the tree, each funded child getting the same multiple of its least working cost.</summary>
    public void ShareOut(double budget)
    {
        Root.Money = budget;
        foreach (var account in accounts)
        {
            account.IsFree = true;
            bool works = account.Money * LeafResponse.Rounding >= account.WorkingCost;
            var funded = !works ? [] : account.Block.Kind == BlockKind.Parallel ? Branches(account) : account.Children;
            foreach (var child in account.Children)
            {
                child.Money = child.AllowedCost;
            }

            double spare = Math.Max(0, account.Money - account.AllowedCost - funded.Sum(child => child.WorkingCost - child.AllowedCost));
            double least = funded.Sum(child => child.WorkingCost);
            foreach (var child in funded)
            {
                child.Money = child.WorkingCost + (spare * (least > 0 ? child.WorkingCost / least : 1.0 / funded.Length));
            }
        }

        Update(Root);
    }

    /// <summary>Gives each leaf the money that it has in the design.</summary>
    public void Load(Design design)
    {
        double[] copies = Designs.Copies(system);
        foreach (var leaf in Leaves)
        {
            leaf.IsFree = true;
            leaf.Money = design[leaf.Block].Sum(fitting => copies[leaf.Block.Index] * fitting.Units * Amounts.ToDouble(fitting.UnitCost));
        }

        Update(Root);
    }

    /// <summary>Fixes every leaf's part and whole count, and takes back the money of branches that can't work.</summary>
    public void Hold()
    {
        for (int place = 1; place < accounts.Length; place++)
        {
            if (accounts[place] is { Block.Parent.Kind: BlockKind.Parallel, Hazard: double.PositiveInfinity } dead)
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
    public void Save(Account top)
    {
        for (int place = starts[top.Block.Index]; place < End(top); place++)
        {
            saved[place] = (accounts[place].Money, accounts[place].Spare, accounts[place].Appetite, accounts[place].IsSated);
        }
    }

    /// <summary>Changes the subtree's saved budget, and shares the change among its leaves in proportion.</summary>
    public void Rescale(Account top, double change)
    {
        var whole = saved[starts[top.Block.Index]];
        double rise = change > 0 && whole.Appetite > 0 ? change / whole.Appetite : 0;
        double cut = change < 0 && whole.Spare > 0 ? Math.Min(1, -change / whole.Spare) : 0;
        for (int place = starts[top.Block.Index]; place < End(top); place++)
        {
            var (money, spare, appetite, isSated) = saved[place];
            accounts[place].Money = money + (rise * appetite) - (isSated == whole.IsSated ? cut * spare : 0);
        }
    }

    /// <summary>Leaves the subtree only what its rules demand.</summary>
    public void Withdraw(Account top)
    {
        for (int place = starts[top.Block.Index]; place < End(top); place++)
        {
            accounts[place].Money = accounts[place].AllowedCost;
        }
    }

    /// <summary>Sends reliabilities and slopes up the subtree.</summary>
    public void Update(Account top)
    {
        for (int place = End(top) - 1; place >= starts[top.Block.Index]; place--)
        {
            accounts[place].Update();
        }
    }

    private static Account[] Branches(Account parallel)
    {
        var funded = new List<Account>();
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

    private int End(Account top) => starts[top.Block.Index] + sizes[top.Block.Index];
}

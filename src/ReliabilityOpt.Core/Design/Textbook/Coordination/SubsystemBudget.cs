using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>A block's budget, and what it reports to its parent. Money counts all copies of the block.</summary>
/// <remarks>
/// A subtree is rescaled in proportion to what each leaf holds above its least. Leaves at their most take no part in a
/// rise, nor in a cut while others have money to spare, so a block has one slope for more money and another for less.
/// </remarks>
internal class SubsystemBudget(Block block, CheapestDesign cheapest)
{
    /// <summary>A budget that has been through sums of doubles still buys what it did before.</summary>
    public const double Allowance = 1 + 1e-13;

    /// <summary>A parallel block starts with as many branches as can have this multiple of their least cost.</summary>
    private const double StartingMargin = 1.2;

    private readonly AdditiveGate parentGate = (AdditiveGate)(block.Parent?.Gate ?? Gate.Series);
    private (double Money, double Spare, double RiseWeight, bool IsSaturated) saved;

    public Block Block => block;

    public SubsystemBudget[] Children { get; } = [.. block.Children.Select(
        child => child.IsLeaf ? new LeafBudget(child, cheapest) : new SubsystemBudget(child, cheapest))];

    /// <summary>The least money that keeps the block's rules.</summary>
    public double AllowedCost { get; } = InAllCopies(block, cheapest.AllowedCost(block));

    /// <summary>The least money at or just above which the block works.</summary>
    public double WorkingCost { get; } = InAllCopies(block, cheapest.WorkingCost(block));

    /// <summary>Set for a leaf; a group's is the sum that <see cref="Update"/> finds.</summary>
    public double Money { get; protected set; }

    /// <summary>The money that may be taken away.</summary>
    public double Spare { get; protected set; }

    /// <summary>The money that may be added.</summary>
    public double Room { get; protected set; }

    /// <summary>The block's weight when money is added.</summary>
    public double RiseWeight { get; protected set; }

    public BlockState State { get; private set; }

    /// <summary>What the block adds to the sum of its parent's gate.</summary>
    public double Term { get; private set; }

    /// <summary>How fast <see cref="Term"/> improves with ln R.</summary>
    public double TermRate { get; private set; }

    /// <summary>The ln R of this block gained per unit of money added.</summary>
    public double Gain { get; private set; }

    /// <summary>The ln R of this block lost per unit of money taken.</summary>
    public double Loss { get; private set; }

    /// <summary>Whether all of <see cref="Spare"/> lies in leaves that are at their most.</summary>
    protected bool IsSaturated { get; set; }

    private double CostToWork => WorkingCost - AllowedCost;

    /// <summary>Sends a budget down the subtree. Funded children get one multiple of their working costs.</summary>
    /// <remarks>Unlike the cheapest design, this funds several branches, since a dead one has no slope.</remarks>
    public void ShareOut(double budget)
    {
        Money = budget;
        var funded = budget * Allowance < WorkingCost ? [] : block.Gate == Gate.Parallel ? Branches() : Children;
        double spare = Math.Max(0, budget - AllowedCost - funded.Sum(child => child.CostToWork));
        double least = funded.Sum(child => child.WorkingCost);
        Array.ForEach(Children, child => child.Withdraw());
        foreach (var child in funded)
        {
            child.ShareOut(child.WorkingCost + (spare * (least > 0 ? child.WorkingCost / least : 1.0 / funded.Length)));
        }
    }

    /// <summary>Fixes every leaf's part and count, and takes back the money of branches that can't work.</summary>
    public virtual void Hold()
    {
        foreach (var child in Children)
        {
            if (block.Gate == Gate.Parallel && double.IsPositiveInfinity(child.State.Hazard))
            {
                child.Withdraw();
            }

            child.Hold();
        }

        Combine();
    }

    /// <summary>Notes the subtree's state, from which <see cref="Rescale(double)"/> starts.</summary>
    public void Save()
    {
        saved = (Money, Spare, RiseWeight, IsSaturated);
        Array.ForEach(Children, child => child.Save());
    }

    /// <summary>Changes the subtree's saved budget, and shares the change among its leaves in proportion.</summary>
    public void Rescale(double change) => Rescale(
        rise: change > 0 && saved.RiseWeight > 0 ? change / saved.RiseWeight : 0,
        cut: change < 0 && saved.Spare > 0 ? Math.Min(1, -change / saved.Spare) : 0,
        saved.IsSaturated);

    /// <summary>Leaves the subtree only what its rules demand.</summary>
    public void Withdraw()
    {
        Money = AllowedCost;
        Array.ForEach(Children, child => child.Withdraw());
    }

    /// <summary>Sends reliabilities and slopes up the subtree.</summary>
    public virtual void Update()
    {
        foreach (var child in Children)
        {
            child.Update();
        }

        Combine();
    }

    /// <summary>Takes the state and slopes of one copy. A block that can't work has no slope.</summary>
    protected void Report(BlockState copy, double gain, double loss)
    {
        State = copy.Repeated(block.Quantity);
        var (works, fails) = State.Reliability;
        Term = parentGate.TermOf(State);
        TermRate = parentGate == Gate.Series ? 1 : fails == 0 ? 0 : works / fails;
        Gain = double.IsFinite(gain + State.Hazard) ? block.Quantity * gain : 0;
        Loss = double.IsFinite(loss + State.Hazard) ? block.Quantity * loss : 0;
    }

    private static double InAllCopies(Block block, decimal? cost) =>
        cost is null ? double.PositiveInfinity : block.Copies / block.Quantity * Amounts.ToDouble(cost.Value);

    private void Rescale(double rise, double cut, bool cutsSaturated)
    {
        Money = saved.Money + (rise * saved.RiseWeight) - (saved.IsSaturated == cutsSaturated ? cut * saved.Spare : 0);
        foreach (var child in Children)
        {
            child.Rescale(rise, cut, cutsSaturated);
        }
    }

    private SubsystemBudget[] Branches()
    {
        double needed = AllowedCost;
        return [.. Children.OrderBy(child => child.CostToWork).Where((child, rank) =>
            (needed += child.CostToWork) * StartingMargin <= Money || rank == 0 || child.CostToWork == 0)];
    }

    private void Combine()
    {
        double sum = 0, gain = 0, loss = 0;
        Money = Spare = Room = RiseWeight = 0;
        IsSaturated = Array.TrueForAll(Children, child => child.IsSaturated);
        foreach (var child in Children)
        {
            double spare = child.IsSaturated == IsSaturated ? child.Spare : 0;
            Money += child.Money;
            Spare += spare;
            Room += child.Room;
            RiseWeight += child.RiseWeight;
            sum += child.Term;
            gain += child.RiseWeight * child.Gain * child.TermRate;
            loss += spare * child.Loss * child.TermRate;
        }

        var copy = ((AdditiveGate)block.Gate!).FromSum(sum);
        double rate = block.Gate == Gate.Series ? 1 : copy.Reliability.Fails / copy.Reliability.Works;
        Report(copy, rate * gain / RiseWeight, rate * loss / Spare);
    }
}

using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>A block's budget, and what it reports to its parent. Money counts all the system's copies of the block.</summary>
/// <remarks>
/// A subtree is rescaled in proportion to what each leaf holds above its least. Leaves at their most take no part in a rise,
/// nor in a cut while others have money to spare, so a block has one slope for more money and another for less.
/// </remarks>
internal sealed class SubsystemBudget
{
    /// <summary>The share of its money by which a leaf at its least still takes part in a rise.</summary>
    private const double Foothold = 1e-6;

    private readonly LeafResponse? leaf;
    private readonly double copies;
    private Fitting? held;

    public SubsystemBudget(Block block, SubsystemBudget[] children, double copies, CheapestDesign cheapest)
    {
        (Block, Children, this.copies) = (block, children, copies);
        leaf = block.IsLeaf ? new LeafResponse(block) : null;
        double parentCopies = copies / block.Quantity;
        AllowedCost = parentCopies * Amounts.ToDouble(cheapest.AllowedCost(block));
        WorkingCost = cheapest.WorkingCost(block) is { } cost ? parentCopies * Amounts.ToDouble(cost) : double.PositiveInfinity;
    }

    public Block Block { get; }

    public SubsystemBudget[] Children { get; }

    public double AllowedCost { get; }

    public double WorkingCost { get; }

    /// <summary>Set for a leaf; a group's is the sum that <see cref="Update"/> finds.</summary>
    public double Money { get; set; }

    /// <summary>The money that may be taken away.</summary>
    public double Spare { get; private set; }

    /// <summary>Whether all of <see cref="Spare"/> lies in leaves that are at their most.</summary>
    public bool IsSated { get; private set; }

    /// <summary>The money that may be added.</summary>
    public double Headroom { get; private set; }

    /// <summary>The block's weight when money is added.</summary>
    public double Appetite { get; private set; }

    public double Hazard { get; private set; }

    public Probability Reliability { get; private set; }

    /// <summary>The ln R of this block gained per unit of money added.</summary>
    public double Gain { get; private set; }

    /// <summary>The ln R of this block lost per unit of money taken.</summary>
    public double Loss { get; private set; }

    /// <summary>A leaf's choice.</summary>
    public Fitting? Fitting { get; private set; }

    /// <summary>What adds up in the parent: ln R in series, −ln(1 − R) in parallel.</summary>
    public double Worth => Block.Parent?.Gate == Gate.Parallel ? Reliability.Assurance : -Hazard;

    /// <summary>d<see cref="Worth"/>/d ln R.</summary>
    public double WorthRate => Block.Parent?.Gate != Gate.Parallel ? 1 : Reliability.Fails == 0 ? 0 : Reliability.Works / Reliability.Fails;

    /// <summary>Whether a leaf weighs every part and count, with fractions of fixed-cost units, or keeps those of <see cref="Hold"/>.</summary>
    public bool IsFree { get; set; } = true;

    /// <summary>Fixes the leaf's best part and whole count for its money, and gives up what they can't use.</summary>
    public void Hold()
    {
        held = leaf!.Best(Money / copies, allowFractions: false).Fitting;
        held = held is { Unit.Works: 0 } && Block.MayBeEmpty ? null : held;
        IsFree = false;
        Money = Math.Min(Money, HeldRange().Most);
    }

    /// <summary>Brings the report up to date with the leaf's money, or with the children's reports.</summary>
    public void Update()
    {
        if (leaf is null)
        {
            UpdateGroup();
            return;
        }

        var response = IsFree ? leaf.Best(Money / copies, allowFractions: true)
            : held is { } fitting ? LeafResponse.Holding(fitting, Money / copies)
            : new(null, Probability.Failed, 0);
        var (least, most) = !IsFree ? HeldRange()
            : Money * LeafResponse.Rounding >= WorkingCost ? (WorkingCost, leaf.MostUseful * copies)
            : (AllowedCost, AllowedCost);
        Fitting = response.Fitting;
        least = Math.Max(least, CommonCauseEdge());
        Spare = Money > least * LeafResponse.Rounding ? Money - least : 0;
        Headroom = most > Money * LeafResponse.Rounding ? most - Money : 0;
        IsSated = Spare == 0 || (Headroom == 0 && Money <= most * LeafResponse.Rounding);
        Appetite = Headroom > 0 ? Spare + (Foothold * (Money > 0 ? Money : Math.Min(Headroom, copies))) : 0;
        double slope = response.Slope / response.Reliability.Works / copies;
        Report(response.Reliability, response.Reliability.Hazard, slope, Money > most * LeafResponse.Rounding ? 0 : slope);
    }

    /// <summary>The common-cause model leaves a group some reliability however poor its units, then drops to 0: a cliff that no slope shows.</summary>
    private double CommonCauseEdge() =>
        Fitting is { Units: > 1, Part: { Model: CommonCause, Curve: { } curve } } fitting
            ? copies * fitting.Units * curve.CostOf(Probability.FromUnreliability(Foothold).Opposite)
            : 0;

    private (double Least, double Most) HeldRange()
    {
        if (held is not { } fitting)
        {
            return (0, 0);
        }

        double units = copies * fitting.Units;
        double cost = Amounts.ToDouble(fitting.Part.Cost);
        return (units * (fitting.Part.Curve?.MinCost ?? cost), units * (fitting.Part.Curve?.MaxCost ?? cost));
    }

    private void UpdateGroup()
    {
        double worth = 0, gain = 0, loss = 0;
        Money = Spare = Headroom = Appetite = 0;
        IsSated = Array.TrueForAll(Children, child => child.IsSated);
        foreach (var child in Children)
        {
            double spare = child.IsSated == IsSated ? child.Spare : 0;
            Money += child.Money;
            Spare += spare;
            Headroom += child.Headroom;
            Appetite += child.Appetite;
            worth += child.Worth;
            gain += child.Appetite * child.Gain * child.WorthRate;
            loss += spare * child.Loss * child.WorthRate;
        }

        bool isSeries = Block.Gate == Gate.Series;
        var copy = isSeries ? Probability.FromHazard(-worth) : Probability.FromAssurance(worth);
        double rate = isSeries ? 1 : copy.Fails / copy.Works;
        Report(copy, isSeries ? -worth : copy.Hazard, rate * gain / Appetite, rate * loss / Spare);
    }

    private void Report(Probability copy, double copyHazard, double gain, double loss)
    {
        Hazard = Block.Quantity * copyHazard;
        Reliability = Block.Quantity == 1 ? copy : Probability.FromHazard(Hazard);

        // A block that can't work, or has no money to move, has no slope.
        Gain = double.IsFinite(gain + Hazard) ? Block.Quantity * gain : 0;
        Loss = double.IsFinite(loss + Hazard) ? Block.Quantity * loss : 0;
    }
}

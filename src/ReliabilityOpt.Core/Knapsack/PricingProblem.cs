using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>Makes the choices of a set that are neither listed nor convex, as in column generation.</summary>
internal interface IChoiceGenerator
{
    /// <summary>Offers every choice that the problem admits, except any that another choice always dominates.</summary>
    void Generate(PricingProblem pricing);
}

/// <summary>Asks a set's generators for the choices whose Lagrangian cost is within a ceiling.</summary>
/// <remarks>That cost is the loss and the usage of each resource, summed by their multipliers.</remarks>
internal sealed class PricingProblem
{
    private const double Rounding = 1e-13;

    private readonly ChoiceSets sets;
    private readonly int set;
    private readonly double[] multipliers;
    private readonly double[] least;
    private readonly double[] most;
    private Action<PricingProblem, double, double> visit = (_, _, _) => { };

    public PricingProblem(ChoiceSets sets, int set, double[] multipliers, WorkLimit work)
    {
        (this.sets, this.set, this.multipliers, Work) = (sets, set, multipliers, work);
        Units = new int[sets.FirstRow(set + 1) - sets.FirstRow(set)];
        least = new double[sets.Resources];
        most = Array.ConvertAll(sets.Capacity, capacity => capacity.ToDouble() * (1 + Rounding));
        foreach (var (resource, amount, isAbove) in sets.BoundsOf(set))
        {
            least[resource] = Math.Max(least[resource], isAbove ? amount * (1 - Rounding) : 0);
            most[resource] = isAbove ? most[resource] : Math.Min(most[resource], amount * (1 + Rounding));
        }
    }

    public WorkLimit Work { get; }

    /// <summary>The choice in hand: the count of each of the set's items. A generator leaves it all 0.</summary>
    public int[] Units { get; }

    public int Resources => most.Length;

    public double LossMultiplier => multipliers[0];

    /// <summary>Once a choice's loss is no more than this, those with more units are not wanted.</summary>
    public double NegligibleLoss { get; init; }

    /// <summary>Whoever is shown a choice may lower it.</summary>
    public double Ceiling { get; set; }

    public double WeightedUsage(int item) => sets.WeightedUsage(sets.FirstRow(set) + item, multipliers);

    public bool Admits(double lagrangianCost) => !(lagrangianCost > Ceiling * (1 + Rounding));

    /// <summary>Adds a unit to <see cref="Units"/> and to their usage, and returns whether they still fit.</summary>
    public bool AddUnit(int item, double[] usage)
    {
        Units[item]++;
        bool fits = true;
        for (int resource = 0, row = sets.FirstRow(set) + item; resource < usage.Length; resource++)
        {
            usage[resource] += sets.UnitUsage(row, resource);
            fits &= usage[resource] <= most[resource];
        }

        return fits;
    }

    /// <summary>Shows the choice in hand, if it is admitted.</summary>
    public void Offer(double loss, double weightedUsage, double[] usage)
    {
        bool isAdmitted = double.IsFinite(loss) && Admits((LossMultiplier * loss) + weightedUsage);
        for (int resource = 0; isAdmitted && resource < usage.Length; resource++)
        {
            isAdmitted = usage[resource] >= least[resource];
        }

        if (isAdmitted)
        {
            visit(this, loss, weightedUsage);
        }
    }

    /// <summary>The choice in hand, for use after the generator has moved on.</summary>
    public Choice Keep(double loss) => new(loss, sets.RowOf(set, Units, Work), 1);

    /// <param name="show">Sees each choice while it is in hand, with its loss and its weighted usage.</param>
    public void Solve(double ceiling, Action<PricingProblem, double, double> show)
    {
        (Ceiling, visit) = (ceiling, show);
        Array.ForEach(sets.GeneratorsOf(set), generator => generator.Generate(this));
    }

    public bool HasAnyChoice()
    {
        Solve(double.PositiveInfinity, (_, _, _) => Ceiling = double.NegativeInfinity);
        return Ceiling < 0;
    }
}

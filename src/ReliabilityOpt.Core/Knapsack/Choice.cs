using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>One way to build a stage.</summary>
/// <param name="Row">The <see cref="ChoiceSets"/>'s row of what one unit uses: a cursor's, or that of a mix, which counts as one unit.</param>
internal readonly record struct Choice(double Loss, int Row, int Units)
{
    public bool IsSame(Choice other) => Row == other.Row && Units == other.Units;
}

/// <summary>So many stages of one set take another choice.</summary>
internal readonly record struct Change(int Set, Choice Choice, int Copies);

/// <summary>A choice for every stage: the usual one for each set, and the stages that differ.</summary>
internal sealed record Selection(ChoiceSets Sets, Choice[] LagrangianSolution, IReadOnlyList<Change> Changes)
{
    public CompensatedSum Loss()
    {
        CompensatedSum loss = default;
        for (int set = 0; set < LagrangianSolution.Length; set++)
        {
            loss.Add(Sets.Copies(set) * LagrangianSolution[set].Loss);
        }

        foreach (var set in Changes.GroupBy(change => change.Set))
        {
            // Taking out the very product that went in leaves no trace of a loss far above the total.
            int copies = Sets.Copies(set.Key);
            loss.Add(-(copies * LagrangianSolution[set.Key].Loss));
            foreach (var change in set)
            {
                loss.Add(change.Copies * change.Choice.Loss);
                copies -= change.Copies;
            }

            loss.Add(copies * LagrangianSolution[set.Key].Loss);
        }

        return loss;
    }

    public FixedPointAmount Usage(int resource)
    {
        FixedPointAmount total = default;
        for (int set = 0; set < LagrangianSolution.Length; set++)
        {
            total += Sets.Usage(LagrangianSolution[set], resource) * Sets.Copies(set);
        }

        foreach (var (set, choice, copies) in Changes)
        {
            total += (Sets.Usage(choice, resource) - Sets.Usage(LagrangianSolution[set], resource)) * copies;
        }

        return total;
    }

    /// <summary>In all stages together, a mix counting as one.</summary>
    public long Units() =>
        LagrangianSolution.Select((choice, set) => (long)choice.Units * Sets.Copies(set)).Sum()
        + Changes.Sum(change => (long)(change.Choice.Units - LagrangianSolution[change.Set].Units) * change.Copies);

    /// <summary>The choice of every copy of every set, in the sets' order. A set's first copies get the least loss.</summary>
    public Choice[] ByCopy()
    {
        var choices = new Choice[Sets.TotalCopies];
        for (int set = 0, copy = 0; set < LagrangianSolution.Length; set++)
        {
            for (int end = copy + Sets.Copies(set); copy < end; copy++)
            {
                choices[copy] = LagrangianSolution[set];
            }
        }

        foreach (var changes in Changes.GroupBy(change => change.Set))
        {
            int set = changes.Key, unchanged = Sets.Copies(set) - changes.Sum(change => change.Copies);
            changes.Append(new(set, LagrangianSolution[set], unchanged)).OrderBy(change => change.Choice.Loss)
                .SelectMany(change => Enumerable.Repeat(change.Choice, change.Copies)).ToArray()
                .CopyTo(choices, Sets.FirstCopy(set));
        }

        return choices;
    }
}

using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>One of the things that a copy of a set may choose.</summary>
/// <param name="Row">The item's row in the <see cref="ChoiceSets"/>. A combination has one too, and one unit.</param>
internal readonly record struct Choice(double Loss, int Row, int Units)
{
    public bool IsSame(Choice other) => Row == other.Row && Units == other.Units;
}

/// <summary>So many copies of one set take another choice.</summary>
internal readonly record struct Change(int Set, Choice Choice, int Copies);

/// <summary>A choice for every copy of every set: a base choice for each set, and the copies that differ.</summary>
internal sealed record Selection(ChoiceSets Sets, Choice[] BaseChoices, IReadOnlyList<Change> Changes)
{
    public CompensatedSum Loss()
    {
        CompensatedSum loss = default;
        for (int set = 0; set < BaseChoices.Length; set++)
        {
            loss.Add(Sets.Copies(set) * BaseChoices[set].Loss);
        }

        foreach (var set in Changes.GroupBy(change => change.Set))
        {
            // Taking out the very product that went in leaves no trace of a loss far above the total.
            int copies = Sets.Copies(set.Key);
            loss.Add(-(copies * BaseChoices[set.Key].Loss));
            foreach (var change in set)
            {
                loss.Add(change.Copies * change.Choice.Loss);
                copies -= change.Copies;
            }

            loss.Add(copies * BaseChoices[set.Key].Loss);
        }

        return loss;
    }

    public FixedPointAmount Usage(int resource)
    {
        FixedPointAmount total = default;
        for (int set = 0; set < BaseChoices.Length; set++)
        {
            total += Sets.Usage(BaseChoices[set], resource) * Sets.Copies(set);
        }

        foreach (var (set, choice, copies) in Changes)
        {
            total += (Sets.Usage(choice, resource) - Sets.Usage(BaseChoices[set], resource)) * copies;
        }

        return total;
    }

    /// <summary>The choice of every copy, in the sets' order. A set's first copies get the least loss.</summary>
    public Choice[] ByCopy()
    {
        var choices = new Choice[Sets.TotalCopies];
        for (int set = 0, copy = 0; set < BaseChoices.Length; set++)
        {
            for (int end = copy + Sets.Copies(set); copy < end; copy++)
            {
                choices[copy] = BaseChoices[set];
            }
        }

        foreach (var change in Changes.Where(change => Sets.Copies(change.Set) == 1 && change.Copies == 1))
        {
            choices[Sets.FirstCopy(change.Set)] = change.Choice;
        }

        foreach (var changes in Changes.Where(change => Sets.Copies(change.Set) > 1).GroupBy(change => change.Set))
        {
            int set = changes.Key, unchanged = Sets.Copies(set) - changes.Sum(change => change.Copies);
            changes.Append(new(set, BaseChoices[set], unchanged)).OrderBy(change => change.Choice.Loss)
                .SelectMany(change => Enumerable.Repeat(change.Choice, change.Copies)).ToArray()
                .CopyTo(choices, Sets.FirstCopy(set));
        }

        return choices;
    }
}

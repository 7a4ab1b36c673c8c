using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Redundancy.Choices;

/// <summary>One way to build a stage.</summary>
/// <param name="Row">The <see cref="Catalog"/>'s row of what one unit uses: a ladder's, or that of a mix, which counts as one unit.</param>
internal readonly record struct Choice(double Hazard, int Row, int Units)
{
    public bool IsSame(Choice other) => Row == other.Row && Units == other.Units;
}

/// <summary>So many stages of one kind take another choice.</summary>
internal readonly record struct Change(int Kind, Choice Choice, int Copies);

/// <summary>A choice for every stage: the usual one for each kind, and the stages that differ.</summary>
internal sealed record Selection(Catalog Catalog, Choice[] Usual, IReadOnlyList<Change> Changes)
{
    public CompensatedSum Hazard()
    {
        CompensatedSum hazard = default;
        for (int kind = 0; kind < Usual.Length; kind++)
        {
            hazard.Add(Catalog.Kinds.Copies(kind) * Usual[kind].Hazard);
        }

        foreach (var kind in Changes.GroupBy(change => change.Kind))
        {
            // Taking out the very product that went in leaves no trace of a hazard far above the total.
            int copies = Catalog.Kinds.Copies(kind.Key);
            hazard.Add(-(copies * Usual[kind.Key].Hazard));
            foreach (var change in kind)
            {
                hazard.Add(change.Copies * change.Choice.Hazard);
                copies -= change.Copies;
            }

            hazard.Add(copies * Usual[kind.Key].Hazard);
        }

        return hazard;
    }

    public Ticks Usage(int resource)
    {
        Ticks total = default;
        for (int kind = 0; kind < Usual.Length; kind++)
        {
            total += Catalog.Usage(Usual[kind], resource) * Catalog.Kinds.Copies(kind);
        }

        foreach (var (kind, choice, copies) in Changes)
        {
            total += (Catalog.Usage(choice, resource) - Catalog.Usage(Usual[kind], resource)) * copies;
        }

        return total;
    }

    /// <summary>In all stages together, a mix counting as one.</summary>
    public long Units() =>
        Usual.Select((choice, kind) => (long)choice.Units * Catalog.Kinds.Copies(kind)).Sum()
        + Changes.Sum(change => (long)(change.Choice.Units - Usual[change.Kind].Units) * change.Copies);

    public Design ToDesign()
    {
        var kinds = Catalog.Kinds;
        var recipes = new (int, int)[kinds.System.Root.Children.Count];
        for (int kind = 0; kind < Usual.Length; kind++)
        {
            for (int copy = 0; copy < kinds.Copies(kind); copy++)
            {
                recipes[kinds.PlaceOf(kind, copy)] = Catalog.Recipe(Usual[kind]);
            }
        }

        foreach (var kind in Changes.GroupBy(change => change.Kind))
        {
            // Among identical stages, those whose names come first get the more reliable choices.
            int unchanged = kinds.Copies(kind.Key) - kind.Sum(change => change.Copies);
            int copy = 0;
            foreach (var change in kind.Append(new(kind.Key, Usual[kind.Key], unchanged)).OrderBy(change => change.Choice.Hazard))
            {
                for (int last = copy + change.Copies; copy < last; copy++)
                {
                    recipes[kinds.PlaceOf(kind.Key, copy)] = Catalog.Recipe(change.Choice);
                }
            }
        }

        // Made in the stages' own order, in which they will be read. The root comes before them.
        var fittings = new Fitting[]?[recipes.Length + 1];
        for (int place = 0; place < recipes.Length; place++)
        {
            fittings[place + 1] = Catalog.Fittings(place, recipes[place]);
        }

        return new Design(kinds.System, fittings);
    }
}

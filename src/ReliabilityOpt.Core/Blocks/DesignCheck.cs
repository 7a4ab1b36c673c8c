namespace ReliabilityOpt.Core.Blocks;

/// <summary>Checks a solver's design against the problem as it was posed, sharing nothing with any search.</summary>
internal static class DesignCheck
{
    /// <summary>The evaluation of a design that breaks no rule.</summary>
    /// <exception cref="ProblemException">It breaks one, which is a fault of the solver.</exception>
    public static Evaluation Verify(Design design, Goal goal)
    {
        var blocks = design.System.Blocks;
        for (int index = 0; index < blocks.Count; index++)
        {
            if (blocks[index].IsLeaf && !IsAllowed(blocks[index], design[blocks[index]]))
            {
                throw ProblemException.FailedCheck($"the units of '{blocks[index].Name}' break its rules");
            }
        }

        var evaluation = new Evaluation(design);
        if (evaluation.Cost > goal.Budget)
        {
            throw ProblemException.FailedCheck($"it costs {evaluation.Cost}, over the budget of {goal.Budget}");
        }

        for (int resource = 0; resource < goal.Limits.Count; resource++)
        {
            if (evaluation.Usage(resource) > goal.Limits[resource].Amount)
            {
                throw ProblemException.FailedCheck($"it passes the limit on {goal.Limits[resource].Name}");
            }
        }

        return evaluation.Hazard <= goal.HazardAllowed
            ? evaluation
            : throw ProblemException.FailedCheck($"its reliability of {evaluation.Reliability.Works} misses the target");
    }

    private static bool IsAllowed(Block leaf, IReadOnlyList<Fitting> fittings)
    {
        int units = 0;
        for (int i = 0; i < fittings.Count; i++)
        {
            units += fittings[i].Units;
        }

        // MinUnits and MaxUnits count all the units of the leaf, and bind wherever their part is used.
        for (int i = 0; i < fittings.Count; i++)
        {
            var (part, own, price) = fittings[i];
            if (own < 1 || units < part.LeastUnits || units > (part.MaxUnits ?? Limits.UnitsPerBlock)
                || !IsOffered(leaf, part)
                || (i > 0 && !UnitGroup.CanMix(fittings[0].Part, part))
                || (part.Curve is { } curve && !(price >= curve.MinCost && price <= curve.MaxCost)))
            {
                return false;
            }
        }

        return units > 0 || leaf.MayBeEmpty;
    }

    private static bool IsOffered(Block leaf, Part part)
    {
        for (int i = 0; i < leaf.Parts.Count; i++)
        {
            if (ReferenceEquals(leaf.Parts[i], part))
            {
                return true;
            }
        }

        return false;
    }
}

using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>Checks a solver's design against the problem as it was posed, sharing nothing with any search.</summary>
internal static class DesignCheck
{
    /// <exception cref="ProblemException">It has too many units, or the solver has broken a rule.</exception>
    public static Evaluation Verify(Evaluation evaluation, DesignProblem problem)
    {
        var (design, goal) = (evaluation.Design, problem.Goal);
        foreach (var leaf in problem.System.Leaves)
        {
            if (!IsAllowed(leaf, design[leaf], problem.AllowMixing) && !IsAsItStands(leaf, design[leaf]))
            {
                throw ProblemException.FailedCheck($"the units of '{leaf.Name}' break its rules");
            }
        }

        if (problem.System.Groups.FirstOrDefault(group => group.Train is { } train
            && (design.CountOf(group) < train.Least || design.CountOf(group) > train.Most)) is { } miscounted)
        {
            throw ProblemException.FailedCheck($"the copies of '{miscounted.Name}' break its rules");
        }

        if (evaluation.Cost > goal.Budget)
        {
            throw ProblemException.FailedCheck($"it costs {evaluation.Cost}, over the budget of {goal.Budget}");
        }

        if (goal.Limits.Where((limit, index) => evaluation.Usage(index) > limit.Amount).FirstOrDefault() is { } passed)
        {
            throw ProblemException.FailedCheck($"it passes the limit on {passed.Name}");
        }

        return evaluation.Hazard <= goal.HazardAllowed
            ? evaluation
            : throw ProblemException.FailedCheck($"a reliability of {evaluation.Reliability.Works} misses the target");
    }

    private static bool IsAllowed(Block leaf, IReadOnlyList<Fitting> fittings, bool allowMixing)
    {
        int units = fittings.Count == 1 ? fittings[0].Units : fittings.Sum(fitting => fitting.Units);
        if (units > Limits.UnitsPerBlock)
        {
            throw new ProblemException(ErrorKind.LimitExceeded, new TooManyUnits(leaf, units));
        }

        // MinUnits and MaxUnits count all the units of the leaf, and bind wherever their part is used.
        for (int i = 0; i < fittings.Count; i++)
        {
            var (part, own, cost) = fittings[i];
            if (own < 1 || units < part.LeastUnits || units > part.MostUnits || !IsOffered(leaf, part)
                || (i > 0 && !(allowMixing && fittings[0].Part.MixesWith(part)))
                || (part.Curve is { } curve && !(cost >= curve.MinCost && cost <= curve.MaxCost)))
            {
                return false;
            }
        }

        return units > 0 || leaf.MayBeEmpty;
    }

    private static bool IsAsItStands(Block leaf, IReadOnlyList<Fitting> fittings) =>
        fittings.Count > 0 && fittings.Count == leaf.Parts.Count(part => part.Owned > 0)
        && fittings.All(fitting => IsOffered(leaf, fitting.Part) && fitting.Units == fitting.Part.Owned)
        && fittings.Skip(1).All(fitting => fittings[0].Part.MixesWith(fitting.Part));

    private static bool IsOffered(Block leaf, Part part)
    {
        int index = leaf.Parts.Count - 1;
        while (index >= 0 && !ReferenceEquals(leaf.Parts[index], part))
        {
            index--;
        }

        return index >= 0;
    }
}

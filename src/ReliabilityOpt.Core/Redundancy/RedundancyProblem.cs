using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Redundancy.Choices;

namespace ReliabilityOpt.Core.Redundancy;

/// <summary>How many units of which catalogue part to fit in each of a list of stages in series.</summary>
/// <param name="AllowMixing">Whether a stage may hold units of several parts.</param>
internal sealed record RedundancyProblem(BlockSystem System, Goal Goal, bool AllowMixing = false)
{
    /// <summary>The budget, then the other limits.</summary>
    public decimal?[] Caps => [Goal.Budget, .. Goal.Limits.Select(limit => (decimal?)limit.Amount)];

    /// <summary>How messages name a part.</summary>
    public static string Label(Block stage, Part part) => part.Option is null ? $"'{stage.Name}'" : $"'{stage.Name}' (option '{part.Option}')";

    /// <summary>Checks that the problem is of a kind that has an answer, and groups its stages.</summary>
    public StageKinds Kinds()
    {
        if (Goal.Limits.Count > Limits.Resources)
        {
            throw ProblemException.LimitExceeded($"-Limit has {Goal.Limits.Count} entries, and {Limits.Resources} is the limit. Leave out those that are sure to hold.");
        }

        var stages = System.Root.Children;
        for (int index = 0; index < stages.Count; index++)
        {
            Check(stages[index]);
        }

        return new StageKinds(System, Goal.Limits.Count + 1);
    }

    /// <summary>The design as the one evaluator sees it, if it keeps to the problem and to the limit on units.</summary>
    public Evaluation Verify(Design design)
    {
        var stages = System.Root.Children;
        for (int index = 0; index < stages.Count; index++)
        {
            var fittings = design[stages[index]];
            if ((fittings.Count == 1 ? fittings[0].Units : fittings.Sum(fitting => fitting.Units)) is > Limits.UnitsPerBlock and int units)
            {
                throw TooManyUnits(stages[index], units);
            }
        }

        return DesignCheck.Verify(design, Goal);
    }

    public static ProblemException TooManyUnits(Block stage, double units) => ProblemException.LimitExceeded(
        $"The answer would put {units:N0} units in '{stage.Name}', and {Limits.UnitsPerBlock:N0} is the limit for a block. Check its cost and reliability, or cap it with MaxUnits.");

    /// <summary>Whether one more unit always makes the stage more reliable, however many it has.</summary>
    private static bool AlwaysGains(Part part) =>
        part.Unit is { Works: > 0, Fails: > 0 } && (part.Structure == UnitStructure.Standby ? part.Switch.Works > 0 : part.CommonCause < 1);

    private void Check(Block stage)
    {
        if (!stage.IsLeaf)
        {
            throw ProblemException.NotSupported($"'{stage.Name}' has blocks under it, and only stages in series can be solved here. Use Invoke-HierarchicalAllocation.");
        }

        var parts = stage.Parts;
        for (int index = 0; index < parts.Count; index++)
        {
            var part = parts[index];
            if (part.Curve is not null)
            {
                throw ProblemException.NotSupported(
                    $"{Label(stage, part)} buys its reliability along a cost curve, and only parts with a fixed cost can be solved here. Use Invoke-HierarchicalAllocation.");
            }

            if (part.MaxUnits is null && (part.Cost == 0 || Goal is { Budget: null, Target: null }) && AlwaysGains(part) && part.Usage.All(amount => amount == 0))
            {
                var (cause, cure) = part.Cost == 0 ? ("costs nothing", "a cost or MaxUnits") : ("uses nothing that is limited", "MaxUnits, add -Budget");
                throw ProblemException.Unbounded(
                    $"{Label(stage, part)} {cause}, so one more unit is always better and no design is best. Give it {cure}, or cap something it uses with -Limit.");
            }

            if (AllowMixing && parts.Count > 1 && !UnitGroup.CanMix(part, part))
            {
                RefuseMixing(stage, part);
            }
        }
    }

    /// <summary>A standby option beside active ones is another way to build the stage. Two of a sort would be a mix without a model.</summary>
    private static void RefuseMixing(Block stage, Part part)
    {
        bool isStandby = part.Structure == UnitStructure.Standby;
        if (stage.Parts.Any(other => !ReferenceEquals(other, part) && other.Required == part.Required && (other.Structure == UnitStructure.Standby) == isStandby
            && Math.Min(other.MaxUnits ?? 2, part.MaxUnits ?? 2) > 1))
        {
            throw ProblemException.NotSupported(
                $"-AllowMixing has no model for different parts {(isStandby ? "in standby" : "with a common cause")}, as in {Label(stage, part)}. Leave out -AllowMixing, or keep one option in that stage.");
        }
    }
}

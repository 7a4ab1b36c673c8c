using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>Lets every leaf of an upgrade stay as it stands, even where its parts' rules would not allow it.</summary>
/// <remarks>Such a leaf gains one more part, whose only unit stands for all that it owns.</remarks>
internal static class StandingPlant
{
    /// <summary>The problem that is searched.</summary>
    public static DesignProblem AddTo(DesignProblem problem)
    {
        bool BreaksRules(Block leaf) => leaf.HasOwned && OwnedIn(leaf) is var owned
            && owned.Sum(fitting => fitting.Units) is var units && units >= owned[0].Part.Required
            && ((owned.Length > 1 && !problem.AllowMixing)
                || owned.Any(fitting => units < fitting.Part.LeastUnits || units > fitting.Part.MostUnits));
        IEnumerable<Part> PartsOf(Block leaf) =>
            BreaksRules(leaf) ? leaf.Parts.Append(AsOnePart(OwnedIn(leaf))) : leaf.Parts;
        return Array.Exists(problem.System.Leaves, BreaksRules)
            ? problem with { System = problem.System.WithParts(PartsOf) }
            : problem;
    }

    /// <summary>A design of the problem that was searched as one of the system as posed.</summary>
    public static SystemDesign Restore(SystemDesign design, BlockSystem posed) =>
        design.System == posed ? design : SystemDesign.Of(
            posed, leaf => design[leaf] is [{ Part.Model: AsItStands }] ? OwnedIn(leaf) : design[leaf], design.CountOf);

    private static Fitting[] OwnedIn(Block leaf) =>
        [.. leaf.Parts.Where(part => part.Owned > 0).Select(part => new Fitting(part, part.Owned))];

    private static Part AsOnePart(Fitting[] owned) => new()
    {
        Model = new AsItStands(),
        Unit = Fitting.ReliabilityOf(owned),
        Usage = [.. owned[0].Part.Usage.Select((_, limit) => owned.Sum(fitting => fitting.AmountOf(limit + 1)))],
        MinUnits = 1,
        MaxUnits = 1,
    };

    /// <summary>The model of that one unit, which mixes with nothing.</summary>
    private sealed record AsItStands() : DifferentiableModel(1)
    {
        public override int ConvexFrom => 0;

        public override double Slope(Probability unit, int units) => 1;

        protected override Probability OfEnough(Probability unit, int units) => unit;
    }
}

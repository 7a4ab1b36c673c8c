using System.Globalization;
using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Redundancy.Choices;
using ReliabilityOpt.Core.Redundancy.Pricing;

namespace ReliabilityOpt.Core.Redundancy;

/// <summary>Says what is the nearest problem that has an answer. Every figure it gives belongs to a design, and so works.</summary>
internal sealed class Shortfall(RedundancyProblem problem, StageKinds kinds, Effort effort)
{
    /// <summary>The work allowed for each figure, about a second's.</summary>
    private const long StepsPerFigure = 100_000_000;

    private const int ShownDigits = 10;

    private bool isUnproved;

    /// <summary>The cheapest design within the limits, be it ever so unreliable.</summary>
    public Evaluation? Cheapest() => Best(problem.Caps, Offering.Any, Aim.Cheapest());

    public ProblemException Explain()
    {
        string message = problem.Goal.Target is { } target && Cheapest() is not null ? OfTarget(target) : OfLimits();
        return ProblemException.Infeasible($"{message}{(isUnproved ? " The search for these figures was cut short, so closer ones may work too." : "")}");
    }

    private static string Text(decimal amount) => Amounts.Trim(amount).ToString(CultureInfo.InvariantCulture);

    /// <summary>A reliability rounded down, with ten digits after its nines, so that it can be used as a target.</summary>
    private static string Text(Probability reliability)
    {
        double smaller = Math.Min(reliability.Works, reliability.Fails);
        if (smaller < 1e-27)
        {
            return reliability.Works < 0.5 ? reliability.Works.ToString("G3", CultureInfo.InvariantCulture)
                : smaller == 0 ? "1" : FormattableString.Invariant($"1 - {reliability.Fails:G3}");
        }

        decimal shift = Amounts.ToDecimal(double.Parse($"1e{Math.Min(28, ShownDigits - 1 - (int)Math.Floor(Math.Log10(smaller)))}", CultureInfo.InvariantCulture));
        return Text(reliability.Works < 0.5
            ? Math.Floor((decimal)(smaller * (1 + 1e-14) * (double)shift)) / shift
            : 1 - (Math.Ceiling((decimal)(smaller * (1 - 1e-14) * (double)shift)) / shift));
    }

    private static decimal Usage(Evaluation design, int resource) => resource == 0 ? design.Cost : design.Usage(resource - 1);

    private string Name(int resource) => resource == 0 ? "the budget" : $"the limit on {problem.Goal.Limits[resource - 1].Name}";

    private string Posed()
    {
        string[] caps = [.. problem.Caps.Select((cap, resource) => cap is { } amount ? $"{Name(resource)} of {Text(amount)}" : null).OfType<string>()];
        return caps.Length < 3 ? string.Join(" and ", caps) : $"{string.Join(", ", caps.Take(caps.Length - 1))} and {caps[caps.Length - 1]}";
    }

    private string OfTarget(Probability target)
    {
        var best = Best(problem.Caps, Offering.Working, Aim.MostReliable);
        string within = Posed() is { Length: > 0 } posed ? $" within {posed}" : "";
        string message = best is { Hazard: <= Aim.LeastHazard }
            ? $"No design{within} has a reliability of exactly 1, which takes parts that can't fail. Any target below 1 can be reached."
            : $"No design{within} reaches a reliability of {Text(target)}. The best reachable is {Text(best?.Reliability ?? Probability.Failed)}.";
        var (offering, aim) = target.Fails == 0 ? (Offering.Perfect, Aim.Cheapest()) : (Offering.Working, Aim.Cheapest(RedundancySolver.HazardCap(problem.Goal)));
        if (problem.Goal.Budget is not null && Best(Without(problem.Caps, 0), offering, aim) is { } dearer)
        {
            return $"{message} The least budget that reaches the target is {Text(dearer.Cost)}.";
        }

        return within.Length > 0 || best is not { Hazard: > Aim.LeastHazard } ? message : $"{message} {Weakest(best)}";
    }

    private string Weakest(Evaluation best)
    {
        var stage = problem.System.Leaves.OrderByDescending(best.HazardOf).ThenBy(leaf => leaf.Name, StringComparer.Ordinal).First();
        var fittings = best.Design[stage];
        var part = fittings[0].Part;
        string cure = fittings.Sum(fitting => fitting.Units) == part.MaxUnits ? "raise its MaxUnits"
            : part.Switch.Fails > 0 ? "improve its switch"
            : part.CommonCause > 0 ? "lower its common cause"
            : "raise its MaxUnits";
        return $"The weakest stage is '{stage.Name}': {cure}, or give it a better part.";
    }

    private string OfLimits()
    {
        var caps = problem.Caps;
        var remedies = new List<string>();
        foreach (int resource in Enumerable.Range(0, caps.Length).Where(resource => caps[resource] is not null))
        {
            if (Least(caps, resource) is { } least)
            {
                remedies.Add($"{Name(resource)} to at least {Text(least)}");
            }
        }

        if (remedies.Count > 0)
        {
            return $"No design fits {Posed()}. Raise {string.Join(", or ", remedies)}.";
        }

        // No one limit is to blame. Settle them from the last to the budget, each as low as those after it allow.
        var eased = new decimal?[caps.Length];
        for (int resource = caps.Length - 1; resource >= 0; resource--)
        {
            eased[resource] = caps[resource] is { } cap && Least(eased, resource) is { } least ? Math.Max(cap, least) : null;
            if (eased[resource] > caps[resource])
            {
                remedies.Insert(0, $"{Name(resource)} to {Text(eased[resource]!.Value)}");
            }
        }

        return $"No design fits {Posed()}.{(remedies.Count > 0 ? $" Raise {string.Join(" and ", remedies)}." : "")}";
    }

    private static decimal?[] Without(decimal?[] caps, int freed) => [.. caps.Select((cap, resource) => resource == freed ? null : cap)];

    private decimal? Least(decimal?[] caps, int resource) =>
        Best(Without(caps, resource), Offering.Any, new Aim(resource + 1)) is { } design ? Usage(design, resource) : null;

    private Evaluation? Best(decimal?[] caps, Offering offering, Aim aim)
    {
        effort.LastStep = effort.Steps + StepsPerFigure;
        var attempt = new Attempt(new Catalog(kinds, caps, problem.AllowMixing, offering), aim, effort).Prove();
        isUnproved |= attempt.Stop is not null;
        effort.LastStep = long.MaxValue;
        return attempt.Selection is { } selection ? new Evaluation(selection.ToDesign()) : null;
    }
}

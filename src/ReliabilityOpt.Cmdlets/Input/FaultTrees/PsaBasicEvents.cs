using ReliabilityOpt.Core;
using static ReliabilityOpt.Cmdlets.Input.PsaValue;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Gives basic events their probabilities, and splits the members of beta-factor groups.</summary>
/// <remarks>
/// As the format has it, a member with the probability Q fails alone with (1 − β)·Q, or with the whole group with β·Q.
/// </remarks>
internal sealed class PsaBasicEvents(PsaModel model, PsaExpressions expressions)
{
    private readonly Dictionary<PsaElement, (double Beta, PsaValue Chance, FaultEvent Common)> groups = [];

    /// <summary>The groups read so far whose Q is a life, so that each share of it takes two blocks.</summary>
    public IEnumerable<PsaElement> TimedGroups =>
        groups.Where(group => group.Value is { Chance: not Constant, Beta: > 0 and < 1 }).Select(group => group.Key);

    public FaultEvent Of(PsaElement definition)
    {
        try
        {
            return model.CommonCauseGroupOf(definition) is { } group ? Member(definition, group) : new()
            {
                Definition = definition,
                Chance = definition.Children.Count == 0 ? null : expressions.ChanceIn(definition),
            };
        }
        catch (ProblemException error)
        {
            return new() { Definition = definition, Refusal = error };
        }
    }

    /// <summary>An event with a share of a chance. That of a life is the life and a fixed chance together.</summary>
    private static FaultEvent Share(PsaElement definition, string suffix, double share, PsaValue chance)
    {
        return chance is Constant constant ? Leaf("", new Constant(share * constant.Value))
            : share == 1 ? Leaf("", chance)
            : new()
            {
                Definition = definition,
                Suffix = suffix,
                Inputs = [Leaf(" life", chance), Leaf(" share", new Constant(share))],
                Least = 2,
            };

        FaultEvent Leaf(string part, PsaValue value) =>
            new() { Definition = definition, Suffix = suffix + part, Chance = value };
    }

    private static PsaElement Part(PsaElement group, params string[] tags) =>
        group.Children.FindAll(child => tags.Contains(child.Tag)) is [var part]
            ? part
            : throw group.Invalid($"needs one <{tags[0]}>.");

    private FaultEvent Member(PsaElement definition, PsaElement group)
    {
        var (beta, chance, common) = groups.TryGetValue(group, out var known) ? known : groups[group] = Read(group);
        return beta == 0 ? new() { Definition = definition, Chance = chance } : new()
        {
            Definition = definition,
            Inputs = beta == 1 ? [common] : [Share(definition, " alone", 1 - beta, chance), common],
        };
    }

    private (double Beta, PsaValue Chance, FaultEvent Common) Read(PsaElement group)
    {
        if (group.Required("model") is not "beta-factor" and var kind)
        {
            throw group.Unsupported($"has the model {Cell.Quote(kind)}. Only beta-factor groups are supported.");
        }

        group.Arguments(3, 3);
        var chance = expressions.ChanceIn(Part(group, "distribution"));
        var factor = Part(group, "factor", "factors");
        factor = factor.Tag == "factors" && factor.Arguments(1, 1).Count == 1 ? Part(factor, "factor") : factor;
        double beta = (expressions.ChanceIn(factor) as Constant)?.Value ?? throw PsaExpressions.NeedsTime(factor);
        return (beta, chance, Share(group, " common cause", beta, chance));
    }
}

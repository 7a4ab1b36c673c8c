namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>Says which of the target, the budget and the other limits holds an answer back.</summary>
internal static class LimitSection
{
    /// <summary>Null if nothing is known to have been limited.</summary>
    /// <param name="steps">
    /// For each further unit that would help, what it takes of a limit. Null if the rows do not tell.
    /// </param>
    public static Section? Of(ResultTable rows, List<LimitUse> uses, IReadOnlyList<Func<LimitUse, double>>? steps)
    {
        var (target, reached) = (rows.Asked.Target, rows.Chance("System"));
        if (uses.Count == 0 && (target is null || reached is null))
        {
            return null;
        }

        int RuledOut(LimitUse use) => steps!.Count(step => !use.HasRoomFor(step(use)));
        string Room(LimitUse use) => RuledOut(use) == 0 ? "all"
            : RuledOut(use) == steps!.Count ? "none"
            : $"{Words.Number(steps.Count - RuledOut(use))} of {Words.Number(steps.Count)}";
        bool isJudged = steps is { Count: > 0 } && uses.Count > 0;
        var grid = new Grid(
            uses.Count,
            new("Limit", row => uses[row].Name, IsText: true),
            new("Allowed", row => uses[row].Show(uses[row].Allowed)),
            new("Used", row => uses[row].Show(uses[row].Used)),
            new("Left", row => uses[row].Show(uses[row].Left)),
            isJudged ? new("Further units that fit", row => Room(uses[row])) : null);
        string text = (target, reached) is ({ } goal, { } chance)
            ? $"The target sets the cost: {Words.Exactly(goal)} was asked for, "
                + $"and {Words.Reliability(chance)} is reached."
                + (uses.Count > 0 ? $" {Fullest(uses)}" : "")
            : rows.Asked.Has("DowntimeCost") && steps?.Any(step => Fits(step, uses)) == true
                ? "No limit stops every further unit. Those that would fit cost more than the downtime they save."
            : Verdict(uses, steps);
        return new("Which limit binds", text, uses.Count > 0 ? grid : null)
        {
            Note = !isJudged ? null
                : "A further unit is one more of a part that was chosen. A limit with room left may still have ruled "
                    + "out other parts: to be sure, solve again without it.",
        };
    }

    private static bool Fits(Func<LimitUse, double> step, List<LimitUse> uses) =>
        uses.TrueForAll(use => use.HasRoomFor(step(use)));

    private static string Verdict(List<LimitUse> uses, IReadOnlyList<Func<LimitUse, double>>? steps)
    {
        if (steps is null || steps.Count == 0)
        {
            return Words.Sentences(Fullest(uses), steps is null ? null : "No further unit is both allowed and of use.");
        }

        string[] binding = [.. uses.Where(use => !steps.Any(step => use.HasRoomFor(step(use)))).Select(use => use.Spoken)];
        return binding.Length > 0
            ? $"{Words.Capital(Words.Series(binding))} bind{(binding.Length == 1 ? "s" : "")}: "
                + "what is left has no room for any further unit that would help."
            : !steps.Any(step => Fits(step, uses))
                ? "The limits bind together: each further unit that would help breaks at least one of them."
                : $"Some further units would fit within every limit. {Fullest(uses)}";
    }

    private static string Fullest(List<LimitUse> uses)
    {
        static double Share(LimitUse use) => use.Allowed > 0 ? use.Used / use.Allowed : 1;
        var fullest = uses.OrderByDescending(Share).First();
        return $"The answer uses {Words.Percent(Share(fullest))} of {fullest.Spoken}"
            + (uses.Count > 1 ? ", and no more of any other limit." : ".");
    }
}

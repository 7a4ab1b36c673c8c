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
        string? target = Target(rows);
        if (uses.Count == 0 && target is null)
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
            isJudged && uses.Count > 1 ? new("Further units that fit", row => Room(uses[row])) : null);
        string text = target is not null ? Words.Sentences(target, uses.Count > 0 ? Fullest(uses) : null)
            : rows.Asked.Has("DowntimeCost") && steps?.Any(step => Fits(step, uses)) == true
                ? "No limit stops every further unit. Those that would fit cost more than the downtime they save."
            : Verdict(uses, steps);
        return new("Which limit binds", text, uses.Count > 0 ? grid : null)
        {
            Note = !isJudged || uses.Count == 1 ? null
                : "A further unit is one more of a part that was chosen. A limit with room left may still have shaped "
                    + "the answer: to see what it costs, solve again without it.",
        };
    }

    private static string? Target(ResultTable rows)
    {
        var (asked, reached) = (rows.Asked.Target, rows.Chance("System")) is ({ } goal, { } chance)
            ? (Words.Exactly(goal), Words.Reliability(chance))
            : (Words.Amount(rows.Asked.Number("TargetBackorders")), Words.Number(rows.First("TotalBackorders")));
        string role = rows.Asked.Has("DowntimeCost") ? "is met" : "sets the cost";
        return asked.Length == 0 ? null : $"The target {role}: {asked} was asked for, and {reached} is reached.";
    }

    private static bool Fits(Func<LimitUse, double> step, List<LimitUse> uses) =>
        uses.TrueForAll(use => use.HasRoomFor(step(use)));

    private static string Verdict(List<LimitUse> uses, IReadOnlyList<Func<LimitUse, double>>? steps)
    {
        if (steps is null || steps.Count == 0)
        {
            return Words.Sentences(
                Fullest(uses),
                steps is null ? null : "No further unit is both of use and within its row's own maximum.");
        }

        var byRoom = uses.Where(use => !steps.All(step => use.HasRoomFor(step(use))))
            .ToLookup(use => steps.Any(step => use.HasRoomFor(step(use))), use => use.Spoken);
        string[] binding = [.. byRoom[false]], partly = [.. byRoom[true]];
        return binding.Length > 0
            ? $"{Words.Capital(Words.Series(binding))} bind{(binding.Length == 1 ? "s" : "")}: "
                + "what is left has no room for any further unit that would help."
                + (partly.Length == 0 ? "" : $" Some of those units would also break {Words.Series(partly)}.")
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

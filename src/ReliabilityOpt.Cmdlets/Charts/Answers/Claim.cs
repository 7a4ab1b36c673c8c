namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>What a result's Status proves, in words. No other code may call an answer the best.</summary>
/// <param name="Short">For the head of a chart or report.</param>
internal sealed record Claim(string Short, string Long, bool IsProved = false)
{
    /// <summary>Whether a reader should be warned. A result that sought no optimum has nothing to warn of.</summary>
    public bool IsInDoubt => !IsProved && Short.Length > 0;

    /// <summary>The claim of a result that was calculated, and not searched for.</summary>
    public static Claim Calculated(string statement) => new("", statement);

    /// <param name="thing">What the user gave, such as "design".</param>
    public static Claim Measured(string thing) => Calculated(
        $"The figures are calculated for the {thing} as it was given, and no other was looked at. "
        + "They are as good as the data in its table, and rest on the assumptions below.");

    public static Claim Unconfirmed(string why) =>
        new("Not proved: the rows differ from the solver's", $"{why} Nothing is proved about them.");

    /// <summary>The claim of one solve.</summary>
    /// <param name="rival">What a proof rules out, such as "other split of this flow fails less often".</param>
    /// <param name="bound">Words a bound, such as "No split can fail less than 3e-5 per hour."</param>
    public static Claim Of(ResultTable rows, string rival, Func<double, string> bound)
    {
        const string Unproved = "Feasible, not proved best";
        return (StatusOf(rows, 0), rows.First("Gap")) switch
        {
            ("OPTIMAL", var gap) => Proved($"no {rival}", gap),
            ("FEASIBLE", { } gap) when rows.First("Bound") is { } best => new(
                Unproved,
                $"The answer meets every limit, but a better one may exist. {bound(best)} "
                + $"That leaves a gap of {Words.Percent(gap)}."),
            ("FEASIBLE", _) => new(
                Unproved,
                "The figures hold for this answer, but nothing is proved about how good it is. "
                + "A better one may exist."),
            ("STATIONARY", _) => new(
                "Stationary: a local result only",
                "No small change that keeps the constraints was found to help. "
                + "A better point may exist elsewhere, so try other starts."),
            _ => new("No proof stated", "The rows have no Status, so nothing is known about how good the answer is."),
        };
    }

    /// <summary>The claim of rows that each have a Status of their own.</summary>
    /// <param name="noun">What a row is, such as "design".</param>
    /// <param name="each">The rows that count; by default all.</param>
    public static Claim OfEach(ResultTable rows, string noun, string rival, IReadOnlyList<int>? each = null)
    {
        each ??= [.. rows.Rows];
        int unproved = each.Count(row => StatusOf(rows, row) != "OPTIMAL");
        double? gap = each.Max(row => rows.Numbers("Gap")[row]);
        bool allAreBounded = each.All(row => StatusOf(rows, row) == "OPTIMAL" || rows.Numbers("Gap")[row] is not null);
        return unproved == 0 ? Proved($"for each {noun}, no {rival}", gap) : new(
            $"Not proved best for {Words.Number(unproved)} of {Words.Count(each.Count, noun)}",
            $"For {Words.Number(unproved)} of the {Words.Count(each.Count, noun)}, a better answer may exist."
            + (allAreBounded ? $" The largest gap is {Words.Percent(gap!.Value)}." : ""));
    }

    private static string? StatusOf(ResultTable rows, int row) => rows.Texts("Status")[row]?.ToUpperInvariant();

    private static Claim Proved(string statement, double? gap)
    {
        // Rounded up, since it is a promise.
        string? margin = gap > Proof.ExactTolerance ? $"{Words.Number(105 * gap, 2)}%" : null;
        return new(
            margin is null ? "Optimal, proved" : $"Optimal, proved to within {margin}",
            $"It is proved that {statement}{(margin is null ? "" : $" by more than {margin}")}. "
            + "The proof holds for the figures and limits that were given, and the assumptions below.",
            IsProved: true);
    }
}

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>What the models of a block table take for granted, told from the columns that a result has.</summary>
internal static class BlockAssumptions
{
    public const string Independence =
        "Units fail independently, and a failure puts no extra load on the others. A cause that strikes several at "
        + "once, such as a fire or a loss of supply, counts only if the table states it.";

    /// <summary>A summary or a frontier has no blocks, and gets the assumptions that hold for any.</summary>
    public static IEnumerable<string?> Of(ResultTable rows)
    {
        bool isRepaired = rows.Measure == Measure.Availability;
        bool Any(params string[] columns) => columns.Any(rows.HasValues);
        bool Is(string structure) => rows.Texts("Structure").Contains(structure, StringComparer.OrdinalIgnoreCase);
        HashSet<string?> groups = [.. rows.Texts("Parent")];
        bool IsTrain(int row) => rows.Numbers("Units")[row] > 1 && groups.Contains(rows.Names[row]);
        return
        [
            isRepaired
                ? "The figures are averages over many years. Any one year may have much more downtime, or none."
                : "Every unit is new at the start of the mission, and nothing is repaired or replaced during it.",
            !isRepaired ? null
                : "Units fail at a constant rate, even while the system is down, and repair makes them as good as new. "
                    + "Planned maintenance is not counted, nor is any wait that the repair time leaves out.",
            !isRepaired || !rows.Has("Units") ? null
                : Any("Crews")
                    ? "Each block has its own repair crews. Where Crews is blank, no repair waits for another."
                : "Every failure is noticed at once, and no repair waits for another.",
            isRepaired ? null
                : Any("WeibullShape") ? "Parts with a Weibull life age as it says. Other rates stay constant."
                : Any("MissionTime") ? "Failure rates are constant: nothing wears out during the mission."
                : null,
            Any("CommonCause")
                ? "Blocks fail independently. The common causes that are stated act within one block; a fire, a flood "
                    + "or a loss of supply that strikes several is not counted unless it is a block itself."
                : Independence,
            !Is("Standby") ? null : Words.Sentences(
                Any("Dormancy", "DormantFailureRate")
                    ? "A standby unit can fail while it waits only where a dormant rate is stated."
                    : "A standby unit does not fail while it waits.",
                Any("SwitchReliability")
                    ? "Switching to it takes no time, and works with the stated chance, or always if none is stated."
                    : "Switching to it takes no time and always works."),
            rows.Rows.Any(IsTrain) ? "All the copies of a train run at the same time, and are built alike." : null,
            !Any("Terminals") ? null
                : "A network works while its terminals are joined. Any path will do, so capacity is not counted, and a "
                    + "node never fails unless it has a row.",
            rows.Texts("Parent").Any(parent => parent?.Contains(';') == true)
                ? "A block that serves several groups is bought once, and fails for all of them together."
                : null,
            Any("CostAlpha") ? "A part on a cost curve can be bought at any reliability along that curve." : null,
            rows.IsUpgrade
                ? "Units that are owned cost nothing and are as good as new. A unit that is replaced earns nothing."
                : null,
            Any("LifeCycleCost")
                ? "Life-cycle cost is the cost of the parts plus that of the downtime. Every hour of downtime "
                    + "costs the same, and money is not discounted."
                : null,
            !Any("TotalCost") ? null
                : "Every unit of a part costs the same. There is no discount, and nothing is added for upkeep.",
            Uncertainty.Assumption(rows),
        ];
    }
}

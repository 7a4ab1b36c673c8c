using ReliabilityOpt.Cmdlets.Input;

namespace ReliabilityOpt.Cmdlets.Output;

/// <summary>The rows of a design's minimal cut sets.</summary>
internal static class CutSetRows
{
    public static Result From(
        CutSet[] listed, MinimalCutSets sets, Evaluation evaluation, BlockTable blocks, int? maxOrder)
    {
        var (works, fails) = evaluation.Reliability;
        var (measure, opposite) =
            blocks.Options.Availability ? ("Availability", "Unavailability") : ("Reliability", "Unreliability");
        var result = new Result("CutSet", listed.Length)
            .Item("Order", row => listed[row].Members.Length)
            .Item("Blocks", row => TextOf(listed[row], blocks))
            .Item(opposite, row => listed[row].Fails)
            .Item("Share", row => fails > 0 ? Math.Min(1, listed[row].Fails / fails) : (double?)null)
            .System("CutSets", sets.Count);
        if (maxOrder is not null)
        {
            result.System("CutSetsToMaxOrder", sets.SelectedCount);
        }

        return result.System($"System{measure}", works).System($"System{opposite}", fails);
    }

    /// <summary>Tells of a list that is cut short unasked, empty, or of a system that is down.</summary>
    public static void Warn(Table table, MinimalCutSets sets, CutSet[] listed, bool isCountAsked)
    {
        if (sets.SelectedCount > listed.Length && !isCountAsked)
        {
            const string Fix = "Give -First for another number, or -MaxOrder for the small ones.";
            string count = Display.Significant(sets.SelectedCount, 15);
            table.Warn($"These are the likeliest {listed.Length} of {count} minimal cut sets. {Fix}");
        }
        else if (sets.Count == 0)
        {
            table.Warn($"There is no cut set: wires that never fail are enough for the system to work.");
        }
        else if (listed is [{ Members: [] }])
        {
            table.Warn($"The system is down before anything fails, since a block that it needs has too few units.");
        }
    }

    /// <summary>The members in the table's order, such as 'Pump (Train 1); Valve (Train 2)'.</summary>
    private static string TextOf(CutSet set, BlockTable blocks)
    {
        static string Within(CutSetMember member) => member.Copies.Length == 0 ? ""
            : $" ({string.Join("/", member.Copies.Select(each => $"{each.Group} {each.Copy}"))})";

        var members = set.Members.Select(member => (member.Leaf, Within: Within(member)))
            .OrderBy(member => blocks.FirstRows[member.Leaf.Index])
            .ThenBy(member => member.Within.Length).ThenBy(member => member.Within, StringComparer.Ordinal);
        return SpreadsheetText.Escape(
            string.Join("; ", members.Select(member => blocks.System.LabelOf(member.Leaf) + member.Within)))!;
    }
}

using ReliabilityOpt.Cmdlets.Input;

namespace ReliabilityOpt.Cmdlets.Output;

/// <summary>The columns that -Uncertainty adds to designs and frontiers.</summary>
internal static class UncertaintyColumns
{
    /// <summary>The blocks of all a frontier's designs together, up to which each design is sampled.</summary>
    private const int MostBlocksSampled = 20_000;

    /// <param name="blockOf">The block of each row of the result.</param>
    public static Result Doubts(this Result result, Evaluation evaluation, BlockTable blocks, Func<int, Block> blockOf)
    {
        if (!blocks.Options.Uncertainty)
        {
            return result;
        }

        WarnOfCaps(evaluation.Design, blocks);
        double?[] shares = UncertaintyAnalysis.Shares(evaluation);
        string? most = shares.Max() is { } largest
            ? SpreadsheetText.Escape(blocks.System.LabelOf(blocks.System.Blocks[Array.IndexOf(shares, largest)]))
            : null;
        return result.Item("UncertaintyShare", row => shares[blockOf(row).Index])
            .Percentiles(evaluation.Design, blocks)
            .System("MostUncertain", most);
    }

    /// <param name="design">Null without -Uncertainty.</param>
    public static Result Percentiles(this Result result, SystemDesign? design, BlockTable blocks)
    {
        if (design is null)
        {
            return result;
        }

        var (lower, upper) = AnalysisFor(blocks).PercentilesOf(design);
        string measure = MeasureColumns.FailsIn(blocks.Options);
        return result.System("Lower" + measure, lower).System("Upper" + measure, upper);
    }

    public static Result Percentiles(this Result result, IReadOnlyList<FrontierPoint> points, BlockTable blocks)
    {
        if (!blocks.Options.Uncertainty)
        {
            return result;
        }

        WarnOfCaps(points[points.Count - 1].Fitted!, blocks);
        int most = Math.Max(1, MostBlocksSampled / blocks.System.Blocks.Count);
        if (points.Count > most)
        {
            string fix = FormattableString.Invariant($"Add -Points {most}, or measure the design that you choose.");
            blocks.Table.Warn($"The frontier has too many designs to give each its 5% and 95% points. {fix}");
        }

        var analysis = AnalysisFor(blocks);
        Percentiles?[] found = [.. points.Select(point => points.Count > most ? null : Of(point.Fitted!))];
        string measure = MeasureColumns.FailsIn(blocks.Options);
        return result.Item("Lower" + measure, row => found[row]?.Lower)
            .Item("Upper" + measure, row => found[row]?.Upper);

        Percentiles? Of(SystemDesign design) => analysis.PercentilesOf(design, points.Count);
    }

    /// <summary>The leaves that have as many units as are tried, so that more might do better.</summary>
    public static string[] Capped(SystemDesign design, BlockTable blocks)
    {
        bool IsCapped(Block leaf) => design[leaf] is [{ Part: { Model: UncertainRate model } part, Units: var units }]
            && units == part.MaxUnits && units == model.MostUnitsTried && !blocks.RowOf(part).Has(Columns.MaxUnits);

        return blocks.Options is { Uncertainty: true, IsDesign: false, MaxUnits: null }
            ? [.. design.System.Leaves.Where(IsCapped).Select(design.System.LabelOf)]
            : [];
    }

    private static void WarnOfCaps(SystemDesign design, BlockTable blocks)
    {
        if (Capped(design, blocks) is [_, ..] names)
        {
            const string Fix = "For a proof, give MaxUnits.";
            blocks.Table.Warn($"The units of {Prose.Names(names)} are as many as -Uncertainty tries unasked. {Fix}");
        }
    }

    private static UncertaintyAnalysis AnalysisFor(BlockTable blocks) => new(blocks.Table.Context.Cancellation);
}

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>Measures a design with other units in some of its leaves.</summary>
internal static class Changed
{
    /// <param name="fittingsOf">Null for a leaf that stays as it is.</param>
    /// <param name="countOf">The copies of each train; by default as they are.</param>
    public static Evaluation Of(
        SystemDesign design, Func<Block, IEnumerable<Fitting>?> fittingsOf, Func<Block, int>? countOf = null) =>
        new(SystemDesign.Of(design.System, leaf => fittingsOf(leaf) ?? design[leaf], countOf ?? design.CountOf));
}

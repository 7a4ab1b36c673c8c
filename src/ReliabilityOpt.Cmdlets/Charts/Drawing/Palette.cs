using OxyPlot;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>The colours of every picture.</summary>
internal static class Palette
{
    public static readonly OxyColor Ink = OxyColor.Parse("#1f2933");
    public static readonly OxyColor Muted = OxyColor.Parse("#566270");
    public static readonly OxyColor Faint = OxyColor.Parse("#b4bdc7");
    public static readonly OxyColor Grid = OxyColor.Parse("#e6eaee");
    public static readonly OxyColor Paper = OxyColors.White;
    public static readonly OxyColor Main = OxyColor.Parse("#0b6aa8");
    public static readonly OxyColor MainBar = OxyColor.Parse("#7db6de");
    public static readonly OxyColor MainTint = OxyColor.Parse("#e7f1f9");
    public static readonly OxyColor Alert = OxyColor.Parse("#c2410c");
    public static readonly OxyColor AlertBar = OxyColor.Parse("#f09a62");
    public static readonly OxyColor AlertTint = OxyColor.Parse("#fdeee4");
    public static readonly OxyColor None = OxyColors.Undefined;

    /// <summary>For items that a legend tells apart; any further ones are <see cref="Faint"/>.</summary>
    public static readonly OxyColor[] Items =
        [Main, .. new[] { "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#6f4e9c", "#8c6d31" }.Select(OxyColor.Parse)];
}

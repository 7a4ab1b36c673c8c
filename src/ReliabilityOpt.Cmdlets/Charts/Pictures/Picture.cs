namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>The values of -Kind.</summary>
internal enum PictureKind
{
    Bars,
    Marginal,
    Profile,
    Schedule,
    Frontier,
    Diagram,
    Scenarios,
    Map,
    Curve,
    Stock,
    Uncertainty,
    Upgrade,
}

/// <summary>A picture that suits some result. Nothing is computed until it is drawn.</summary>
internal sealed record Picture(PictureKind Kind, string Title, Action<Canvas> Draw)
{
    /// <summary>Whether it is drawn when no -Kind is given.</summary>
    public bool IsDefault { get; init; } = true;

    /// <summary>Whether it shows how the answer was reached, which a report folds away.</summary>
    public bool IsOfMethod { get; init; }
}

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>A measured part of a block diagram, which is drawn once its place is known.</summary>
/// <param name="Axis">How far below its top the wire enters and leaves.</param>
/// <param name="Draw">Takes the top left corner.</param>
internal sealed record Shape(double Width, double Height, double Axis, Action<double, double> Draw)
{
    /// <summary>Where the wire leaves a wrapped series that does not return to its axis.</summary>
    public double Exit { get; init; } = Axis;

    /// <summary>Whether its cards are too small to show their units.</summary>
    public bool IsCompact { get; init; }
}

namespace ReliabilityOpt.Core;

/// <summary>The sizes beyond which a problem is refused with <see cref="ErrorKind.LimitExceeded"/>.</summary>
internal static class Limits
{
    /// <summary>Rows read, and also rows or points emitted.</summary>
    public const int Rows = 2_000_000;

    public const long FileBytes = 256L << 20;

    public const int Levels = 500;

    public const int UnitsPerBlock = 10_000;

    /// <summary>Limits beside the budget.</summary>
    public const int Resources = 8;
}

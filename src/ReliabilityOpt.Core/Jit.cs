using System.Runtime.CompilerServices;

namespace ReliabilityOpt.Core;

internal static class Jit
{
    /// <summary>For an inner loop that would otherwise run unoptimised for most of a command's first second.</summary>
#if NET
    public const MethodImplOptions AtOnce = MethodImplOptions.AggressiveOptimization;
#else
    public const MethodImplOptions AtOnce = default;
#endif
}

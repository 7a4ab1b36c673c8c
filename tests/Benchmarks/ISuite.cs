namespace ReliabilityOpt.Benchmarks;

/// <summary>A group of timings that prints Markdown tables, and throws if a solver and its peer disagree.</summary>
internal interface ISuite
{
    /// <summary>What <c>build.ps1 Bench -Suite</c> calls it.</summary>
    string Name { get; }

    void Run(string[] arguments);
}

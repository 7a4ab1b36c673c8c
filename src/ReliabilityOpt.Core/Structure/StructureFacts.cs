using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Structure;

/// <summary>The decision diagram of a module would pass the memory cap.</summary>
internal sealed record DiagramTooLarge(string Module, long MemoryCapMegabytes) : Fact
{
    /// <exception cref="ProblemException">So many nodes are too many.</exception>
    public static void Check(double nodes, string module, SolveContext context)
    {
        if (nodes * DecisionDiagram.BytesPerNode > context.MemoryCapBytes)
        {
            var fact = new DiagramTooLarge(module, context.MemoryCapBytes >> 20);
            throw new ProblemException(ErrorKind.LimitExceeded, fact);
        }
    }
}

/// <summary>A group that stands for several copies holds a block that also serves something outside it.</summary>
internal sealed record SharedAcrossCopies(Block Group, Block Shared) : Fact;

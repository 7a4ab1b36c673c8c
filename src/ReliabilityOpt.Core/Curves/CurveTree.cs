using System.Runtime.ExceptionServices;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Curves;

/// <summary>Runs a search's three passes over a tree of <see cref="CurveNode"/>: bound, allocate and narrow.</summary>
/// <remarks>
/// Nodes of one height are independent, and run in parallel. Each reads only finished neighbours, and memory is counted
/// between levels, so timing can't change a result. Nothing recurses on the depth of the tree.
/// </remarks>
internal sealed class CurveTree
{
    /// <summary>Below this many pieces in a level, waking another thread costs more than it saves.</summary>
    private const int PiecesWorthThreads = 400;

    private const int BytesPerPiece = 32;

    private readonly CurveNode[][] levels;
    private readonly SolveContext context;

    public CurveTree(CurveNode root, SolveContext context)
    {
        (Root, this.context) = (root, context);
        var nodes = new List<CurveNode> { root };
        for (int i = 0; i < nodes.Count; i++)
        {
            nodes.AddRange(nodes[i].Children);
        }

        Nodes = nodes;
        levels = [.. nodes.GroupBy(node => node.Height).OrderBy(level => level.Key).Select(level => level.ToArray())];
    }

    public CurveNode Root { get; }

    /// <summary>Parents before their children.</summary>
    public IReadOnlyList<CurveNode> Nodes { get; }

    /// <summary>The pieces of all the curves now held.</summary>
    public long Pieces { get; private set; }

    /// <summary>Shown while a pass is running.</summary>
    public FormattableString Status { get; set; } = $"Bounding";

    /// <summary>Renews every <see cref="CurveNode.Lower"/>, from the leaves up, and returns the root's.</summary>
    /// <exception cref="SearchStoppedException">A limit is reached, which leaves the curves of no use.</exception>
    public Curve Bound()
    {
        foreach (var level in levels)
        {
            Pieces -= level.Sum(node => (long)node.Lower.Pieces.Length);
            Run(level, node => node.Lower = node.Bound(context));
            Pieces += level.Sum(node => (long)node.Lower.Pieces.Length);
        }

        return Root.Lower;
    }

    /// <summary>Sets every <see cref="CurveNode.Amount"/> to the best split of this total on the curves.</summary>
    public void Allocate(double total)
    {
        Root.Amount = total;
        foreach (var node in Nodes)
        {
            node.Share();
        }
    }

    /// <summary>Renews every <see cref="CurveNode.Ceiling"/>, from the root's down.</summary>
    /// <exception cref="SearchStoppedException">A limit is reached.</exception>
    public void Narrow(Curve rootCeiling)
    {
        Root.Ceiling = rootCeiling;
        for (int height = levels.Length - 1; height > 0; height--)
        {
            Pieces -= CeilingPieces(levels[height]);
            Run(levels[height], node =>
            {
                for (int child = 0; child < node.Children.Length; child++)
                {
                    node.Children[child].Ceiling = node.CeilingOf(child, context);
                }
            });
            Pieces += CeilingPieces(levels[height]);
        }
    }

    private static long CeilingPieces(CurveNode[] parents) =>
        parents.Sum(parent => parent.Children.Sum(child => (long)(child.Ceiling?.Pieces.Length ?? 0)));

    private void Run(CurveNode[] level, Action<CurveNode> step)
    {
        long size = level.Sum(node => 8L + node.Children.Sum(child => child.Lower.Pieces.Length));
        if (level.Length == 1 || size < PiecesWorthThreads)
        {
            Array.ForEach(level, Checked);
            return;
        }

        try
        {
            Parallel.ForEach(level, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, Checked);
        }
        catch (AggregateException failure)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            ExceptionDispatchInfo.Capture(failure.InnerExceptions[0]).Throw();
        }

        void Checked(CurveNode node)
        {
            // Half of the cap is for the curves held, and half for garbage and the merges under way.
            context.Checkpoint(2 * BytesPerPiece * Pieces);
            context.Progress(Status);
            step(node);
        }
    }
}

using System.Runtime.CompilerServices;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Structure;

/// <summary>The unique table and computed table of a diagram that is being built (Brace, Rudell and Bryant).</summary>
/// <remarks>Nodes 0 and 1 are the terminals. Each node comes after those below it, and none is ever freed.</remarks>
/// <param name="order">By level, the variable that is tested there.</param>
/// <param name="module">The name to give if the diagram is too large.</param>
internal abstract class NodeTable(int[] order, string module, SolveContext context)
{
    protected const int Fails = DecisionDiagram.Fails, Works = DecisionDiagram.Works;

    private const int FirstSize = 64, BucketSpread = 1 << 12, StepsBetweenChecks = 1 << 14;

    /// <summary>
    /// The computed table forgets, so steps take no memory. So many count as a node, to bound the time.
    /// </summary>
    private const int StepsPerNode = 8;

    private Entry[] entries = Terminals(order.Length);
    private int[] buckets = new int[FirstSize];
    private Computed[] computed = new Computed[FirstSize];
    private long nextCheck;

    public int[] Order => order;

    public int Count { get; private set; } = 2;

    /// <summary>How many results were not in the computed table.</summary>
    public long Steps { get; private set; }

    /// <summary>
    /// Past so many steps an operation throws <see cref="SearchStoppedException"/>, and may be retried.
    /// </summary>
    public long StepLimit { get; set => (field, nextCheck) = (value, 0); } = long.MaxValue;

    public DiagramNode this[int node] => entries[node].Node;

    /// <summary>
    /// Runs operations that recurse once for each level, on a stack of their own if they might need it.
    /// </summary>
    public static T WithStackFor<T>(int levels, Func<T> work)
    {
        const int FewLevels = 1500, BytesPerLevel = 600;
        if (levels <= FewLevels)
        {
            return work();
        }

        var task = new Task<T>(work);
        int bytes = (1 << 20) + (int)Math.Min(1 << 30, (long)levels * BytesPerLevel);
        var thread = new Thread(task.RunSynchronously, bytes);
        thread.Start();
        thread.Join();
        return task.GetAwaiter().GetResult();
    }

    /// <summary>One function, with only the nodes that it reaches.</summary>
    [MethodImpl(Jit.AtOnce)]
    public DecisionDiagram Extract(int function)
    {
        var (places, count) = (new int[Math.Max(function, Works) + 1], 2);
        places[function] = 1;
        for (int node = function; node > Works; node--)
        {
            if (places[node] > 0)
            {
                (places[this[node].IfWorks], places[this[node].IfFails]) = (1, 1);
                count++;
            }
        }

        var kept = new DiagramNode[count];
        (kept[Fails], kept[Works], places[Fails], places[Works], count) = (this[Fails], this[Works], Fails, Works, 2);
        for (int node = 2; node <= function; node++)
        {
            if (places[node] > 0)
            {
                kept[count] = new(this[node].Level, places[this[node].IfWorks], places[this[node].IfFails]);
                places[node] = count++;
            }
        }

        return new(kept, places[function], order);
    }

    /// <summary>The one node with these fields. The rule that leaves nodes out is the caller's.</summary>
    [MethodImpl(Jit.AtOnce)]
    protected int Unique(int level, int ifWorks, int ifFails)
    {
        int hash = BucketOf(level, ifWorks, ifFails);
        for (int node = buckets[hash & (buckets.Length - 1)]; node != 0; node = entries[node].Next)
        {
            ref readonly var known = ref entries[node].Node;
            if (known.IfWorks == ifWorks && known.IfFails == ifFails && known.Level == level)
            {
                return node;
            }
        }

        if (Count == entries.Length)
        {
            Grow();
        }

        ref int first = ref buckets[hash & (buckets.Length - 1)];
        entries[Count] = new() { Node = new(level, ifWorks, ifFails), Next = first };
        return first = Count++;
    }

    /// <summary>
    /// The result for these operands, of which the first is no terminal; or −1, and a step is counted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected int Recall(int first, int second, int third)
    {
        ref readonly var known = ref computed[Hash(first, second, third) & (computed.Length - 1)];
        if (known.First == first && known.Second == second && known.Third == third)
        {
            return known.Result;
        }

        if (++Steps > nextCheck)
        {
            Check();
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected int Remember(int first, int second, int third, int result)
    {
        computed[Hash(first, second, third) & (computed.Length - 1)] = new(first, second, third, result);
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Hash(int first, int second, int third) => (int)((((ulong)first * 0x9E3779B97F4A7C15)
        + ((ulong)second * 0xC2B2AE3D27D4EB4F) + ((ulong)third * 0xD6E8FEB86659FD93)) >> 33);

    /// <summary>
    /// Near the number of the later child, which is most often new, so the bucket is in the CPU's cache.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BucketOf(int level, int ifWorks, int ifFails) =>
        Math.Max(ifWorks, ifFails) + (Hash(level, ifWorks, ifFails) & (BucketSpread - 1));

    private static Entry[] Terminals(int levels)
    {
        var entries = new Entry[FirstSize];
        (entries[0].Node, entries[1].Node) = (new(levels, 0, 0), new(levels, 1, 1));
        return entries;
    }

    private void Check()
    {
        context.Cancellation.ThrowIfCancellationRequested();
        context.Progress($"Building the decision diagram of '{module}': {Count:N0} nodes");
        DiagramTooLarge.Check(Steps / StepsPerNode, module, context);
        nextCheck = Steps > StepLimit
            ? throw new SearchStoppedException(StopReason.Work)
            : Math.Min(Steps + StepsBetweenChecks, StepLimit);

        // Many steps for few nodes may mean that results are forgotten and worked out again.
        long mostNodes = context.MemoryCapBytes / DecisionDiagram.BytesPerNode;
        if (Steps > 4L * computed.Length && 2L * computed.Length < mostNodes)
        {
            GrowComputed();
        }
    }

    [MethodImpl(Jit.AtOnce)]
    private void Grow()
    {
        DiagramTooLarge.Check(Count + 1, module, context);
        Array.Resize(ref entries, 2 * Count);
        buckets = new int[entries.Length];
        for (int node = 2; node < Count; node++)
        {
            var (level, ifWorks, ifFails) = entries[node].Node;
            ref int first = ref buckets[BucketOf(level, ifWorks, ifFails) & (buckets.Length - 1)];
            (entries[node].Next, first) = (first, node);
        }

        if (computed.Length < Count / 2)
        {
            GrowComputed();
        }
    }

    [MethodImpl(Jit.AtOnce)]
    private void GrowComputed()
    {
        var earlier = computed;
        computed = new Computed[2 * earlier.Length];
        foreach (var (first, second, third, result) in earlier)
        {
            Remember(first, second, third, result);
        }
    }

    private readonly record struct Computed(int First, int Second, int Third, int Result);

    private struct Entry
    {
        public DiagramNode Node;

        /// <summary>The next node in the same bucket, or 0.</summary>
        public int Next;
    }
}

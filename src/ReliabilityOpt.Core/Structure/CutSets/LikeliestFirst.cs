using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Structure;

/// <summary>Lists the likeliest sets of a family without visiting the others, by Lawler's k-best method.</summary>
/// <remarks>
/// Each family knows its likeliest set, so a partly chosen set is finished without search. At each choice on the way
/// the other branch is queued, at the cost of the best set that it leads to.
/// </remarks>
internal sealed class LikeliestFirst
{
    private readonly SortedSet<Branch> queue = new(Comparer<Branch>.Create((one, other) =>
        one.Cost != other.Cost ? one.Cost.CompareTo(other.Cost) : one.Serial.CompareTo(other.Serial)));

    private long serial;
    private int wanted;

    private LikeliestFirst(int wanted) => this.wanted = wanted;

    /// <returns>For each set its leaves, each with the shifts that tell which of its copies it is.</returns>
    public static IEnumerable<Chain<Placed>?> Of(CutSetFamily sets, int wanted, SolveContext context)
    {
        var search = new LikeliestFirst(wanted);
        search.Offer(sets.Cost, chosen: null, new(sets, null), open: null);
        while (search.wanted-- > 0 && search.queue.Min is { } next)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            search.queue.Remove(next);
            yield return search.Finish(next);
        }
    }

    private Chain<Placed>? Finish(Branch branch)
    {
        var (chosen, open) = (branch.Chosen, branch.Open);
        while (open is not null)
        {
            (var next, open) = (open.First, open.Rest);
            if (next.Sets.Parts is not var (factor, then, otherwise))
            {
                chosen = next.Sets.Leaf is null ? chosen : new(next, chosen);
                continue;
            }

            var shifts = next.Sets.Shift is { } shift ? new(shift, next.Shifts) : next.Shifts;
            double saving = otherwise.Cost - (factor.Cost + then.Cost);
            var rest = new Chain<Placed>(new(then, shifts), open);
            if (saving >= 0)
            {
                Offer(branch.Cost + saving, chosen, new(otherwise, shifts), open);
                open = new(new(factor, shifts), rest);
            }
            else
            {
                Offer(branch.Cost - saving, chosen, new(factor, shifts), rest);
                open = new(new(otherwise, shifts), open);
            }
        }

        return chosen;
    }

    /// <summary>Each branch gives at least one set, so the queue need hold no more than are still wanted.</summary>
    private void Offer(double cost, Chain<Placed>? chosen, Placed next, Chain<Placed>? open)
    {
        if (next.Sets.Count > 0 && wanted > 0 && (queue.Count < wanted || cost < queue.Max!.Cost))
        {
            queue.Add(new(cost, serial++, chosen, new(next, open)));
            if (queue.Count > wanted)
            {
                queue.Remove(queue.Max!);
            }
        }
    }

    /// <summary>A family, within certain copies of the groups above it.</summary>
    public readonly record struct Placed(CutSetFamily Sets, Chain<(Block Group, long Copies)>? Shifts);

    /// <summary>A list that shares its rest with others.</summary>
    public sealed class Chain<T>(T first, Chain<T>? rest)
    {
        public T First => first;

        public Chain<T>? Rest => rest;

        public static IEnumerable<T> Items(Chain<T>? chain)
        {
            for (; chain is not null; chain = chain.Rest)
            {
                yield return chain.First;
            }
        }
    }

    /// <param name="Open">The families from each of which a set is still to be chosen.</param>
    private sealed record Branch(double Cost, long Serial, Chain<Placed>? Chosen, Chain<Placed>? Open);
}

namespace ReliabilityOpt.Core.Redundancy.Choices;

/// <summary>A stage must use more than an amount of a resource, or else no more.</summary>
internal readonly record struct Fence(int Resource, double Amount, bool IsAbove);

/// <summary>The catalogs of parts of a problem.</summary>
internal sealed partial class Catalog
{
    /// <summary>By kind, for its mixes to keep; null until there are any.</summary>
    private readonly Fence[]?[]? fences;

    private Catalog(Catalog whole, int sign, long units)
    {
        (Kinds, Resources, Offering, firstLadder) = (whole.Kinds, whole.Resources + 1, whole.Offering, whole.firstLadder);
        ladders = [.. whole.ladders];
        Capacity = [.. whole.Capacity, Ticks.Of(sign * units)];
        exact = new Ticks[ladders.Length * Resources];
        for (int row = 0; row < ladders.Length; row++)
        {
            Array.Copy(whole.exact, row * whole.Resources, exact, row * Resources, whole.Resources);
            exact[(row * Resources) + whole.Resources] = Ticks.Of(sign);
        }

        rounded = Array.ConvertAll(exact, amount => amount.ToDouble());
    }

    private Catalog(Catalog whole, int kind, int copies, Fence fence)
    {
        bool divides = copies < whole.Kinds.Copies(kind);
        (Kinds, Resources, Offering, Capacity) = (divides ? whole.Kinds.Divided(kind, copies) : whole.Kinds, whole.Resources, whole.Offering, whole.Capacity);

        // The stages that stay free get a second copy of the kind's rows.
        var (first, end) = (whole.firstLadder[kind], whole.firstLadder[kind + 1]);
        int again = divides ? first : end;
        int nextKind = divides ? kind : kind + 1;
        firstLadder = [.. whole.firstLadder.Take(kind + 1), .. whole.firstLadder.Skip(nextKind).Select(row => row + end - again)];
        ladders = Joined(whole.ladders, end, again, whole.ladders.Length);
        exact = Joined(whole.exact, end * Resources, again * Resources, whole.ladders.Length * Resources);
        rounded = Joined(whole.rounded, end * Resources, again * Resources, whole.ladders.Length * Resources);
        fences = Joined(whole.fences ?? new Fence[whole.Kinds.Count][], kind + 1, nextKind, whole.Kinds.Count);
        fences[kind] = [.. FencesOf(kind), fence];
        HasEmptyStage = true;
        for (int row = first; row < end; row++)
        {
            int within = (int)Math.Min(fence.Amount / UnitUsage(row, fence.Resource), MostUnits);
            ladders[row] = fence.IsAbove ? ladders[row].Between(within + 1, MostUnits) : ladders[row].Between(1, within);
            HasEmptyStage &= ladders[row].IsEmpty;
        }

        Mixers = whole.Mixers is null ? null : AllMixers();
    }

    /// <summary>About the memory of the catalog, and of prices for it.</summary>
    public long Bytes => ladders.Length * (100L + (24 * Resources) + (Mixers is null ? 0 : 400));

    /// <summary>The same rows, so that its designs are this catalog's too.</summary>
    public Catalog WithoutMixing()
    {
        var pure = (Catalog)MemberwiseClone();
        pure.Mixers = null;
        return pure;
    }

    /// <summary>The same choices, with the number of all units as one more limited resource. Not for mixed parts.</summary>
    public Catalog WithUnitsAtMost(long units) => new(this, 1, units);

    /// <inheritdoc cref="WithUnitsAtMost"/>
    public Catalog WithUnitsAtLeast(long units) => new(this, -1, units);

    /// <summary>The same choices, but so many stages of one kind keep to the fence.</summary>
    public Catalog Fenced(int kind, int copies, Fence fence, Effort effort)
    {
        var fenced = new Catalog(this, kind, copies, fence);
        fenced.HasEmptyStage = fenced.HasEmptyStage && fenced.Mixers?[kind].Any(mixer => mixer.HasAny(effort)) != true;
        return fenced;
    }

    /// <summary>Leaves a kind of one ladder only the counts in that range.</summary>
    public void Confine(int kind, int least, int most) =>
        ladders[firstLadder[kind]] = new Ladder(Kinds.Offer(kind, 0), isMeasured: true, 0, least, most);

    public Fence[] FencesOf(int kind) => fences?[kind] ?? [];

    /// <summary>The items before <paramref name="end"/>, then those from <paramref name="again"/> up to <paramref name="length"/>.</summary>
    private static T[] Joined<T>(T[] items, int end, int again, int length)
    {
        var joined = new T[end + length - again];
        Array.Copy(items, joined, end);
        Array.Copy(items, again, joined, end, length - again);
        return joined;
    }
}

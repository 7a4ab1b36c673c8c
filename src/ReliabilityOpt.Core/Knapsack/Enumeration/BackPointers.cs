namespace ReliabilityOpt.Core.Knapsack;

/// <summary>How states came about: chains of the choices other than the base ones, which states share.</summary>
internal sealed class BackPointers
{
    /// <summary>The link of a state that has only base choices.</summary>
    public const int Start = 0;

    private const int FirstSweep = 1 << 16;

    private (int Previous, int Set, int Choice)[] steps = new (int, int, int)[64];
    private int count = 1;
    private int nextSweep = FirstSweep;

    public long Bytes => 12L * count;

    public int Add(int previous, int set, int choice)
    {
        if (count == steps.Length)
        {
            Array.Resize(ref steps, 2 * count);
        }

        steps[count] = (previous, set, choice);
        return count++;
    }

    public IEnumerable<(int Set, int Choice)> Follow(int link)
    {
        for (; link != Start; link = steps[link].Previous)
        {
            yield return (steps[link].Set, steps[link].Choice);
        }
    }

    /// <summary>Once their number has doubled, forgets the steps that lead to no state of those lists.</summary>
    public void Sweep(params StateList[] lists)
    {
        if (count < nextSweep)
        {
            return;
        }

        // A step's entry is first a mark, then its new place. Steps always follow their predecessors.
        var places = new int[count];
        foreach (var list in lists)
        {
            for (int state = 0; state < list.Count; state++)
            {
                places[list.States[state].Link] = 1;
            }
        }

        for (int step = count - 1; step > Start; step--)
        {
            places[steps[step].Previous] |= places[step];
        }

        (places[Start], count) = (Start, 1);
        for (int step = 1; step < places.Length; step++)
        {
            if (places[step] != 0)
            {
                places[step] = Add(places[steps[step].Previous], steps[step].Set, steps[step].Choice);
            }
        }

        foreach (var list in lists)
        {
            for (int state = 0; state < list.Count; state++)
            {
                list.States[state].Link = places[list.States[state].Link];
            }
        }

        nextSweep = Math.Max(FirstSweep, 2 * count);
    }
}

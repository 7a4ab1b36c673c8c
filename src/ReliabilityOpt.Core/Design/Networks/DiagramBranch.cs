using System.Runtime.CompilerServices;

namespace ReliabilityOpt.Core.Design;

/// <summary>A node of the branch and bound over a diagram: the choices that each variable has left.</summary>
/// <param name="open">Variable after variable, each from its most reliable choice on.</param>
/// <param name="first">By variable, its first place in <paramref name="open"/>; then the number of places.</param>
internal sealed class DiagramBranch(int[] open, int[] first, double[] reference, double[] weights)
{
    public int[] Open => open;

    public int[] First => first;

    /// <summary>By variable: the ln q at which the bound is taken.</summary>
    public double[] Reference => reference;

    /// <summary>By resource. They sum the limits into one.</summary>
    public double[] Weights => weights;

    /// <summary>The ln Q that a unit of that sum buys.</summary>
    public double Multiplier { get; set; } = 1;

    /// <summary>No design of the branch has a lower value of the search's objective.</summary>
    public double Bound { get; set; }

    public long Bytes => 200 + (4L * open.Length) + (12L * first.Length);

    public ArraySegment<int> ChoicesOf(int variable) =>
        new(open, first[variable], first[variable + 1] - first[variable]);

    /// <summary>Each variable's most reliable choice.</summary>
    public int[] MostReliable()
    {
        var selection = new int[first.Length - 1];
        for (int variable = 0; variable < selection.Length; variable++)
        {
            selection[variable] = open[first[variable]];
        }

        return selection;
    }

    /// <summary>Drops the places whose excess is above the limit. Returns false if a variable has none left.</summary>
    [MethodImpl(Jit.AtOnce)]
    public bool Keep(double[] excess, double limit)
    {
        int kept = 0;
        for (int variable = 0, place = 0; variable < first.Length - 1; variable++)
        {
            for (first[variable] = kept; place < first[variable + 1]; place++)
            {
                open[kept] = open[place];
                kept += excess[place] > limit ? 0 : 1;
            }

            if (kept == first[variable])
            {
                return false;
            }
        }

        first[^1] = kept;
        return true;
    }

    /// <summary>Splits at the reference of a critical variable whose nearest choices lie far from it.</summary>
    /// <param name="logFails">By choice.</param>
    /// <returns>First the half that is nearer to the reference.</returns>
    public (DiagramBranch, DiagramBranch) Split(double[] logFails, double[] criticality)
    {
        var (chosen, cut, highest, isBetterNearer) = (0, 0, -1.0, false);
        for (int variable = 0; variable < reference.Length; variable++)
        {
            int last = first[variable + 1] - 1, place = first[variable] + 1;
            while (place < last && logFails[open[place]] < reference[variable] + 1e-9)
            {
                place++;
            }

            if (place <= last)
            {
                double above = Math.Max(0, logFails[open[place]] - reference[variable]);
                double below = Math.Max(0, reference[variable] - logFails[open[place - 1]]);
                double distance = (Math.Min(above + below, 6) + 0.01) * (0.3 + Math.Sqrt(above * below));
                if ((criticality[variable] + 1e-9) * distance is var score && score > highest)
                {
                    (chosen, cut, highest, isBetterNearer) = (variable, place, score, below < above);
                }
            }
        }

        var (better, worse) = (Without(chosen, cut, first[chosen + 1]), Without(chosen, first[chosen], cut));
        return isBetterNearer ? (better, worse) : (worse, better);
    }

    /// <summary>A copy without the places from one up to another, which belong to that variable.</summary>
    private DiagramBranch Without(int variable, int from, int to)
    {
        int[] places = new int[first[^1] - (to - from)], starts = [.. first];
        Array.Copy(open, places, from);
        Array.Copy(open, to, places, from, places.Length - from);
        for (int later = variable + 1; later < starts.Length; later++)
        {
            starts[later] -= to - from;
        }

        return new(places, starts, [.. reference], [.. weights]) { Multiplier = Multiplier, Bound = Bound };
    }
}

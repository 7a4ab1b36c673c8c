using System.Runtime.CompilerServices;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Design;

/// <summary>A lower bound on the ln Q of a branch, which is a sum of one term for each variable.</summary>
/// <remarks>
/// Q is a sum of products over the diagram's failed paths. By Jensen's inequality at a reference q⁰,
/// ln Q ≥ ln Q⁰ + Σ w·ln(q/q⁰) + v·ln((1 − q)/(1 − q⁰)), where w and v are the shares of Q⁰ on the paths that take a
/// variable as failed and as working. Q never falls as q rises, so a term keeps its peak beyond q = w/(w + v). The
/// limits are summed into one, which is relaxed with a multiplier.
/// </remarks>
internal sealed class JensenBound(DiagramChoices choices)
{
    /// <summary>The reference stays below this q where it can, since it must be able to work.</summary>
    private const double LogOfHighestReference = -0.1;
    private const int MostCuts = 12;

    private readonly Probability[] reference = new Probability[choices.Variables];

    /// <summary>By place in the branch: the choice's term.</summary>
    public double[] Terms { get; } = new double[choices.Designs.Length];

    /// <summary>By place: the choice's usage, summed by the branch's weights.</summary>
    public double[] Sizes { get; } = new double[choices.Designs.Length];

    /// <summary>By place: how much the bound rises if the choice is taken.</summary>
    public double[] ReducedCosts { get; } = new double[choices.Designs.Length];

    /// <summary>By variable: ∂ln Q/∂ln q at the reference.</summary>
    public double[] Criticality { get; } = new double[choices.Variables];

    /// <summary>The limits, summed by the branch's weights.</summary>
    public double Room { get; private set; }

    /// <summary>ln Q⁰, which is −∞ if it underflows.</summary>
    public double AtReference { get; private set; }

    /// <summary>Bounds a branch whose cheapest choices fit, and moves its multiplier to the best.</summary>
    public double Of(DiagramBranch branch, double[] capacity)
    {
        SetSizes(branch, capacity);
        double fails = choices.Fails(ReferenceOf(branch));
        AtReference = fails > Losses.Least ? Math.Log(fails) : double.NegativeInfinity;
        choices.Differentiate(reference);
        for (int variable = 0; variable < choices.Variables; variable++)
        {
            SetTerms(branch, variable, fails > Losses.Least ? 1 / fails : 0);
        }

        double dual = BestDual(branch);
        double rounding = 1e-14 * (choices.Variables + Math.Abs(AtReference) + (branch.Multiplier * Room));
        return AtReference + dual - rounding;
    }

    [MethodImpl(Jit.AtOnce)]
    private void SetSizes(DiagramBranch branch, double[] capacity)
    {
        Array.Clear(Sizes, 0, branch.First[^1]);
        Room = 0;
        for (int resource = 0; resource < capacity.Length; resource++)
        {
            double weight = branch.Weights[resource];
            Room += weight * capacity[resource];
            for (int place = 0, places = weight > 0 ? branch.First[^1] : 0; place < places; place++)
            {
                Sizes[place] += weight * choices.Usage[(branch.Open[place] * capacity.Length) + resource];
            }
        }
    }

    [MethodImpl(Jit.AtOnce)]
    private Probability[] ReferenceOf(DiagramBranch branch)
    {
        for (int variable = 0; variable < reference.Length; variable++)
        {
            int best = branch.Open[branch.First[variable]], worst = branch.Open[branch.First[variable + 1] - 1];
            double least = choices.LogFails[best], most = choices.LogFails[worst];
            double highest = Math.Min(most, Math.Max(LogOfHighestReference, (least + most) / 2));
            double logFails = Math.Max(least, Math.Min(branch.Reference[variable], highest));
            branch.Reference[variable] = logFails;
            reference[variable] = least >= most ? choices.Chances[best] : Probability.FromAssurance(-logFails);
        }

        return reference;
    }

    [MethodImpl(Jit.AtOnce)]
    private void SetTerms(DiagramBranch branch, int variable, double scale)
    {
        var (first, end, own) = (branch.First[variable], branch.First[variable + 1], reference[variable]);
        double failed = own.Fails * choices.IfFails[variable] * scale;
        double working = own.Works * choices.IfWorks[variable] * scale;
        Criticality[variable] = Math.Max(0, failed - (own.Fails * choices.IfWorks[variable] * scale));
        if (failed == 0 || choices.LogFails[branch.Open[first]] >= choices.LogFails[branch.Open[end - 1]])
        {
            Array.Clear(Terms, first, end - first);
            return;
        }

        double peak = failed / (failed + working), logWorks = -own.Hazard, logFails = branch.Reference[variable];
        double Term(double fails, double works) =>
            (failed * (fails - logFails)) + (working > 0 ? working * (works - logWorks) : 0);

        int place = first;
        for (; place < end && choices.Chances[branch.Open[place]].Fails < peak; place++)
        {
            Terms[place] = Term(choices.LogFails[branch.Open[place]], choices.LogWorks[branch.Open[place]]);
        }

        double highest = place < end ? Term(Math.Log(peak), Math.Log(working / (failed + working))) : 0;
        for (; place < end; place++)
        {
            Terms[place] = highest;
        }
    }

    /// <summary>The dual is concave, so it peaks below the point where a rising and a falling tangent meet.</summary>
    private double BestDual(DiagramBranch branch)
    {
        (double At, double Value, double Slope)? rising = null, falling = null;
        var (multiplier, best, stride) = (branch.Multiplier, double.NegativeInfinity, 1.1);
        for (int cut = 0; cut < MostCuts; cut++, stride *= stride)
        {
            var (value, slope) = Dual(branch, multiplier, null);
            (best, branch.Multiplier) = value > best ? (value, multiplier) : (best, branch.Multiplier);
            (slope > 0 ? ref rising : ref falling) = (multiplier, value, slope);
            if (rising is { } left && falling is { } right)
            {
                double rise = right.Value - left.Value - (right.Slope * (right.At - left.At));
                multiplier = Math.Max(0, left.At + (rise / (left.Slope - right.Slope)));
                if (left.Value + (left.Slope * (multiplier - left.At)) - best < 0.03 * Math.Min(1, multiplier))
                {
                    break;
                }
            }
            else if (slope <= 0 && multiplier == 0)
            {
                break;
            }
            else
            {
                multiplier = slope > 0 ? Math.Clamp(multiplier * stride, 1e-15, 1e12)
                    : cut < 6 ? multiplier / stride
                    : 0;
            }
        }

        return Dual(branch, branch.Multiplier, ReducedCosts).Value;
    }

    [MethodImpl(Jit.AtOnce)]
    private (double Value, double Slope) Dual(DiagramBranch branch, double multiplier, double[]? reducedCosts)
    {
        double[] terms = Terms, sizes = Sizes;
        var (value, slope, first) = (-multiplier * Room, -Room, branch.First);
        for (int variable = 0; variable < first.Length - 1; variable++)
        {
            var (least, size) = (double.PositiveInfinity, 0.0);
            for (int place = first[variable]; place < first[variable + 1]; place++)
            {
                double own = terms[place] + (multiplier * sizes[place]);
                if (own <= least)
                {
                    (least, size) = (own, sizes[place]);
                }
            }

            for (int place = first[variable]; reducedCosts is not null && place < first[variable + 1]; place++)
            {
                reducedCosts[place] = terms[place] + (multiplier * sizes[place]) - least;
            }

            (value, slope) = (value + least, slope + size);
        }

        return (value, slope);
    }
}

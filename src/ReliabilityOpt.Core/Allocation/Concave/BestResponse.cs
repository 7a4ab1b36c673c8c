using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>The Lagrangian subproblem: what each concave item takes at a level of the multiplier.</summary>
/// <remarks>It keeps a work array, so one thread uses it at a time.</remarks>
internal sealed class BestResponse
{
    private readonly List<ItemGroup> groups;
    private readonly CancellationToken cancellation;

    /// <summary>The amounts at <see cref="level"/>, group after group.</summary>
    private readonly double[] grouped;
    private double level = double.NaN;

    public BestResponse(AllocationItem[] items, CancellationToken cancellation)
    {
        (grouped, this.cancellation) = (new double[items.Length], cancellation);
        var lines = new LinearResponse[items.Length];
        SharedTheta = ReadResponses(items, lines);

        // A table has only a handful of formulas, so a list finds them faster than a dictionary would.
        List<(Formula Formula, ThetaScale Scale)> kinds = [];
        var kindOf = new byte[items.Length];
        var sizes = new int[byte.MaxValue];
        for (int i = 0; i < items.Length; i++)
        {
            var kind = KindOf(items[i], lines[i]);
            int place = i > 0 && kinds[kindOf[i - 1]] == kind ? kindOf[i - 1] : kinds.IndexOf(kind);
            if (place < 0)
            {
                place = kinds.Count;
                kinds.Add(kind);
            }

            sizes[kindOf[i] = (byte)place]++;
        }

        groups = [.. kinds.Zip(sizes, ItemGroup (kind, size) => kind.Formula switch
        {
            Formula.Step => new StepGroup(size),
            Formula.Measured => new MeasuredGroup(size),
            Formula.Curve => new CurveGroup(size),
            Formula.Linear => new LinearGroup(kind.Scale, SharedTheta is not null, size),
            _ => new PowerGroup(kind.Scale.Kind, size),
        })];
        for (int i = 0; i < items.Length; i++)
        {
            groups[kindOf[i]].Add(i, items[i], lines[i]);
        }
    }

    private enum Formula { Step, Measured, Curve, Linear, Power }

    /// <summary>The θ in which the total is piecewise linear, if there is one.</summary>
    public ThetaScale? SharedTheta { get; }

    /// <summary>The scale on which levels are measured.</summary>
    public ThetaScale Scale => SharedTheta ?? ThetaScale.Identity;

    public RoundedSum TotalAt(double level) => RoundedSum.Of(GroupedAt(level));

    /// <summary>Each item's best amount, the least where several tie.</summary>
    public double[] AmountsAt(double level)
    {
        double[] amounts = new double[grouped.Length], source = GroupedAt(level);
        int next = 0;
        foreach (var group in groups)
        {
            foreach (int index in group.Members)
            {
                amounts[index] = source[next++];
            }
        }

        return amounts;
    }

    /// <summary>The levels, in no order, between which the total is continuous, and linear if θ is shared.</summary>
    public List<double> Breaks()
    {
        var levels = new List<double>(SharedTheta is null ? 0 : 2 * grouped.Length);
        groups.ForEach(group => group.AddBreaks(levels));
        return levels;
    }

    /// <summary>Fills in the linear responses, and returns the θ that all share. Straight pieces have θ = λ.</summary>
    private static ThetaScale? ReadResponses(AllocationItem[] items, LinearResponse[] lines)
    {
        ThetaScale? first = null;
        bool isShared = true;
        for (int i = 0; i < items.Length; i++)
        {
            if (items[i] is { IsFixed: false, Curve: var curve })
            {
                bool isStraight = curve.ConstantSlope is not null || curve is MeasuredCurve;
                lines[i] = isStraight ? new(ThetaScale.Identity, 0, 0) : curve.Response.GetValueOrDefault();
                first ??= lines[i].Scale;
                isShared &= (isStraight || lines[i].Rate > 0) && lines[i].Scale == first.Value;
            }
        }

        return isShared ? first : null;
    }

    private (Formula, ThetaScale) KindOf(in AllocationItem item, in LinearResponse line) =>
        line.Rate > 0 && (SharedTheta is not null || line.Scale.IsCommon) ? (Formula.Linear, line.Scale)
        : line.Rate > 0 ? (Formula.Power, new(line.Scale.Kind))
        : item.IsFixed || item.Curve.ConstantSlope is not null ? (Formula.Step, default)
        : (item.Curve is MeasuredCurve ? Formula.Measured : Formula.Curve, default);

    private double[] GroupedAt(double wanted)
    {
        cancellation.ThrowIfCancellationRequested();
        if (wanted != level)
        {
            double multiplier = Scale.MultiplierAt(level = wanted);
            for (int next = 0, start = 0; next < groups.Count; start += groups[next++].Members.Length)
            {
                groups[next].Respond(multiplier, level, grouped, start);
            }
        }

        return grouped;
    }
}

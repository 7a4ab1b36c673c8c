using ReliabilityOpt.Core.Curves;

namespace ReliabilityOpt.Core.Allocation;

/// <summary>What a list of concave items takes at each level. It keeps a work array, so one thread uses it at a time.</summary>
/// <remarks>The level is that of the θ which the items share, and otherwise minus the price.</remarks>
internal sealed class Demand
{
    private readonly ItemGroup[] groups;
    private readonly double[] grouped;
    private double groupedLevel = double.NaN;

    public Demand(AllocationItem[] items)
    {
        grouped = new double[items.Length];
        var ramps = new Ramp[items.Length];
        Shared = ReadRamps(items, ramps);

        // A table has only a handful of formulas, so a list finds them faster than a dictionary would.
        List<(Formula Formula, ThetaScale Scale)> kinds = [];
        List<int> sizes = [];
        var kindOf = new byte[items.Length];
        for (int i = 0; i < items.Length; i++)
        {
            var kind = KindOf(items[i], ramps[i]);
            int place = i > 0 && kinds[kindOf[i - 1]] == kind ? kindOf[i - 1] : kinds.IndexOf(kind);
            if (place < 0)
            {
                place = kinds.Count;
                kinds.Add(kind);
                sizes.Add(0);
            }

            kindOf[i] = (byte)place;
            sizes[place]++;
        }

        groups = [.. kinds.Select((kind, place) => NewGroup(kind.Formula, kind.Scale, sizes[place]))];
        for (int i = 0; i < items.Length; i++)
        {
            groups[kindOf[i]].Add(i, items[i], ramps[i]);
        }
    }

    private enum Formula
    {
        Step,
        Chain,
        Curve,
        Ramp,
        Power,
    }

    /// <summary>The θ in which the total is piecewise linear, if there is one.</summary>
    public ThetaScale? Shared { get; }

    public double PriceAt(double level) => (Shared ?? ThetaScale.Price).PriceAt(level);

    public double LevelAt(double price) => (Shared ?? ThetaScale.Price).LevelAt(price);

    public Tally TallyAt(double level)
    {
        Respond(level);
        return Tally.Of(grouped);
    }

    /// <summary>Each item's best amount, the least where several tie.</summary>
    public double[] AmountsAt(double level)
    {
        Respond(level);
        var amounts = new double[grouped.Length];
        int next = 0;
        foreach (var group in groups)
        {
            foreach (int index in group.Members)
            {
                amounts[index] = grouped[next++];
            }
        }

        return amounts;
    }

    /// <summary>The levels, in no order, between which the total is continuous, and linear if the items share θ.</summary>
    public List<double> Breaks()
    {
        var levels = new List<double>(Shared is null ? 0 : 2 * grouped.Length);
        foreach (var group in groups)
        {
            group.AddBreaks(levels, Shared is not null);
        }

        return levels;
    }

    private static bool IsStep(in AllocationItem item) => item.IsFixed || item.Curve.ConstantSlope is not null;

    /// <summary>Fills in the ramps that exist, and returns the θ that all items share. Straight pieces jump at a price, so theirs is λ.</summary>
    private static ThetaScale? ReadRamps(AllocationItem[] items, Ramp[] ramps)
    {
        ThetaScale? first = null;
        bool same = true;
        for (int i = 0; i < items.Length; i++)
        {
            var curve = items[i].Curve;
            if (items[i].IsFixed)
            {
                continue;
            }

            var scale = ThetaScale.Price;
            if (curve.ConstantSlope is null && curve is not MeasuredCurve)
            {
                ramps[i] = curve.Ramp.GetValueOrDefault();
                scale = ramps[i].Scale;
                same &= ramps[i].Rate > 0;
            }

            first ??= scale;
            same &= scale == first.Value;
        }

        return same ? first : null;
    }

    private static ItemGroup NewGroup(Formula formula, ThetaScale scale, int size) => formula switch
    {
        Formula.Step => new StepGroup(size),
        Formula.Chain => new ChainGroup(size),
        Formula.Curve => new CurveGroup(size),
        Formula.Ramp => new RampGroup(scale, size),
        _ => new PowerGroup(scale.Kind, size),
    };

    private (Formula, ThetaScale) KindOf(in AllocationItem item, in Ramp ramp) =>
        ramp.Rate == 0 ? (IsStep(item) ? Formula.Step : item.Curve is MeasuredCurve ? Formula.Chain : Formula.Curve, default)
        : Shared is not null || ramp.Scale.IsCommon ? (Formula.Ramp, ramp.Scale)
        : (Formula.Power, new(ramp.Scale.Kind));

    private void Respond(double level)
    {
        if (level == groupedLevel)
        {
            return;
        }

        double price = PriceAt(groupedLevel = level);
        int start = 0;
        foreach (var group in groups)
        {
            group.Respond(price, Shared is null ? null : level, grouped, start);
            start += group.Members.Length;
        }
    }
}

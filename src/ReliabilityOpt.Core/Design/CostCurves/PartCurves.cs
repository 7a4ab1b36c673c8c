using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Design;

/// <summary>Adds to a leaf's envelope a lower bound on the hazard of every count of one part.</summary>
/// <remarks>
/// At a fixed count the hazard is convex in the cost, so tangents bound it. The one exception is common cause on the
/// Inverse curve below the cost β + α/2. Counts are not listed: a range of them is dropped when its most units, bought
/// at the cost that its fewest could pay, undercut nothing. docs/methods/trees.md has the proofs.
/// </remarks>
internal sealed class PartCurves(PartModel model, Envelope envelope, Accuracy accuracy, SolveContext context)
{
    /// <summary>Below this reliability, slopes lose digits to underflow.</summary>
    private const double LeastReliability = 1e-280;

    private readonly Part part = model.Part;
    private readonly List<Segment> pieces = [];
    private readonly Segment[] probe = new Segment[2];
    private int samples;

    public void Add(double from, double to)
    {
        int most = model.Affordable(to, model.WorkingCost);
        double top = model.TopCost;
        double StepAt(int units) => Math.Min(model.Hazard(units, top), accuracy.Cutoff);
        if (most >= part.LeastUnits && double.IsFinite(top))
        {
            // More units approach a limit: 0, or what common cause or the switch leaves. One piece does for them all.
            double limit = StepAt(most);
            int enough = model.FewestWithin(limit + (accuracy.Tolerance(limit) / 4), most);
            envelope.Add(Curve.Flat(enough * top, to, Segment.Below(limit, model.Rounding(enough, limit))));
            (most, to) = part.Curve is null ? (enough - 1, to) : (most, Math.Min(to, enough * top));
        }

        if (part.Curve is not null)
        {
            AddCounts(part.LeastUnits, most, from, to);
            return;
        }

        for (int units = Math.Max(part.LeastUnits, model.Affordable(from, top) - 1); units <= most; units++)
        {
            double hazard = StepAt(units);
            pieces.Add(Segment.Flat(units * top, (units + 1) * top, hazard).Lowered(model.Rounding(units, hazard)));
        }

        envelope.Add([.. pieces], pieces.Count);
    }

    private void AddCounts(int fewest, int most, double from, double to)
    {
        if (most - fewest > 3)
        {
            double Rough(double value) => Math.Max(accuracy.Tolerance(value), (value - accuracy.Baseline) / 4);
            Bound(fewest, most, from, to, Rough);
            (from, to) = pieces.Count == 0 ? (0, 0) : (pieces[0].X0, pieces[^1].X1);
        }

        if (fewest <= most && from < to)
        {
            int middle = PartModel.Middle(fewest, most);
            Bound(middle, middle, from, to, value => accuracy.Tolerance(value) / 2);
            envelope.Add([.. pieces.Select(piece => piece.Lowered(model.Rounding(middle, piece.Y1)))], pieces.Count);
            AddCounts(fewest, middle - 1, from, to);
            AddCounts(middle + 1, Math.Min(most, model.Affordable(to, model.WorkingCost)), from, to);
        }
    }

    /// <summary>Sets the pieces to a bound on the hazard of some units, of which only so many are paid for.</summary>
    private void Bound(int paid, int units, double from, double to, Func<double, double> tolerance)
    {
        pieces.Clear();
        from = Math.Max(from, paid * model.WorkingCost);
        double capped = Math.Clamp(paid * model.TopCost, Math.Min(from, to), to);
        double bend = Math.Min(capped, paid * (part.Curve!.Beta + (part.Curve.Alpha / 2)));
        if (part is { Curve.Model: CostModel.Inverse, Model: CommonCause } && units > 1 && from < bend)
        {
            BoundSteepStart(paid, units, from, bend, tolerance);
            from = bend;
        }

        SmoothBound.AddConvex(pieces, money => TangentAt(paid, units, money), from, capped, tolerance, Matters);
        if (capped < to && from < to && Segment.Flat(capped, to, TangentAt(paid, units, capped).Y) is var flat
            && Matters(flat, default))
        {
            pieces.Add(flat);
        }
    }

    private Tangent TangentAt(int paid, int units, double money)
    {
        CountSample();
        double cost = model.Clamp(money / paid);
        var (hazard, slope) = model.WithSlope(units, cost);

        // An upright tangent says nothing, and leaves the bound to its neighbour on the right.
        bool isUpright = hazard > Accuracy.DeadHazard + 1 || part.Curve!.At(cost).Works < LeastReliability;
        double lower = Segment.Below(Math.Min(hazard, Accuracy.DeadHazard + 1), 2 * model.Rounding(units, hazard));
        return hazard <= accuracy.Negligible
            ? new(money, 0, 0)
            : new(money, lower, isUpright ? double.NegativeInfinity : slope / paid);
    }

    /// <summary>Here a unit's reliability is convex, so under its chord, and the hazard is convex in that.</summary>
    private void BoundSteepStart(int paid, int units, double from, double to, Func<double, double> tolerance)
    {
        double Works(double money) => Math.Max(LeastReliability, part.Curve!.At(model.Clamp(money / paid)).Works);
        double Hazard(double works) => part.Model.Of(new(works, 1 - works), units).Hazard;

        CountSample();
        double first = Works(from), last = Works(to), middle = (from + to) / 2;
        var unit = new Probability((first + last) / 2, 1 - ((first + last) / 2));
        var group = part.Model.Of(unit, units);
        double rise = ((DifferentiableModel)part.Model).Slope(unit, units) / group.Works * (last - first) / 2;
        double hazard = Segment.Below(group.Hazard, 2 * model.Rounding(units, group.Hazard));
        var line = hazard > Accuracy.DeadHazard
            ? Segment.Flat(from, to, Math.Min(Accuracy.DeadHazard, Segment.Below(Hazard(last), 1e6)))
            : new Segment(from, hazard + rise, to, hazard - rise);
        if (!Matters(line, default))
        {
            return;
        }

        double errorAtEnds = Math.Max(Hazard(first) - line.Y0, Hazard(last) - line.Y1);
        double error = Math.Max(Hazard(Works(middle)) - hazard, errorAtEnds) - (group.Hazard - hazard);
        if (error <= tolerance(line.Y1) || (line.Y0 == line.Y1 && first == last) || middle <= from || middle >= to)
        {
            pieces.Add(line);
            return;
        }

        BoundSteepStart(paid, units, from, middle, tolerance);
        BoundSteepStart(paid, units, middle, to, tolerance);
    }

    private void CountSample()
    {
        if (++samples % 4096 == 0)
        {
            context.Checkpoint((pieces.Count + envelope.Count) * Curve.WorkingBytesPerPiece);
        }
    }

    private bool Matters(Segment first, Segment second)
    {
        (probe[0], probe[1]) = (first, second);
        return envelope.IsUndercutBy(probe, second.X0 < second.X1 ? 2 : 1);
    }
}

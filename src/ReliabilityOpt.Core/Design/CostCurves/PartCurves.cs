using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Design;

/// <summary>Adds to a leaf's envelope a lower bound on the hazard of every count of one part.</summary>
/// <remarks>
/// At a fixed count the hazard is convex in the cost, so tangents bound it. The one exception is common cause on the Inverse
/// curve below the cost β + α/2. Counts are not listed: a range of them is dropped when its most units, bought at the cost
/// that its fewest could pay, undercut nothing. docs/methods/trees.md has the proofs.
/// </remarks>
internal sealed class PartCurves(PartModel part, Envelope envelope, Accuracy accuracy, SolveContext context)
{
    /// <summary>Below this reliability, slopes lose digits to underflow.</summary>
    private const double LeastReliability = 1e-280;

    private readonly List<Segment> pieces = [];
    private readonly Segment[] probe = new Segment[2];
    private int samples;

    public void Add(double from, double to)
    {
        int most = part.Affordable(to, part.WorkingCost);
        if (most < part.Fewest)
        {
            return;
        }

        if (double.IsFinite(part.TopCost))
        {
            // More units approach a limit (0, or what common cause or the switch leaves). One flat piece does for all near it.
            double limit = Math.Min(part.Hazard(most, part.TopCost), accuracy.Cutoff);
            int enough = part.FewestWithin(limit + (accuracy.Tolerance(limit) / 4), most);
            envelope.Add(Curve.Flat(enough * part.TopCost, to, Segment.Below(limit, part.Rounding(enough, limit))));
            most = part.Part.Curve is null ? enough - 1 : most;
        }

        if (part.Part.Curve is not null)
        {
            AddCounts(part.Fewest, most, from, to);
            return;
        }

        for (int units = Math.Max(part.Fewest, part.Affordable(from, part.TopCost) - 1); units <= most; units++)
        {
            double hazard = Math.Min(part.Hazard(units, part.TopCost), accuracy.Cutoff);
            pieces.Add(Segment.Flat(units * part.TopCost, (units + 1) * part.TopCost, Segment.Below(hazard, part.Rounding(units, hazard))));
        }

        envelope.Add([.. pieces], pieces.Count);
    }

    private void AddCounts(int fewest, int most, double from, double to)
    {
        if (most - fewest > 3)
        {
            Draw(fewest, most, from, to, value => Math.Max(accuracy.Tolerance(value), Math.Abs(value) / 4));
            (from, to) = pieces.Count == 0 ? (0, 0) : (pieces[0].X0, pieces[^1].X1);
        }

        if (fewest <= most && from < to)
        {
            int middle = PartModel.Middle(fewest, most);
            Draw(middle, middle, from, to, value => accuracy.Tolerance(value) / 2);
            envelope.Add([.. pieces.Select(piece => piece.Lowered(part.Rounding(middle, piece.Y1)))], pieces.Count);
            AddCounts(fewest, middle - 1, from, to);
            AddCounts(middle + 1, Math.Min(most, part.Affordable(to, part.WorkingCost)), from, to);
        }
    }

    /// <summary>Bounds the hazard of <paramref name="units"/> units against the cost of <paramref name="paid"/> of them.</summary>
    private void Draw(int paid, int units, double from, double to, Func<double, double> tolerance)
    {
        var curve = part.Part.Curve!;
        pieces.Clear();
        from = Math.Max(from, paid * part.WorkingCost);
        double capped = Math.Clamp(paid * part.TopCost, Math.Min(from, to), to);
        double bend = Math.Min(capped, paid * (curve.Beta + (curve.Alpha / 2)));
        if (curve.Model == CostModel.Inverse && part.Part.Model is CommonCause && units > 1 && from < bend)
        {
            DrawSteepStart(paid, units, from, bend, tolerance);
            from = bend;
        }

        SmoothBound.AddConvex(pieces, money => TangentAt(paid, units, money), from, capped, tolerance, Matters);
        if (capped < to && from < to)
        {
            var flat = Segment.Flat(capped, to, TangentAt(paid, units, capped).Y);
            if (Matters(flat, default))
            {
                pieces.Add(flat);
            }
        }
    }

    private double UnitCost(int paid, double money) => Math.Clamp(money / paid, part.WorkingCost, part.TopCost);

    private Tangent TangentAt(int paid, int units, double money)
    {
        Count();
        double cost = UnitCost(paid, money);
        var (hazard, slope) = part.WithSlope(units, cost);
        if (hazard <= accuracy.Negligible || hazard < Accuracy.Underflow)
        {
            return new(money, 0, 0);
        }

        // An upright tangent says nothing, and leaves the bound to its neighbour on the right.
        return hazard > Accuracy.DeadHazard + 1 || part.Part.Curve!.At(cost).Works < LeastReliability
            ? new(money, Segment.Below(Math.Min(hazard, Accuracy.DeadHazard + 1), 2 * part.Rounding(units, hazard)), double.NegativeInfinity)
            : new(money, Segment.Below(hazard, 2 * part.Rounding(units, hazard)), slope / paid);
    }

    /// <summary>Here the unit's reliability is convex, so it lies under its chord; and the hazard is convex in that reliability.</summary>
    private void DrawSteepStart(int paid, int units, double from, double to, Func<double, double> tolerance)
    {
        double Works(double money) => Math.Max(LeastReliability, part.Part.Curve!.At(UnitCost(paid, money)).Works);
        double Hazard(double works) => part.Part.Model.Of(new(works, 1 - works), units).Hazard;

        Count();
        double first = Works(from), last = Works(to), middle = (from + to) / 2;
        var unit = new Probability((first + last) / 2, 1 - ((first + last) / 2));
        var group = part.Part.Model.Of(unit, units);
        double rise = ((DifferentiableModel)part.Part.Model).Slope(unit, units) / group.Works * (last - first) / 2;
        double hazard = Segment.Below(group.Hazard, 2 * part.Rounding(units, group.Hazard));
        var line = hazard > Accuracy.DeadHazard
            ? Segment.Flat(from, to, Math.Min(Accuracy.DeadHazard, Segment.Below(Hazard(last), 1e6)))
            : new Segment(from, hazard + rise, to, hazard - rise);
        if (!Matters(line, default))
        {
            return;
        }

        double error = Math.Max(Hazard(Works(middle)) - hazard, Math.Max(Hazard(first) - line.Y0, Hazard(last) - line.Y1)) - (group.Hazard - hazard);
        if (error <= tolerance(line.Y1) || line.Y0 == line.Y1 && first == last || middle <= from || middle >= to)
        {
            pieces.Add(line);
            return;
        }

        DrawSteepStart(paid, units, from, middle, tolerance);
        DrawSteepStart(paid, units, middle, to, tolerance);
    }

    private void Count()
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

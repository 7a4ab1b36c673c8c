using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Curves;

/// <summary>The leaf of one item in a <see cref="SeparableSearch"/>.</summary>
/// <param name="width">The least width of a curve, which an item with a fixed amount is given.</param>
/// <param name="firstError">Under a new ceiling the item is sketched with this error, then ever finer over what is left.</param>
internal sealed class ItemNode(ISeparableItem item, double width, double firstError = 0) : CurveNode
{
    private const double Refinement = 32;

    /// <summary>Whether the ceiling covers only what an earlier curve left.</summary>
    public bool IsSketched { get; set; }

    public override Curve Bound(SolveContext context)
    {
        if (item.Max - item.Min < width)
        {
            var envelope = new Envelope(Ceiling);
            envelope.Add(Curve.Flat(item.Min, item.Min + width, Math.Min(item.Loss(item.Min), item.Loss(item.Max))));
            return envelope.ToCurve();
        }

        var allowed = Ceiling ?? Curve.Flat(item.Min, item.Max, 0);
        for (double error = firstError; !IsSketched && Ceiling is not null && error > Refinement * Tolerance(0); error /= Refinement)
        {
            allowed = Draw(allowed.Pieces, error);
        }

        IsSketched = true;
        return CurveSimplifier.Below(Draw(allowed.Pieces, Tolerance(0)), Tolerance);
    }

    /// <summary>The item's lower curve, over the amounts that those pieces cover and under the ceiling.</summary>
    private Curve Draw(Segment[] allowed, double error)
    {
        var envelope = new Envelope(Ceiling);
        for (int next = 0; next < allowed.Length; next++)
        {
            double from = Math.Max(item.Min, allowed[next].X0);
            while (next + 1 < allowed.Length && allowed[next + 1].X0 == allowed[next].X1)
            {
                next++;
            }

            double to = Math.Min(item.Max, allowed[next].X1);
            if (from < to)
            {
                envelope.Add(item.Below(from, to, error));
            }
        }

        return envelope.ToCurve();
    }
}

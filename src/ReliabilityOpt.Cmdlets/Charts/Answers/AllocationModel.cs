using OxyPlot;
using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Allocation;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>The curves that a continuous result carries in its rows, from which other totals can be solved.</summary>
internal sealed class AllocationModel(AllocationTable read, SolveContext context)
{
    private const int Samples = 160;

    public AllocationItem[] Items => read.Items;

    /// <summary>Whether a price finds the answer, so that curves add up sideways.</summary>
    public bool IsConcave { get; } = Array.TrueForAll(read.Items, item => item.IsConcave);

    public double MostTotal => Allocator.Most.Total;

    private Allocator Allocator => field ??= new(read.Problem(), context);

    /// <summary>Null where the rows hold no curves, or hold them as scripts, which drawing must not run.</summary>
    public static AllocationModel? Of(Table table, AllocationKind kind, SolveContext context)
    {
        Column[] curveColumns =
            [Columns.K, Columns.P, Columns.A, Columns.B, Columns.C, Columns.ReferenceRate, Columns.MeasuredPoints];
        if (table.HasValues(Columns.Curve) || !curveColumns.Any(table.HasValues))
        {
            return null;
        }

        var read = kind == AllocationKind.Coolant ? CoolantReader.Read(table, new())
            : kind == AllocationKind.Resource ? ResourceReader.Read(table)
            : DispatchReader.Read(table);
        return new(read, context);
    }

    /// <summary>Null for a total that the bounds or the curves don't admit.</summary>
    public AllocationSolution? Solve(double total)
    {
        try
        {
            return Allocator.Solve(total);
        }
        catch (ProblemException)
        {
            return null;
        }
    }

    /// <summary>The graphical method around an answer.</summary>
    public MarginalPicture Picture(AllocationTerms terms, string? unit, double[] amounts, double price)
    {
        double total = amounts.Sum(), least = Allocator.Least.Total;
        double span = total > least ? total - least : Math.Max(Math.Abs(total), 1);
        double end = Math.Min(MostTotal, least + (2.2 * span));
        int count = Items.Length > 20_000 ? 24 : Samples;
        DataPoint[] sum = [.. Enumerable.Range(0, count + 1)
            .Select(step => Solve(least + ((end - least) * step / count))).OfType<AllocationSolution>()
            .Select(solution => new DataPoint(solution.Used, read.Kind.ShownPrice(solution.ShadowPrice) ?? price))
            .Append(new(total, price)).Where(point => double.IsFinite(point.Y)).OrderBy(point => point.X)];

        // Prices soar at either end of some curves, which would flatten all the rest.
        double margin = 0.08 * (end - least);
        var middle = sum.Where(point => point.X >= least + margin && point.X <= end - (margin / 2));
        var scale = Scale.Suiting(terms.Price, [price, .. middle.Select(point => point.Y)]);
        double[] widest = Allocator.Relaxed!.AmountsAt(read.Kind.PriceSign > 0 ? scale.From : -scale.To);

        // Curves leave the panel before they are cut off.
        var (below, above) = scale.IsLog
            ? (scale.From / 10, scale.To * 10)
            : ((2 * scale.From) - scale.To, (2 * scale.To) - scale.From);
        var (dear, cheap) = read.Kind.PriceSign > 0 ? (above, below) : (-below, -above);
        var curves = Items.Select((item, i) =>
        {
            double last = Math.Min(Math.Max(widest[i], amounts[i]), item.Min + end - least);
            double chosen = amounts[i];
            return new MarginalCurve(item.Name, Math.Abs(chosen), () => CurveOf(item, last, dear, cheap), chosen);
        });
        return new(Words.In(terms.Amount, unit), scale, [.. curves], sum, new(total, price));
    }

    /// <summary>An item's marginal curve up to an amount, upright at its bounds.</summary>
    private IEnumerable<DataPoint> CurveOf(AllocationItem item, double last, double dear, double cheap)
    {
        int sign = read.Kind.PriceSign;
        double PriceAt(double amount) => amount == last ? item.Curve.SlopeBelow(amount) : item.Curve.Slope(amount);

        var inside = Enumerable.Range(0, last > item.Min ? Samples + 1 : 0)
            .Select(step => Math.Min(item.Min + ((last - item.Min) * step / Samples), last))
            .Select(amount => (amount, price: PriceAt(amount)));
        return inside.Prepend((amount: item.Min, price: dear))
            .Concat(last >= item.Max || last <= item.Min ? [(amount: last, price: cheap)] : [])
            .Select(point => new DataPoint(point.amount, sign * Math.Clamp(point.price, cheap, dear)));
    }
}

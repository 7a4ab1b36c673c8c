using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Hierarchy;

/// <summary>The system's ln R that one more unit of money gains in each block of a working design.</summary>
/// <remarks>
/// Where a leaf can buy better units along its curve, this is a derivative with the counts fixed. Elsewhere it is the gain of
/// the leaf's next whole unit over its price, or 0 if it can take none. A group takes the best derivative below it, since
/// that is where a small sum can go, and the best whole unit only if there is none. Changes travel up as ln ΔR, so nothing
/// cancels or underflows. The cost is the sum of the leaves' depths.
/// </remarks>
internal sealed class MarginalValues
{
    private readonly Evaluation evaluation;
    private readonly double[] copies;

    /// <summary>By block index: −ln of the chance that its siblings leave the outcome to it.</summary>
    private readonly double[] masking;

    public MarginalValues(Evaluation evaluation)
    {
        this.evaluation = evaluation;
        copies = Designs.Copies(evaluation.Design.System);
        masking = new double[copies.Length];
        foreach (var group in evaluation.Design.System.Blocks.Where(block => !block.IsLeaf))
        {
            AddMasking(group.Children);
            AddMasking(group.Children.Reverse());
        }
    }

    /// <summary>The solution with the marginal value of every block, and the root's as its shadow price.</summary>
    public static DesignSolution Solution(Evaluation evaluation, Proof proof)
    {
        var values = new MarginalValues(evaluation).ByBlock();
        return new(evaluation, proof, values[0]) { MarginalValues = values };
    }

    /// <summary>The leaf's best next purchase of whole units, with its cost and gain in ln R for the whole system.</summary>
    public (Fitting Fitting, double Cost, double Gain)? NextUnit(Block leaf)
    {
        var fitted = Designs.FittingOf(evaluation.Design, leaf);
        var before = UnitGroup.Of(evaluation.Design[leaf]);
        var candidates = fitted is { } current
            ? [current with { Units = current.Units + 1 }]
            : leaf.Parts.Select(part => new Fitting(part, part.LeastUnits, part.Curve?.MinCost ?? 0));
        (Fitting Fitting, double Cost, double Gain)? best = null;
        foreach (var next in candidates.Where(next => next.Units <= Designs.MostUnits(next.Part)))
        {
            var after = UnitGroup.Of([next]);
            double rise = before.Fails < 0.5 ? before.Fails - after.Fails : after.Works - before.Works;
            double cost = copies[leaf.Index] * (next.Units - (fitted?.Units ?? 0)) * Amounts.ToDouble(next.UnitCost);
            double gain = rise > 0 ? Log1pExp(RelativeRise(leaf, Math.Log(rise), isSmall: false)) : 0;
            if (gain > 0 && (best is not { } other || gain / cost > other.Gain / other.Cost))
            {
                best = (next, cost, gain);
            }
        }

        return best;
    }

    private static double Log1pExp(double x) => Math.Max(x, 0) + LogMath.Log1p(Math.Exp(-Math.Abs(x)));

    private double?[] ByBlock()
    {
        var blocks = evaluation.Design.System.Blocks;
        var smooth = new double[blocks.Count];
        var lumpy = new double[blocks.Count];
        foreach (var block in blocks.Reverse())
        {
            if (block.IsLeaf)
            {
                smooth[block.Index] = Derivative(block);
                lumpy[block.Index] = NextUnit(block) is { Cost: > 0 } next ? next.Gain / next.Cost : 0;
            }

            if (block.Parent is { } parent)
            {
                smooth[parent.Index] = Math.Max(smooth[parent.Index], smooth[block.Index]);
                lumpy[parent.Index] = Math.Max(lumpy[parent.Index], lumpy[block.Index]);
            }
        }

        return [.. smooth.Select((value, index) => (double?)(value > 0 ? value : lumpy[index]))];
    }

    private double Derivative(Block leaf)
    {
        // A price that was shaved to fit the budget exactly is still at its cap.
        const double Shaved = 1e-12;
        if (Designs.FittingOf(evaluation.Design, leaf) is not { Part.Curve: { } curve } fitting || fitting.CurveCost >= curve.MaxCost * (1 - Shaved))
        {
            return 0;
        }

        double slope = UnitGroup.Slope(fitting.Part, fitting.Unit, fitting.Units) * curve.Slope(fitting.CurveCost) / fitting.Units;
        return Math.Exp(RelativeRise(leaf, Math.Log(slope), isSmall: true)) / copies[leaf.Index];
    }

    /// <summary>ln(ΔR/R) of the system, when every copy of the leaf gains e^logRise; to first order if the rise is small.</summary>
    private double RelativeRise(Block leaf, double logRise, bool isSmall)
    {
        const double Linear = -40;
        for (var block = leaf; block.Parent is not null && !double.IsNegativeInfinity(logRise); block = block.Parent)
        {
            if (block.Quantity > 1)
            {
                double hazard = evaluation.HazardOf(block) / block.Quantity;
                if (isSmall || logRise + hazard < Linear)
                {
                    logRise += Math.Log(block.Quantity) - ((block.Quantity - 1) * hazard);
                }
                else
                {
                    // (R + ΔR)ⁿ − Rⁿ = (R + ΔR)ⁿ·(1 − e^(−n·growth)), where growth = ln(1 + ΔR/R).
                    double growth = Log1pExp(logRise + hazard);
                    double logAfter = double.IsInfinity(hazard) ? logRise : growth - hazard;
                    logRise = (block.Quantity * logAfter) + Math.Log(-LogMath.Expm1(-block.Quantity * growth));
                }
            }

            logRise -= masking[block.Index];
        }

        return logRise + evaluation.Hazard;
    }

    private void AddMasking(IEnumerable<Block> siblings)
    {
        double passed = 0;
        foreach (var block in siblings)
        {
            masking[block.Index] += passed;
            passed += block.Parent!.Kind == BlockKind.Series ? evaluation.HazardOf(block) : evaluation.ReliabilityOf(block).Assurance;
        }
    }
}

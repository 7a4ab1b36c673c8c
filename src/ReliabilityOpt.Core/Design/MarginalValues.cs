using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>The system's ln R that one more unit of money gains in each block of a working design.</summary>
/// <remarks>
/// Where a leaf can buy better units along its curve, this is a derivative with the counts fixed. Elsewhere it is the
/// gain of the leaf's next whole unit over its cost, or 0 if it can take none. A group takes the best derivative below
/// it, since that is where a small sum can go, and the best whole unit only if there is none. Changes travel up as
/// ln ΔR, so nothing cancels or underflows. The work is the sum of the leaves' depths.
/// </remarks>
internal sealed class MarginalValues(Evaluation evaluation)
{
    /// <summary>The solution with the marginal value of every block, and the root's as its shadow price.</summary>
    public static DesignSolution Solution(Evaluation evaluation, Proof proof)
    {
        var values = new MarginalValues(evaluation).ByBlock();
        return new(evaluation, proof, values[0]) { MarginalValues = values };
    }

    /// <summary>The leaf's best next purchase of whole units, with its cost and the system's gain in ln R.</summary>
    public (Fitting Fitting, double Cost, double Gain)? NextUnit(Block leaf)
    {
        var fitted = evaluation.Design[leaf];
        var before = Fitting.ReliabilityOf(fitted);
        int units = fitted.Sum(fitting => fitting.Units);
        bool hasRoom = fitted.All(fitting => units < fitting.Part.MostUnits);
        var candidates = units == 0 ? leaf.Parts.Select(Fitting.Least).Where(each => each.Units <= each.Part.MostUnits)
            : fitted.Where(_ => hasRoom).Select(each => each with { Units = each.Units + 1 });
        (Fitting Fitting, double Cost, double Gain)? best = null;
        foreach (var next in candidates)
        {
            var after = Fitting.ReliabilityOf([next, .. fitted.Where(each => !ReferenceEquals(each.Part, next.Part))]);
            double rise = before.Fails < 0.5 ? before.Fails - after.Fails : after.Works - before.Works;
            decimal added = next.Cost - (units == 0 ? 0 : (next with { Units = next.Units - 1 }).Cost);
            double cost = evaluation.Design.CopiesOf(leaf) * Amounts.ToDouble(added);
            double gain = rise > 0 ? LogMath.SoftPlus(RelativeRise(leaf, Math.Log(rise), isSmall: false)) : 0;
            best = gain > 0 && !(gain / cost <= best?.Gain / best?.Cost) ? (next, cost, gain) : best;
        }

        return best;
    }

    private double?[] ByBlock()
    {
        var blocks = evaluation.Design.System.Blocks;
        double[] derivatives = new double[blocks.Count], wholeUnits = new double[blocks.Count];
        foreach (var block in blocks.Skip(1).Reverse())
        {
            int index = block.Index;
            if (block.IsLeaf)
            {
                derivatives[index] = Derivative(block);
                wholeUnits[index] = NextUnit(block) is { Cost: > 0 } next ? next.Gain / next.Cost : 0;
            }

            foreach (var parent in block.Parents)
            {
                derivatives[parent.Index] = Math.Max(derivatives[parent.Index], derivatives[index]);
                wholeUnits[parent.Index] = Math.Max(wholeUnits[parent.Index], wholeUnits[index]);
            }
        }

        return [.. derivatives.Select((value, index) => (double?)(value > 0 ? value : wholeUnits[index]))];
    }

    /// <remarks>A cost that was shaved to fit the budget exactly is still at its cap.</remarks>
    private double Derivative(Block leaf) =>
        evaluation.Design[leaf] is [var fitting] && fitting.CurveCost < fitting.Part.Curve?.MaxCost * (1 - 1e-12)
            ? Math.Exp(RelativeRise(leaf, Math.Log(fitting.Slope / fitting.Units), isSmall: true))
                / evaluation.Design.CopiesOf(leaf)
            : 0;

    /// <summary>The system's ln(ΔR/R) when every copy of the leaf gains e^logRise; to first order if small.</summary>
    private double RelativeRise(Block leaf, double logRise, bool isSmall)
    {
        const double Linear = -40;
        var (tree, block) = (evaluation.Modular, evaluation.Design.System.InModular(leaf));
        for (; block.Parent is not null && !double.IsNegativeInfinity(logRise); block = block.Parent)
        {
            logRise = block.Train is null ? logRise : ThroughTrain(block, logRise, isSmall);
            double hazard = tree.HazardOf(block) / block.Quantity;
            if (block.Quantity > 1 && (isSmall || logRise + hazard < Linear))
            {
                logRise += Math.Log(block.Quantity) - ((block.Quantity - 1) * hazard);
            }
            else if (block.Quantity > 1)
            {
                // (R + ΔR)ⁿ − Rⁿ = (R + ΔR)ⁿ·(1 − e^(−n·growth)), where growth = ln(1 + ΔR/R).
                double growth = LogMath.SoftPlus(logRise + hazard);
                double logAfter = double.IsInfinity(hazard) ? logRise : growth - hazard;
                logRise = (block.Quantity * logAfter) + Math.Log(-LogMath.Expm1(-block.Quantity * growth));
            }

            logRise += tree.Sensitivities[block.Index].LogBirnbaum;
        }

        return logRise + evaluation.Hazard;
    }

    /// <summary>The ln ΔR of a train whose every copy gains e^logRise.</summary>
    private double ThroughTrain(Block group, double logRise, bool isSmall)
    {
        var (tree, train, rise) = (evaluation.Modular, group.Train!, Math.Exp(logRise));
        var (copy, count) = (tree.CopyOf(group), tree.Design.CountOf(group));
        if (isSmall || rise < 1e-8 * Math.Min(copy.Works, copy.Fails))
        {
            return logRise + Math.Log(count) + train.SensitivityTo(copy, count).LogBirnbaum;
        }

        var before = train.Of(BlockState.Of(copy), count).Reliability;
        var after = train.Of(BlockState.Of(new(copy.Works + rise, Math.Max(0, copy.Fails - rise))), count).Reliability;
        return Math.Log(Math.Max(0, before.Fails < 0.5 ? before.Fails - after.Fails : after.Works - before.Works));
    }
}

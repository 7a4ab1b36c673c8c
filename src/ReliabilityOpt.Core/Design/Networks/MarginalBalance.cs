using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>With a design's counts fixed, moves money between its cost curves towards equal marginal values.</summary>
/// <remarks>It takes any structure, where <see cref="CurveCostPolish"/> needs a series-parallel tree.</remarks>
internal sealed class MarginalBalance(SystemDesign start, Goal goal, SolveContext context)
{
    private const int MostSteps = 16, Halvings = 44;

    /// <summary>Null if these counts can't meet the goal.</summary>
    public Evaluation? Best()
    {
        var (best, exponent) = (Scaled(start), 0.25);
        for (int step = 0; step < MostSteps && best?.Hazard < double.PositiveInfinity && !context.IsOutOfTime(); step++)
        {
            var solution = MarginalValues.Solution(best, Proof.None);
            double ShareOfBest(Block leaf) => solution.MarginalValues![leaf.Index] / solution.ShadowPrice ?? 1;
            double Factor(Block leaf) => Math.Pow(Math.Clamp(ShareOfBest(leaf), 0.1, 1), exponent);
            var trial = solution.ShadowPrice > 0 ? Scaled(Moved(best.Design, Factor)) : null;
            (best, exponent) = trial is not null && goal.ValueOf(trial) < goal.ValueOf(best)
                ? (trial, 1.5 * exponent)
                : (best, exponent / 3);
        }

        return best;
    }

    /// <summary>Multiplies what each curve's units cost above their least.</summary>
    private static SystemDesign Moved(SystemDesign design, Func<Block, double> factorOf)
    {
        static double Cost(Fitting fitting, CostCurve curve, double factor) =>
            Math.Min(Math.Min(curve.MaxCost, 1e15), curve.MinCost + ((fitting.CurveCost - curve.MinCost) * factor));
        return design.With(leaf => design[leaf] is [{ Part.Curve: { } curve } fitting]
            ? fitting with { CurveCost = Cost(fitting, curve, factorOf(leaf)) }
            : null);
    }

    /// <summary>By one factor for all: the largest within the budget, or the least that meets the target.</summary>
    private Evaluation? Scaled(SystemDesign design)
    {
        var (found, low, high) = ((Evaluation?)null, -8.0, 8.0);
        for (int halving = 0; halving < Halvings; halving++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            double middle = (low + high) / 2;
            var trial = new Evaluation(Moved(design, _ => Math.Exp(middle)));
            bool isEnough = goal.Target is null ? trial.Cost > goal.Budget : trial.Hazard <= goal.HazardCap;
            (isEnough ? ref high : ref low) = middle;
            found = goal.IsMetBy(trial) ? trial : found;
        }

        return found;
    }
}

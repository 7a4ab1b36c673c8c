using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>With the parts and counts of a design fixed, moves the costs on its curves to a local optimum.</summary>
/// <remarks>Projected Newton steps, each scaled back onto the budget and halved until it gains.</remarks>
internal sealed class CurveCostPolish
{
    private const int MostSteps = 40, MostHalvings = 12;

    private readonly Evaluation start;
    private readonly NewtonModel model;
    private readonly NewtonModel.Variable[] variables;
    private readonly SolveContext context;

    /// <summary>What the leaves cost whose cost can't move.</summary>
    private readonly double fixedCost;
    private double[] costs;

    private CurveCostPolish(Evaluation start, SolveContext context)
    {
        (this.start, this.context, model) = (start, context, new(start));
        variables = model.Variables;
        costs = [.. variables.Select(variable => start.Design[variable.Leaf][0].CurveCost)];
        fixedCost = Amounts.ToDouble(start.Cost) - Spent(costs);
    }

    /// <summary>The design polished for the goal's target, or else its budget; null if its counts don't fit.</summary>
    public static Evaluation? For(Goal goal, Evaluation start, SolveContext context) =>
        !start.Design.System.HasCurves ? start
        : goal.Target is { } target ? new CurveCostPolish(start, context).Reaching(target.Hazard)
        : new CurveCostPolish(start, context).Within(goal.Budget!.Value);

    /// <summary>Lowers the curves' costs until the exact total fits; null if that is not enough.</summary>
    public static Evaluation? ShavedTo(SystemDesign design, decimal budget)
    {
        var evaluation = new Evaluation(design);
        for (double share = Segment.Ulp; evaluation.Cost > budget && share <= 1; share *= 2)
        {
            evaluation = new(design.With(leaf => design[leaf] is [var fitting] ? Shaved(fitting, share) : null));
        }

        return evaluation.Cost > budget ? null : evaluation;
    }

    /// <remarks>A unit that barely works keeps its cost: with a common cause, its leaf would jump to 0.</remarks>
    private static Fitting Shaved(Fitting fitting, double share)
    {
        double least = fitting.Part.Curve?.MinCost ?? 0, cost = fitting.CurveCost;
        var shaved = fitting with { CurveCost = Math.Max(least, cost - (share * (cost - least))) };
        return shaved.Unit.Works > 0 || fitting.Unit.Works == 0 || share == 1 ? shaved : fitting;
    }

    private Evaluation? Within(decimal budget)
    {
        Optimize(Amounts.ToDouble(budget) - fixedCost);
        return ShavedTo(Current(), budget);
    }

    /// <summary>The design that just reaches a hazard; the start if these counts can't.</summary>
    private Evaluation Reaching(double goal)
    {
        var reached = start;
        double money = Spent(costs), margin = 4 * Segment.Ulp, tooLittle = 0, enough = double.PositiveInfinity;
        for (int step = 0; step < MostSteps && variables.Length > 0; step++)
        {
            var (hazard, slope) = Optimize(money);
            if (hazard <= goal)
            {
                (reached, enough) = (new(Current()), money);
                if (hazard >= goal * (1 - (16 * margin)))
                {
                    break;
                }
            }
            else
            {
                (tooLittle, margin) = (money, hazard < goal * (1 + 1e-9) ? 4 * margin : margin);
            }

            // Newton's method on ln H, kept inside the bracket. It aims a margin past the goal, to get over rounding.
            double next = money + (hazard * Math.Log(goal * (1 - margin) / hazard) / slope);
            next = hazard > goal ? Math.Max(next, money * (1 + (2 * Segment.Ulp))) : next;
            bool isInside = next > tooLittle && next < Math.Min(enough, 2 * money);
            money = isInside ? next : Math.Min(2 * money, (tooLittle + enough) / 2);
            bool isClosed = enough - tooLittle <= 4 * Segment.Ulp * money;
            if (isClosed || money > (double)Amounts.Largest || context.IsOutOfTime())
            {
                break;
            }
        }

        return reached;
    }

    private SystemDesign Current()
    {
        var costOf = Enumerable.Range(0, costs.Length).ToDictionary(i => variables[i].Leaf, i => costs[i]);
        return start.Design.With(
            leaf => costOf.TryGetValue(leaf, out double cost) ? start.Design[leaf][0] with { CurveCost = cost } : null);
    }

    private double Spent(double[] trial) => CompensatedSum.Of(variables.Select((each, i) => each.Bought * trial[i]));

    /// <summary>Spends this much on the curves as well as it can. Returns the hazard and its slope in money.</summary>
    private (double Hazard, double Slope) Optimize(double money)
    {
        double hazard = model.Hazard(ScaledTo(money, costs)), slope = 0;
        for (int step = 0, idle = 0; step < MostSteps && idle < 3 && costs.Length > 0 && !context.IsOutOfTime(); step++)
        {
            (double[] moves, slope) = model.NewtonStep(costs);
            bool isAtRest = moves.Select((move, i) => Math.Abs(move) / costs[i]).Max() < 1e-13;
            if (isAtRest || Improve(moves, money, hazard) is not { } better)
            {
                break;
            }

            idle += better < hazard * (1 - 1e-14) ? 0 : 1;
            hazard = better;
        }

        return (hazard, slope);
    }

    /// <summary>Takes the first of the halved steps that does no harm, and returns its hazard.</summary>
    private double? Improve(double[] moves, double money, double hazard)
    {
        for (int halvings = 0; halvings < MostHalvings; halvings++)
        {
            double[] trial = [.. variables.Select((variable, i) =>
            {
                double above = costs[i] - variable.Beta;
                return variable.Model.Clamp(costs[i] + (Math.Clamp(moves[i], -above / 2, above) / (1 << halvings)));
            })];

            // The last steps gain less than rounding can show, and are still worth taking.
            if (model.Hazard(ScaledTo(money, trial)) is var after && after <= hazard * (1 + 1e-13))
            {
                costs = trial;
                return after;
            }
        }

        return null;
    }

    /// <summary>Scales what is paid above β, in place. Costs leave their limits only if all are at one.</summary>
    private double[] ScaledTo(double money, double[] trial)
    {
        var all = Enumerable.Range(0, trial.Length);
        bool IsInside(int i) => variables[i].IsInside(trial[i]);
        double Above(int i) => trial[i] - variables[i].Beta;
        for (var (round, isDone) = (0, false); round < MostSteps && !isDone; round++)
        {
            double missing = money - Spent(trial);
            var movable = all.Where(IsInside).ToList();
            if (movable.Count == 0 && Math.Abs(missing) > 4 * Segment.Ulp * (money + fixedCost))
            {
                double Limit(int i) => missing > 0 ? variables[i].Model.TopCost : variables[i].Model.WorkingCost;
                movable.AddRange(all.Where(i => (Limit(i) - trial[i]) * missing > 0));
            }

            double growth = missing / movable.Sum(i => variables[i].Bought * Above(i));
            movable.ForEach(i => trial[i] = variables[i].Model.Clamp(trial[i] + (growth * Above(i))));
            isDone = movable.TrueForAll(IsInside);
        }

        return trial;
    }
}

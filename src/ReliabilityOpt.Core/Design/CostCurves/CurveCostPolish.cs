using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>With the parts and counts of a design fixed, moves the costs on its cost curves to a local optimum.</summary>
/// <remarks>Projected Newton steps from <see cref="NewtonModel"/>, each scaled back onto the budget and halved until it gains.</remarks>
internal sealed class CurveCostPolish
{
    private const int MostSteps = 40;
    private const int MostHalvings = 12;

    private readonly SystemDesign design;
    private readonly NewtonModel model;
    private readonly NewtonModel.Variable[] variables;
    private readonly SolveContext context;

    /// <summary>What the leaves cost whose cost can't move.</summary>
    private readonly double fixedCost;
    private double[] costs;

    private CurveCostPolish(Evaluation start, SolveContext context)
    {
        (design, this.context) = (start.Design, context);
        model = new(start);
        variables = model.Variables;
        costs = [.. variables.Select(variable => design[variable.Leaf][0].CurveCost)];
        fixedCost = Amounts.ToDouble(start.Cost) - Spent(costs);
    }

    /// <summary>The design polished for the goal's target, or else its budget; null if its counts don't fit that.</summary>
    public static Evaluation? For(Goal goal, Evaluation start, SolveContext context) =>
        !start.Design.System.HasCurves ? start
        : goal.Target is { } target ? Reaching(start, target.Hazard, context)
        : Within(start, goal.Budget!.Value, context);

    /// <summary>Lowers the curves' costs until the exact total fits, which sums of doubles miss by a few digits.</summary>
    /// <returns>Null if that is not enough.</returns>
    public static Evaluation? ShavedTo(SystemDesign design, decimal budget)
    {
        var evaluation = new Evaluation(design);
        for (double share = Segment.Ulp; evaluation.Cost > budget && share <= 1; share *= 2)
        {
            evaluation = new(design.With(leaf => design[leaf] is [{ Part.Curve: not null } fitting] ? Shaved(fitting, share) : null));
        }

        return evaluation.Cost > budget ? null : evaluation;
    }

    /// <remarks>A unit that barely works keeps its cost: with a common cause, its leaf's reliability would jump to 0.</remarks>
    private static Fitting Shaved(Fitting fitting, double share)
    {
        double least = fitting.Part.Curve!.MinCost;
        var shaved = fitting with { CurveCost = Math.Max(least, fitting.CurveCost - (share * (fitting.CurveCost - least))) };
        return shaved.Unit.Works > 0 || fitting.Unit.Works == 0 || share == 1 ? shaved : fitting;
    }

    /// <summary>The polished design within the budget; null if its counts don't fit.</summary>
    private static Evaluation? Within(Evaluation start, decimal budget, SolveContext context)
    {
        var polish = new CurveCostPolish(start, context);
        polish.Optimize(Amounts.ToDouble(budget) - polish.fixedCost);
        return ShavedTo(polish.Current(), budget);
    }

    /// <summary>The polished design that just reaches a hazard, or the nearest to it that these counts allow.</summary>
    private static Evaluation Reaching(Evaluation start, double hazard, SolveContext context)
    {
        var polish = new CurveCostPolish(start, context);
        var reached = start;
        double money = polish.Spent(polish.costs), margin = 4 * Segment.Ulp;
        double tooLittle = 0, enough = double.PositiveInfinity;
        for (int step = 0; step < MostSteps && polish.variables.Length > 0; step++)
        {
            var (now, slope) = polish.Optimize(money);
            if (now <= hazard && new Evaluation(polish.Current()) is var trial && trial.Hazard <= hazard)
            {
                (reached, enough) = (trial, money);
                if (now >= hazard * (1 - (16 * margin)))
                {
                    break;
                }
            }
            else
            {
                tooLittle = money;
                margin *= now < hazard * (1 + 1e-9) ? 4 : 1;
            }

            // Newton's method on ln H, kept inside the bracket.
            double next = money + (now * Math.Log(hazard * (1 - margin) / now) / slope);
            next = now > hazard ? Math.Max(next, money * (1 + (2 * Segment.Ulp))) : next;
            money = next > tooLittle && next < Math.Min(enough, 2 * money) ? next : Math.Min(2 * money, (tooLittle + enough) / 2);
            if (enough - tooLittle <= 4 * Segment.Ulp * money || money > (double)Amounts.Largest || context.IsOutOfTime())
            {
                break;
            }
        }

        return reached;
    }

    private SystemDesign Current()
    {
        var costOf = Enumerable.Range(0, variables.Length).ToDictionary(i => variables[i].Leaf, i => costs[i]);
        return design.With(leaf => costOf.TryGetValue(leaf, out double cost) ? design[leaf][0] with { CurveCost = cost } : null);
    }

    private double Spent(double[] trial) => CompensatedSum.Of(variables.Select((variable, i) => variable.Bought * trial[i]));

    /// <summary>Spends this much on the curves as well as it can, and returns the hazard with its slope against money.</summary>
    private (double Hazard, double Slope) Optimize(double money)
    {
        Fill(costs, money);
        double hazard = model.Hazard(costs), slope = 0;
        for (int step = 0, idle = 0; step < MostSteps && idle < 3 && variables.Length > 0 && !context.IsOutOfTime(); step++)
        {
            (double[] moves, slope) = model.NewtonStep(costs);
            if (moves.Select((move, i) => Math.Abs(move) / costs[i]).Max() < 1e-13 || Improve(moves, money, hazard) is not { } better)
            {
                break;
            }

            idle += better.Hazard < hazard * (1 - 1e-14) ? 0 : 1;
            (costs, hazard) = better;
        }

        return (hazard, slope);
    }

    private (double[] Prices, double Hazard)? Improve(double[] moves, double money, double hazard)
    {
        for (int halvings = 0; halvings < MostHalvings; halvings++)
        {
            var trial = new double[costs.Length];
            for (int i = 0; i < trial.Length; i++)
            {
                double above = costs[i] - variables[i].Beta;
                trial[i] = variables[i].Clamp(costs[i] + (Math.Clamp(moves[i], -above / 2, above) / (1 << halvings)));
            }

            // The last steps gain less than rounding can show, and are still worth taking.
            Fill(trial, money);
            double after = model.Hazard(trial);
            if (after <= hazard * (1 + 1e-13))
            {
                return (trial, after);
            }
        }

        return null;
    }

    /// <summary>Scales what is paid above β until the total is right. Prices leave a limit only if the others can't do it.</summary>
    private void Fill(double[] trial, double money)
    {
        for (int round = 0; round < MostSteps; round++)
        {
            double missing = money - Spent(trial);
            var movable = Enumerable.Range(0, trial.Length).Where(i => variables[i].IsInside(trial[i])).ToList();
            if (movable.Count == 0 && Math.Abs(missing) > 4 * Segment.Ulp * (money + fixedCost))
            {
                movable.AddRange(Enumerable.Range(0, trial.Length)
                    .Where(i => missing > 0 ? trial[i] < variables[i].Part.TopCost : trial[i] > variables[i].Part.WorkingCost));
            }

            double growth = missing / movable.Sum(i => variables[i].Bought * (trial[i] - variables[i].Beta));
            movable.ForEach(i => trial[i] = variables[i].Clamp(trial[i] + (growth * (trial[i] - variables[i].Beta))));
            if (movable.TrueForAll(i => variables[i].IsInside(trial[i])))
            {
                return;
            }
        }
    }
}

using ReliabilityOpt.Core.Blocks;
using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Hierarchy.Global;

/// <summary>With the parts and counts of a design fixed, moves the prices on its cost curves to a local optimum.</summary>
/// <remarks>Projected Newton steps from <see cref="PriceModel"/>, each scaled back onto the budget and halved until it gains.</remarks>
internal sealed class PricePolish
{
    private const int MostSteps = 40;
    private const int MostHalvings = 12;

    private readonly Design design;
    private readonly PriceModel model;
    private readonly PriceModel.Variable[] variables;
    private readonly SolveContext context;

    /// <summary>What the leaves cost whose price can't move.</summary>
    private readonly double fixedCost;
    private double[] prices;

    private PricePolish(BlockCurves curves, Evaluation start, SolveContext context)
    {
        (design, this.context) = (start.Design, context);
        model = new(curves, start);
        variables = model.Variables;
        prices = [.. variables.Select(variable => Designs.FittingOf(design, variable.Leaf)!.Value.CurveCost)];
        fixedCost = Amounts.ToDouble(start.Cost) - Spent(prices);
    }

    /// <summary>The polished design within the budget; null if its counts don't fit.</summary>
    public static Evaluation? Within(BlockCurves curves, Evaluation start, decimal budget, SolveContext context)
    {
        var polish = new PricePolish(curves, start, context);
        polish.Optimize(Amounts.ToDouble(budget) - polish.fixedCost);
        return Designs.ShavedTo(polish.Current(), budget);
    }

    /// <summary>The polished design that just reaches a hazard, or the nearest to it that these counts allow.</summary>
    public static Evaluation Reaching(BlockCurves curves, Evaluation start, double hazard, SolveContext context)
    {
        var polish = new PricePolish(curves, start, context);
        var reached = start;
        double money = polish.Spent(polish.prices), margin = 4 * Segment.Ulp;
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

    private Design Current()
    {
        var priceOf = Enumerable.Range(0, variables.Length).ToDictionary(i => variables[i].Leaf, i => prices[i]);
        return Designs.Of(design.System, leaf => priceOf.TryGetValue(leaf, out double price)
            ? Designs.FittingOf(design, leaf)!.Value with { CurveCost = price }
            : Designs.FittingOf(design, leaf));
    }

    private double Spent(double[] trial) => CompensatedSum.Of(variables.Select((variable, i) => variable.Bought * trial[i]));

    /// <summary>Spends this much on the curves as well as it can, and returns the hazard with its slope against money.</summary>
    private (double Hazard, double Slope) Optimize(double money)
    {
        Fill(prices, money);
        double hazard = model.Hazard(prices), slope = 0;
        for (int step = 0, idle = 0; step < MostSteps && idle < 3 && variables.Length > 0 && !context.IsOutOfTime(); step++)
        {
            (double[] moves, slope) = model.NewtonStep(prices);
            if (moves.Select((move, i) => Math.Abs(move) / prices[i]).Max() < 1e-13 || Improve(moves, money, hazard) is not { } better)
            {
                break;
            }

            idle += better.Hazard < hazard * (1 - 1e-14) ? 0 : 1;
            (prices, hazard) = better;
        }

        return (hazard, slope);
    }

    private (double[] Prices, double Hazard)? Improve(double[] moves, double money, double hazard)
    {
        for (int halvings = 0; halvings < MostHalvings; halvings++)
        {
            var trial = new double[prices.Length];
            for (int i = 0; i < trial.Length; i++)
            {
                double above = prices[i] - variables[i].Beta;
                trial[i] = variables[i].Clamp(prices[i] + (Math.Clamp(moves[i], -above / 2, above) / (1 << halvings)));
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
                    .Where(i => missing > 0 ? trial[i] < variables[i].Part.TopPrice : trial[i] > variables[i].Part.WorkingPrice));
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

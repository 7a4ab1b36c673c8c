using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The operations of Open-PSA on numbers. True is 1, false is 0, and a deviate gives its mean.</summary>
internal static class PsaArithmetic
{
    private const int Any = int.MaxValue;

    /// <returns>How many arguments it takes and what it does, or null if there is no such operation.</returns>
    public static (int Least, int Most, Func<double[], double> Apply)? Named(string tag) => tag switch
    {
        "pi" => (0, 0, _ => Math.PI),
        "neg" => Unary(x => -x),
        "abs" => Unary(Math.Abs),
        "acos" => Unary(Math.Acos),
        "asin" => Unary(Math.Asin),
        "atan" => Unary(Math.Atan),
        "cos" => Unary(Math.Cos),
        "cosh" => Unary(Math.Cosh),
        "exp" => Unary(Math.Exp),
        "log" => Unary(Math.Log),
        "log10" => Unary(Math.Log10),
        "sin" => Unary(Math.Sin),
        "sinh" => Unary(Math.Sinh),
        "tan" => Unary(Math.Tan),
        "tanh" => Unary(Math.Tanh),
        "sqrt" => Unary(Math.Sqrt),
        "ceil" => Unary(Math.Ceiling),
        "floor" => Unary(Math.Floor),
        "mod" => Binary((x, y) => x % y),
        "pow" => Binary(Math.Pow),
        "add" => Folded((x, y) => x + y),
        "sub" => Folded((x, y) => x - y),
        "mul" => Folded((x, y) => x * y),
        "div" => Folded((x, y) => x / y),
        "min" => Folded(Math.Min),
        "max" => Folded(Math.Max),
        "mean" => (1, Any, all => all.Average()),
        "not" => Unary(x => x == 0 ? 1 : 0),
        "and" => (1, Any, all => all.Contains(0) ? 0 : 1),
        "or" => (1, Any, all => all.Any(x => x != 0) ? 1 : 0),
        "eq" => Comparison((x, y) => x == y),
        "df" => Comparison((x, y) => x != y),
        "lt" => Comparison((x, y) => x < y),
        "gt" => Comparison((x, y) => x > y),
        "leq" => Comparison((x, y) => x <= y),
        "geq" => Comparison((x, y) => x >= y),
        "uniform-deviate" => Binary((least, most) => (least + most) / 2),
        "normal-deviate" => Binary((mean, _) => mean),
        "gamma-deviate" => Binary((shape, scale) => shape * scale),
        "beta-deviate" => Binary((alpha, beta) => alpha / (alpha + beta)),

        // Three arguments are the mean, an error factor and its level; two are μ and σ of the logarithm.
        "lognormal-deviate" => (2, 3, all => all is [var mu, var sigma] ? Math.Exp(mu + (sigma * sigma / 2)) : all[0]),
        "histogram" => (2, Any, HistogramMean),
        _ => null,
    };

    /// <summary>The chance that a repaired unit is down at a time, if it started down with the chance gamma.</summary>
    public static double Glm(double gamma, double rate, double repairRate, double time)
    {
        double both = rate + repairRate;
        var settling = Probability.FromHazard(both * time);
        return both == 0 ? gamma : (gamma * settling.Works) + (rate / both * settling.Fails);
    }

    /// <summary>From the lower bound, then each bin's upper bound and value. A bin's weight is its width.</summary>
    private static double HistogramMean(double[] all)
    {
        var (sum, bound) = (0.0, all[0]);
        for (int i = 1; i < all.Length; bound = all[i], i += 2)
        {
            sum += all[i] > bound ? (all[i] - bound) * all[i + 1] : double.NaN;
        }

        return sum / (bound - all[0]);
    }

    private static (int, int, Func<double[], double>) Unary(Func<double, double> apply) => (1, 1, all => apply(all[0]));

    private static (int, int, Func<double[], double>) Binary(Func<double, double, double> apply) =>
        (2, 2, all => apply(all[0], all[1]));

    private static (int, int, Func<double[], double>) Folded(Func<double, double, double> apply) =>
        (1, Any, all => all.Aggregate(apply));

    private static (int, int, Func<double[], double>) Comparison(Func<double, double, bool> holds) =>
        Binary((x, y) => holds(x, y) ? 1 : 0);
}

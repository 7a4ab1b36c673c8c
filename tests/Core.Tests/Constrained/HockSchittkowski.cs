using ReliabilityOpt.Core.Constrained;
using static System.Math;

namespace ReliabilityOpt.Core.Tests.Constrained;

/// <summary>Problems by number, with their optima.</summary>
/// <remarks>From Hock and Schittkowski, "Test Examples for Nonlinear Programming Codes" (1981).</remarks>
internal static class HockSchittkowski
{
    private const double None = double.PositiveInfinity;

    public static Dictionary<int, (ConstrainedProblem Problem, double Optimum)> Problems { get; } = new()
    {
        [1] = (new(Rosenbrock, [-2, 1]) { Min = [-None, -1.5] }, 0),
        [3] = (new(x => x[1] + (1e-5 * Sq(x[1] - x[0])), [10, 1]) { Min = [-None, 0] }, 0),
        [4] = (new(x => (Pow(x[0] + 1, 3) / 3) + x[1], [1.125, 0.125]) { Min = [1, 0] }, 8.0 / 3),
        [5] = (new(x => Sin(x[0] + x[1]) + Sq(x[0] - x[1]) - (1.5 * x[0]) + (2.5 * x[1]) + 1, [0, 0])
        {
            Min = [-1.5, -3],
            Max = [4, 3],
        }, (-Sqrt(3) / 2) - (PI / 3)),
        [6] = (new(x => Sq(1 - x[0]), [-1.2, 1]) { Equalities = x => [10 * (x[1] - Sq(x[0]))] }, 0),
        [7] = (new(x => Log(1 + Sq(x[0])) - x[1], [2, 2])
        {
            Equalities = x => [Sq(1 + Sq(x[0])) + Sq(x[1]) - 4],
        }, -Sqrt(3)),
        [8] = (new(_ => -1, [2, 1]) { Equalities = x => [Sq(x[0]) + Sq(x[1]) - 25, (x[0] * x[1]) - 9] }, -1),
        [10] = (new(x => x[0] - x[1], [-10, 10])
        {
            Inequalities = x => [(3 * Sq(x[0])) - (2 * x[0] * x[1]) + Sq(x[1]) - 1],
        }, -1),
        [12] = (new(x => (Sq(x[0]) / 2) + Sq(x[1]) - (x[0] * x[1]) - (7 * (x[0] + x[1])), [0, 0])
        {
            Inequalities = x => [(4 * Sq(x[0])) + Sq(x[1]) - 25],
        }, -30),
        [14] = (new(x => Sq(x[0] - 2) + Sq(x[1] - 1), [2, 2])
        {
            Inequalities = x => [(Sq(x[0]) / 4) + Sq(x[1]) - 1],
            Equalities = x => [x[0] - (2 * x[1]) + 1],
        }, 9 - (2.875 * Sqrt(7))),
        [18] = (new(x => (Sq(x[0]) / 100) + Sq(x[1]), [2, 2])
        {
            Inequalities = x => [25 - (x[0] * x[1]), 25 - Sq(x[0]) - Sq(x[1])],
            Min = [2, 0],
            Max = [50],
        }, 5),
        [21] = (new(x => (Sq(x[0]) / 100) + Sq(x[1]) - 100, [-1, -1])
        {
            Inequalities = x => [10 - (10 * x[0]) + x[1]],
            Min = [2, -50],
            Max = [50],
        }, -99.96),
        [26] = (new(x => Sq(x[0] - x[1]) + Pow(x[1] - x[2], 4), [-2.6, 2, 2])
        {
            Equalities = x => [((1 + Sq(x[1])) * x[0]) + Pow(x[2], 4) - 3],
        }, 0),
        [28] = (new(x => Sq(x[0] + x[1]) + Sq(x[1] + x[2]), [-4, 1, 1])
        {
            Equalities = x => [x[0] + (2 * x[1]) + (3 * x[2]) - 1],
        }, 0),
        [29] = (new(x => -x[0] * x[1] * x[2], [1, 1, 1])
        {
            Inequalities = x => [Sq(x[0]) + (2 * Sq(x[1])) + (4 * Sq(x[2])) - 48],
        }, -16 * Sqrt(2)),
        [35] = (new(x => 9 - (8 * x[0]) - (6 * x[1]) - (4 * x[2]) + (2 * (Sq(x[0]) + Sq(x[1]) + (x[0] * (x[1] + x[2]))))
            + Sq(x[2]), [0.5, 0.5, 0.5])
        {
            Inequalities = x => [x[0] + x[1] + (2 * x[2]) - 3],
            Min = [0],
        }, 1.0 / 9),
        [38] = (new(x => Rosenbrock(x) + (90 * Sq(x[3] - Sq(x[2]))) + Sq(1 - x[2])
            + (10.1 * (Sq(x[1] - 1) + Sq(x[3] - 1))) + (19.8 * (x[1] - 1) * (x[3] - 1)), [-3, -1, -3, -1])
        {
            Min = [-10],
            Max = [10],
        }, 0),
        [39] = (new(x => -x[0], [2, 2, 2, 2])
        {
            Equalities = x => [x[1] - Pow(x[0], 3) - Sq(x[2]), Sq(x[0]) - x[1] - Sq(x[3])],
        }, -1),
        [40] = (new(x => -x[0] * x[1] * x[2] * x[3], [0.8, 0.8, 0.8, 0.8])
        {
            Equalities = x => [Pow(x[0], 3) + Sq(x[1]) - 1, (Sq(x[0]) * x[3]) - x[2], Sq(x[3]) - x[1]],
        }, -0.25),
        [43] = (new(x => x.Sum(Sq) + Sq(x[2]) - (5 * (x[0] + x[1])) - (21 * x[2]) + (7 * x[3]), [0, 0, 0, 0])
        {
            Inequalities = x =>
            [
                x.Sum(Sq) + x[0] - x[1] + x[2] - x[3] - 8,
                x.Sum(Sq) + Sq(x[1]) + Sq(x[3]) - x[0] - x[3] - 10,
                (2 * Sq(x[0])) + Sq(x[1]) + Sq(x[2]) + (2 * x[0]) - x[1] - x[3] - 5,
            ],
        }, -44),
        [64] = (new(x => (5 * x[0]) + (50000 / x[0]) + (20 * x[1]) + (72000 / x[1]) + (10 * x[2]) + (144000 / x[2]),
            [1, 1, 1])
        {
            Inequalities = x => [(4 / x[0]) + (32 / x[1]) + (120 / x[2]) - 1],
            Min = [1e-5],
        }, 6299.842428),
        [71] = (new(x => (x[0] * x[3] * (x[0] + x[1] + x[2])) + x[2], [1, 5, 5, 1])
        {
            Inequalities = x => [25 - (x[0] * x[1] * x[2] * x[3])],
            Equalities = x => [x.Sum(Sq) - 40],
            Min = [1],
            Max = [5],
        }, 17.0140173),
        [78] = (new(x => x[0] * x[1] * x[2] * x[3] * x[4], [-2, 1.5, 2, -1, -1])
        {
            Equalities = x => [x.Sum(Sq) - 10, (x[1] * x[2]) - (5 * x[3] * x[4]), Pow(x[0], 3) + Pow(x[1], 3) + 1],
        }, -2.91970041),
        [100] = (new(
            x => Sq(x[0] - 10) + (5 * Sq(x[1] - 12)) + Pow(x[2], 4) + (3 * Sq(x[3] - 11)) + (10 * Pow(x[4], 6))
                + (7 * Sq(x[5])) + Pow(x[6], 4) - (4 * x[5] * x[6]) - (10 * x[5]) - (8 * x[6]),
            [1, 2, 0, 4, 0, 1, 1])
        {
            Inequalities = x =>
            [
                (2 * Sq(x[0])) + (3 * Pow(x[1], 4)) + x[2] + (4 * Sq(x[3])) + (5 * x[4]) - 127,
                (7 * x[0]) + (3 * x[1]) + (10 * Sq(x[2])) + x[3] - x[4] - 282,
                (23 * x[0]) + Sq(x[1]) + (6 * Sq(x[5])) - (8 * x[6]) - 196,
                (4 * Sq(x[0])) + Sq(x[1]) - (3 * x[0] * x[1]) + (2 * Sq(x[2])) + (5 * x[5]) - (11 * x[6]),
            ],
        }, 680.6300573),
        [106] = (new(x => x[0] + x[1] + x[2], [5000, 5000, 5000, 200, 350, 150, 225, 425])
        {
            Inequalities = x =>
            [
                (0.0025 * (x[3] + x[5])) - 1,
                (0.0025 * (x[4] + x[6] - x[3])) - 1,
                (0.01 * (x[7] - x[4])) - 1,
                (833.33252 * x[3]) + (100 * x[0]) - (x[0] * x[5]) - 83333.333,
                (1250 * (x[4] - x[3])) + (x[1] * (x[3] - x[6])),
                1250000 - (2500 * x[4]) + (x[2] * (x[4] - x[7])),
            ],
            Min = [100, 1000, 1000, 10, 10, 10, 10, 10],
            Max = [10000, 10000, 10000, 1000, 1000, 1000, 1000, 1000],
        }, 7049.2480205),
    };

    public static double Sq(double value) => value * value;

    private static double Rosenbrock(double[] x) => (100 * Sq(x[1] - Sq(x[0]))) + Sq(1 - x[0]);
}

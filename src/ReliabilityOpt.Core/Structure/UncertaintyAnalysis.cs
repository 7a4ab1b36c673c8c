using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Structure;

/// <summary>The 5% and 95% points of a system's chance of failing.</summary>
internal readonly record struct Percentiles(double Lower, double Upper);

/// <summary>What the doubt about their rates does to the designs of one system.</summary>
internal sealed class UncertaintyAnalysis(CancellationToken cancellation = default)
{
    /// <summary>The middles of two of these strata are the 5% and 95% points, so one uncertain row is exact.</summary>
    private const int Strata = 2010;

    /// <summary>The same holds for these, which serve where so many blocks leave little to chance.</summary>
    private const int FewerStrata = 410, ManyBlocks = 2000;

    private const int MostRounds = 50;

    /// <summary>The states of blocks that a design's samples may take, where one round takes no more.</summary>
    private const double UsualWork = 2e6;

    private readonly Dictionary<(RateDistribution, int), double[]> factors = [];

    /// <summary>
    /// By block index: a leaf's share of the variance that the doubts cause, each on its own. The system's chance of
    /// failing is linear in the leaf's, so that variance is the leaf's times the square of its Birnbaum importance.
    /// </summary>
    /// <returns>Null for a group, and for every block if nothing varies.</returns>
    public static double?[] Shares(Evaluation evaluation)
    {
        var (design, importance) = (evaluation.Design, ImportanceMeasures.Of(evaluation, ofLeaves: true));
        double DeviationOf(Block leaf)
        {
            if (design[leaf] is not [{ Part.Model: UncertainRate model, Units: var units }])
            {
                return 0;
            }

            // The importance is that of the leaf in one copy of its parent, while its other copies work.
            double hazard = evaluation.HazardOf(leaf) / leaf.Quantity;
            double birnbaum = importance[leaf.Index].Birnbaum * Math.Exp(hazard * (model.Copies - leaf.Quantity));
            double mean = Probability.FromHazard(hazard * model.Copies).Fails;
            double variance = model.Doubt.Mean(factor => Math.Pow(model.AllCopies(factor, units).Fails - mean, 2));
            double deviation = birnbaum * Math.Sqrt(variance);
            return double.IsFinite(deviation) ? deviation : 0;
        }

        double[] deviations = [.. design.System.Blocks.Select(DeviationOf)];
        double largest = deviations.Max(), sum = deviations.Sum(deviation => Math.Pow(deviation / largest, 2));
        return [.. design.System.Blocks.Select(block =>
            block.IsLeaf && largest > 0 ? Math.Pow(deviations[block.Index] / largest, 2) / sum : (double?)null)];
    }

    /// <summary>By Latin hypercube sampling with a fixed seed. Each round uses each stratum of a rate once.</summary>
    /// <param name="designs">How many designs are to share the usual work.</param>
    public Percentiles PercentilesOf(SystemDesign design, int designs = 1)
    {
        var structure = StructureFunction.Of(design);
        int blocks = design.System.Blocks.Count, strata = blocks > ManyBlocks ? FewerStrata : Strata;
        var leaves = Array.FindAll(design.System.Leaves, leaf => design[leaf] is [{ Part.Model: UncertainRate }]);
        double affordable = UsualWork / strata / blocks / Math.Sqrt(designs);
        int rounds = leaves.Length < 2 ? 1 : (int)Math.Clamp(affordable, 1, MostRounds);
        var stateOf = Array.ConvertAll(leaves, leaf => StatesOf(design[leaf][0], strata, areKept: rounds > 1));
        var orders = Array.ConvertAll(leaves, _ => Enumerable.Range(0, strata).Select(each => (short)each).ToArray());
        var random = new Random(1);
        var fails = new double[rounds * strata];
        for (int sample = 0; sample < fails.Length; sample++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int leaf = 0, place = sample % strata; leaf < leaves.Length; leaf++)
            {
                // One step of a Fisher–Yates shuffle.
                var (order, drawn) = (orders[leaf], random.Next(place, strata));
                (order[place], order[drawn]) = (order[drawn], order[place]);
                structure.Set(leaves[leaf], stateOf[leaf](order[place]));
            }

            fails[sample] = structure.Evaluate().Reliability.Fails;
        }

        Array.Sort(fails);
        return new(fails[fails.Length / 20], fails[fails.Length - 1 - (fails.Length / 20)]);
    }

    /// <summary>One copy of a leaf, by the stratum of its rate.</summary>
    private Func<int, Probability> StatesOf(Fitting fitting, int strata, bool areKept)
    {
        var model = (UncertainRate)fitting.Part.Model;
        if (!factors.TryGetValue((model.Doubt, strata), out double[]? middles))
        {
            factors[(model.Doubt, strata)] = middles =
                [.. Enumerable.Range(0, strata).Select(stratum => model.Doubt.Quantile((stratum + 0.5) / strata))];
        }

        Probability StateAt(int stratum) => model.OneCopy(middles[stratum], fitting.Units);
        Probability[] kept = areKept ? [.. Enumerable.Range(0, strata).Select(StateAt)] : [];
        return areKept ? stratum => kept[stratum] : StateAt;
    }
}

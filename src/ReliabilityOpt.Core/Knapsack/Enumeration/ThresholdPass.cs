using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>Offers the incumbent every design within one distance of the bound, unless another is no worse in any way.</summary>
/// <remarks>
/// The <i>near</i> list takes the bundles from the most willing on. With the usual choices for the rest, each of its states is a
/// design, and the rest can mend its overshoot or slack only at their reluctance. That is enough for one constraint. With
/// several, few states fit by luck, so a <i>far</i> list takes bundles from the other end until the two meet, and are joined.
/// </remarks>
internal sealed class ThresholdPass(LagrangianDual dual, IncumbentSelection incumbent, WorkLimit work)
{
    private const double Rounding = 1e-10;

    private readonly StateMerger merger = new(dual.Sets.Resources, work);
    private readonly int resources = dual.Sets.Resources;
    private StateList near = new(dual.Sets.Resources);
    private StateList far = new(dual.Sets.Resources);
    private CoreProblem core = null!;
    private double listedDistance = double.NaN;
    private StateBoundFilter filter = null!;

    public int MostStates => merger.MostStates;

    /// <summary>Returns the distance within which nothing was missed: less than asked, where a list would have passed the width.</summary>
    /// <param name="meets">Whether to build a far list. Without one, a near list that gets too long keeps its most promising states.</param>
    public double Run(double distance, int width, bool meets)
    {
        core = ShortlistAt(distance);
        filter = new StateBoundFilter(core);
        merger.BackPointers = new BackPointers();
        near.Restart();
        far.Restart();
        var rest = new CompletionBounds(core);
        OfferNear(rest, 0);
        var (next, last, covered) = (0, core.Bundles.Length - 1, distance);
        while (next <= last && near.Count > 0 && far.Count > 0)
        {
            bool fits;
            filter.Distance = Widened(Math.Min(distance, dual.DistanceTo(incumbent)));
            if (meets && far.Count < near.Count)
            {
                rest.MarkBefore(last, filter);
                fits = merger.Extend(ref far, core, last--, filter, width);
            }
            else
            {
                rest.MarkFrom(next + 1, filter);
                fits = merger.Extend(ref near, core, next++, filter, meets ? width : MostStates);
                if (fits)
                {
                    OfferNear(rest, next);
                    covered = near.Count > width ? Math.Min(covered, Thin(width)) : covered;
                }
            }

            if (!fits)
            {
                return double.NegativeInfinity;
            }

            merger.BackPointers.Sweep(near, far);
        }

        if (last < core.Bundles.Length - 1 && near.Count > 0)
        {
            Join(distance);
        }

        return covered;
    }

    /// <summary>What a round at that distance has to decide.</summary>
    public CoreProblem ShortlistAt(double distance)
    {
        if (distance != listedDistance)
        {
            (core, listedDistance) = (new CoreProblem(dual, Widened(distance), work), distance);
        }

        return core;
    }

    private double Widened(double distance) => (distance * (1 + Rounding)) + dual.Margin;

    private void OfferNear(CompletionBounds rest, int next)
    {
        rest.MarkFrom(next, filter);
        double loss = core.FixedLoss + rest.UsualLoss(next);
        var amount = core.FixedAmount + rest.UsualUsage(next)[dual.Objective.Resource];
        int best = -1;
        for (int state = 0; state < near.Count; state++)
        {
            // A state that took the usual choice was offered a bundle ago.
            if ((next == 0 || near.States[state].Choice != 0) && filter.IsUnderMarks(near, state)
                && incumbent.Admit(loss + near.States[state].Loss, amount + near.Usage[(state * resources) + dual.Objective.Resource]))
            {
                best = state;
            }
        }

        if (best >= 0)
        {
            incumbent.Selection = core.Select(merger.BackPointers.Follow(near.States[best].Link));
        }
    }

    /// <summary>Halves the near list, and returns the least distance that a dropped state could have reached.</summary>
    private double Thin(int width)
    {
        var ranks = new double[near.Count];
        for (int state = 0; state < ranks.Length; state++)
        {
            // Bounds tie where all bundles are equally willing. Then it is best to be near the marks.
            ranks[state] = filter.Bound(near, state) + (1e-6 * filter.Miss(near, state));
        }

        double worst = MathNet.Numerics.Statistics.ArrayStatistics.OrderStatisticInplace([.. ranks], (width / 2) + 1);
        double dropped = double.PositiveInfinity;
        near.Retain(state =>
        {
            bool keeps = ranks[state] <= worst && near.Count < width;
            dropped = keeps ? dropped : Math.Min(dropped, filter.Bound(near, state));
            return keeps;
        });
        work.Spend(4L * ranks.Length);
        return (dropped * (1 - Rounding)) - dual.Margin;
    }

    private void Join(double distance)
    {
        var tree = new StateKdTree(near, core.Multipliers, work);
        var room = new double[resources + 1];
        var found = new List<int>();
        for (int state = 0; state < far.Count; state++)
        {
            var own = far.States[state];
            room[0] = Math.Min(core.LossRoom - own.Loss, double.MaxValue / 4);
            for (int resource = 0; resource < resources; resource++)
            {
                room[resource + 1] = (core.Room[resource] - far.Usage[(state * resources) + resource]).ToDouble();
            }

            // Looking somewhat further than must be costs little, and may find the design that ends the next round early.
            found.Clear();
            tree.Find(room, Widened(Math.Min(1.5 * distance, dual.DistanceTo(incumbent))) - own.Reduced, found);
            foreach (int partner in found)
            {
                OfferPair(partner, state);
            }
        }
    }

    private void OfferPair(int nearState, int farState)
    {
        var amount = core.FixedAmount;
        for (int resource = 0; resource < resources; resource++)
        {
            var total = near.Usage[(nearState * resources) + resource] + far.Usage[(farState * resources) + resource];
            amount += resource == dual.Objective.Resource ? total : default;
            if (total > core.Room[resource])
            {
                return;
            }
        }

        if (incumbent.Admit(core.FixedLoss + near.States[nearState].Loss + far.States[farState].Loss, amount))
        {
            incumbent.Selection = core.Select(merger.BackPointers.Follow(near.States[nearState].Link).Concat(merger.BackPointers.Follow(far.States[farState].Link)));
        }
    }
}

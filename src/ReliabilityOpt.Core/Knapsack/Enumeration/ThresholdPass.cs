using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>Offers the incumbent every undominated selection within the distance of a core problem.</summary>
/// <remarks>
/// The <i>near</i> list takes the sets from the lowest <see cref="AggregatedSet.ChangeRate"/> up. With the base choices
/// for the rest, each of its states is a selection, and the rest can mend its overshoot or slack only at their rate.
/// That is mostly enough for one constraint. With several, few states fit by luck, so a <i>far</i> list takes sets from
/// the other end until the two meet, and are joined (Horowitz and Sahni). Branch and bound does not replace that join:
/// without it, hundreds of stages under three limits take ten times as long.
/// </remarks>
internal sealed class ThresholdPass(CoreProblem core, IncumbentSelection incumbent, StateMerger merger, WorkLimit work)
{
    /// <summary>Under one constraint, the length up to which the near list goes on alone.</summary>
    private const int LoneStates = 1 << 12;

    private readonly LagrangianDual dual = core.Dual;
    private readonly int resources = core.Room.Length;
    private readonly StateBoundFilter filter = new(core);
    private readonly StateList near = merger.Near;
    private readonly StateList far = merger.Far;

    /// <summary>Returns false if it gave up because a list passed the width, or the memory ran out.</summary>
    public bool Run(int width)
    {
        merger.Restart();
        OfferNear(0);
        int alone = dual.Objective.Constraints(dual.Sets).Length > 1 ? 0 : LoneStates;
        var (next, last) = (0, core.Sets.Length - 1);
        while (next <= last && near.Count > 0 && far.Count > 0)
        {
            bool isFar = near.Count > Math.Max(far.Count, alone);
            filter.Distance = Reach(core.Distance);
            if (isFar)
            {
                filter.ExpectSetsBefore(last);
            }
            else
            {
                filter.ExpectSetsFrom(next + 1);
            }

            if (!merger.Extend(isFar ? far : near, core, isFar ? last-- : next++, filter, width))
            {
                return false;
            }

            if (!isFar)
            {
                OfferNear(next);
            }
        }

        if (last < core.Sets.Length - 1 && near.Count > 0)
        {
            Join();
        }

        return true;
    }

    private double Reach(double distance) => dual.Widened(Math.Min(distance, dual.DistanceTo(incumbent)));

    /// <summary>Offers the near states, with the base choices from that set on.</summary>
    private void OfferNear(int next)
    {
        filter.ExpectSetsFrom(next);
        int resource = dual.Objective.Resource, best = -1;
        double loss = core.FixedLoss + filter.BaseLoss(next);
        var amount = core.FixedAmount + filter.BaseUsage(next, resource);
        for (int state = 0; state < near.Count; state++)
        {
            // A state that took the base choice was offered a set ago.
            if ((next == 0 || near.States[state].Choice != 0) && filter.IsWithinTargets(near, state)
                && incumbent.Admit(loss + near.States[state].Loss, amount + near.Usage[(state * resources) + resource]))
            {
                best = state;
            }
        }

        if (best >= 0)
        {
            incumbent.Selection = core.Select(ChoicesOf(near, best));
        }
    }

    private IEnumerable<(int Set, int Choice)> ChoicesOf(StateList list, int state) =>
        merger.BackPointers.Follow(list.States[state].Link);

    private void Join()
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

            // Looking somewhat further costs little, and may find the selection that ends the next pass early.
            found.Clear();
            tree.Find(room, Reach(1.5 * core.Distance) - own.Reduced, found);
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
            incumbent.Selection = core.Select(ChoicesOf(near, nearState).Concat(ChoicesOf(far, farState)));
        }
    }
}

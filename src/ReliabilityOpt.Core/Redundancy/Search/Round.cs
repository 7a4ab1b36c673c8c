using ReliabilityOpt.Core.Redundancy.Choices;
using ReliabilityOpt.Core.Redundancy.Pricing;

namespace ReliabilityOpt.Core.Redundancy.Search;

/// <summary>Offers the incumbent every design within one distance of the bound, unless another is no worse in any way.</summary>
/// <remarks>
/// The <i>near</i> list takes the bundles from the most willing on. With the usual choices for the rest, each of its states is a
/// design, and the rest can mend its overshoot or slack only at their reluctance. That is enough for one constraint. With
/// several, few states fit by luck, so a <i>far</i> list takes bundles from the other end until the two meet, and are joined.
/// </remarks>
internal sealed class Round(Dual dual, Incumbent incumbent, Effort effort)
{
    private const double Rounding = 1e-10;

    private readonly Merger merger = new(dual.Catalog.Resources, effort);
    private readonly int resources = dual.Catalog.Resources;
    private StateList near = new(dual.Catalog.Resources);
    private StateList far = new(dual.Catalog.Resources);
    private Shortlist shortlist = null!;
    private double listedDistance = double.NaN;
    private Sieve sieve = null!;

    public int MostStates => merger.MostStates;

    /// <summary>Returns the distance within which nothing was missed: less than asked, where a list would have passed the width.</summary>
    /// <param name="meets">Whether to build a far list. Without one, a near list that gets too long keeps its most promising states.</param>
    public double Run(double distance, int width, bool meets)
    {
        shortlist = ShortlistAt(distance);
        sieve = new Sieve(shortlist);
        merger.Trail = new Trail();
        near.Restart();
        far.Restart();
        var rest = new Remainder(shortlist);
        OfferNear(rest, 0);
        var (next, last, covered) = (0, shortlist.Bundles.Length - 1, distance);
        while (next <= last && near.Count > 0 && far.Count > 0)
        {
            bool fits;
            sieve.Distance = Widened(Math.Min(distance, dual.DistanceTo(incumbent)));
            if (meets && far.Count < near.Count)
            {
                rest.MarkBefore(last, sieve);
                fits = merger.Extend(ref far, shortlist, last--, sieve, width);
            }
            else
            {
                rest.MarkFrom(next + 1, sieve);
                fits = merger.Extend(ref near, shortlist, next++, sieve, meets ? width : MostStates);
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

            merger.Trail.Sweep(near, far);
        }

        if (last < shortlist.Bundles.Length - 1 && near.Count > 0)
        {
            Join(distance);
        }

        return covered;
    }

    /// <summary>What a round at that distance has to decide.</summary>
    public Shortlist ShortlistAt(double distance)
    {
        if (distance != listedDistance)
        {
            (shortlist, listedDistance) = (new Shortlist(dual, Widened(distance), effort), distance);
        }

        return shortlist;
    }

    private double Widened(double distance) => (distance * (1 + Rounding)) + dual.Margin;

    private void OfferNear(Remainder rest, int next)
    {
        rest.MarkFrom(next, sieve);
        double hazard = shortlist.FixedHazard + rest.UsualHazard(next);
        var amount = shortlist.FixedAmount + rest.UsualUsage(next)[dual.Aim.Resource];
        int best = -1;
        for (int state = 0; state < near.Count; state++)
        {
            // A state that took the usual choice was offered a bundle ago.
            if ((next == 0 || near.States[state].Choice != 0) && sieve.IsUnderMarks(near, state)
                && incumbent.Admit(hazard + near.States[state].Hazard, amount + near.Usage[(state * resources) + dual.Aim.Resource]))
            {
                best = state;
            }
        }

        if (best >= 0)
        {
            incumbent.Selection = shortlist.Select(merger.Trail.Follow(near.States[best].Link));
        }
    }

    /// <summary>Halves the near list, and returns the least distance that a dropped state could have reached.</summary>
    private double Thin(int width)
    {
        var ranks = new double[near.Count];
        for (int state = 0; state < ranks.Length; state++)
        {
            // Bounds tie where all bundles are equally willing. Then it is best to be near the marks.
            ranks[state] = sieve.Bound(near, state) + (1e-6 * sieve.Miss(near, state));
        }

        double worst = MathNet.Numerics.Statistics.ArrayStatistics.OrderStatisticInplace([.. ranks], (width / 2) + 1);
        double dropped = double.PositiveInfinity;
        near.Retain(state =>
        {
            bool keeps = ranks[state] <= worst && near.Count < width;
            dropped = keeps ? dropped : Math.Min(dropped, sieve.Bound(near, state));
            return keeps;
        });
        effort.Spend(4L * ranks.Length);
        return (dropped * (1 - Rounding)) - dual.Margin;
    }

    private void Join(double distance)
    {
        var tree = new StateTree(near, shortlist.Prices, effort);
        var room = new double[resources + 1];
        var found = new List<int>();
        for (int state = 0; state < far.Count; state++)
        {
            var own = far.States[state];
            room[0] = Math.Min(shortlist.HazardRoom - own.Hazard, double.MaxValue / 4);
            for (int resource = 0; resource < resources; resource++)
            {
                room[resource + 1] = (shortlist.Room[resource] - far.Usage[(state * resources) + resource]).ToDouble();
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
        var amount = shortlist.FixedAmount;
        for (int resource = 0; resource < resources; resource++)
        {
            var total = near.Usage[(nearState * resources) + resource] + far.Usage[(farState * resources) + resource];
            amount += resource == dual.Aim.Resource ? total : default;
            if (total > shortlist.Room[resource])
            {
                return;
            }
        }

        if (incumbent.Admit(shortlist.FixedHazard + near.States[nearState].Hazard + far.States[farState].Hazard, amount))
        {
            incumbent.Selection = shortlist.Select(merger.Trail.Follow(near.States[nearState].Link).Concat(merger.Trail.Follow(far.States[farState].Link)));
        }
    }
}

using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Knapsack;

/// <summary>One knapsack searched for one objective: the best selection found, and the bound proved.</summary>
internal sealed class SolveState
{
    /// <summary>The work allowed for looking for a cheaper tie, beyond as much again as the proof took.</summary>
    private const long TieSteps = 50_000_000;

    private readonly WorkLimit work;
    private ExactSearch? search;

    /// <summary>Finds the multipliers, and the selections that they lead to.</summary>
    public SolveState(ChoiceSets sets, Objective objective, WorkLimit work)
    {
        (Sets, Objective, this.work, Incumbent) = (sets, objective, work, new IncumbentSelection(sets, objective));
        Guarded(() =>
        {
            if (sets.HasGenerators)
            {
                // Generating choices can take long, so first get a selection to fall back on.
                MultiplierSearch.Solve(sets.WithoutGenerators(), objective, Incumbent, work);
            }

            Dual = MultiplierSearch.Solve(sets, objective, Incumbent, work);
        });
    }

    public ChoiceSets Sets { get; }

    public Objective Objective { get; }

    public IncumbentSelection Incumbent { get; }

    /// <summary>Null if no selection fits, or the search was stopped before it had multipliers.</summary>
    public LagrangianDual? Dual { get; private set; }

    /// <summary>The best selection found.</summary>
    public Selection? Selection => Cheapest ?? Incumbent.Selection;

    /// <summary>Why the search ended before it was done.</summary>
    public StopReason? Stop { get; private set; }

    /// <summary>No selection has a lower objective: a loss, or a number of <see cref="FixedPointAmount"/>.</summary>
    public double Bound => search?.Bound ?? Dual?.BoundAt(0) ?? 0;

    /// <summary>Whether no selection is better than the one found, but for rounding.</summary>
    public bool IsProved => search?.IsComplete == true || (Objective.IsForLoss && Incumbent.Value <= Losses.Least);

    private Selection? Cheapest { get; set; }

    /// <summary>Closes the gap between the selection and the bound.</summary>
    public SolveState Prove()
    {
        if (Dual is not null && Stop is null && Selection is null && Objective.Constraints(Sets) is [0, _, ..])
        {
            // With the loss capped as well as resources, minimising it is the surest way to a first selection.
            var first = new SolveState(Sets, new(0, Objective.LossCap), work).Prove();
            Stop = first.Stop;
            if (first.Selection is null)
            {
                return this;
            }

            Incumbent.Offer(first.Selection);
        }

        if (Dual is not null && Stop is null)
        {
            search = new ExactSearch(Dual, Incumbent, work);
            work.Status = () => Selection is null
                ? $"Looking for a design that fits"
                : (FormattableString)$"Proving the best design: gap {search.Gap:G2}";
            Guarded(search.Run);
        }

        return this;
    }

    /// <summary>Looks for a cheaper selection whose loss ties, unless the search has ruled one out.</summary>
    public SolveState Economize()
    {
        bool mayTie = search?.IsComplete != true || Incumbent.MayHaveMissedTie || Incumbent.Value <= Losses.Least;
        if (Objective.IsForLoss && mayTie && Stop is null && Incumbent.Selection is { } best)
        {
            Cheapest = work.Within(work.Steps + TieSteps, () =>
            {
                double lossCap = Math.Max(Incumbent.TyingLoss, Losses.Least);
                var cheaper = new SolveState(Sets, Objective.Cheapest(lossCap), work);
                cheaper.Incumbent.Offer(best);
                return (search is null ? cheaper : cheaper.Prove()).Selection;
            });
        }

        return this;
    }

    private void Guarded(Action step)
    {
        try
        {
            step();
        }
        catch (SearchStoppedException stop)
        {
            Stop = stop.Reason;
        }
    }
}

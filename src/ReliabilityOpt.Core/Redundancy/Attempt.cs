using ReliabilityOpt.Core.Redundancy.Choices;
using ReliabilityOpt.Core.Redundancy.Pricing;
using ReliabilityOpt.Core.Redundancy.Search;

namespace ReliabilityOpt.Core.Redundancy;

/// <summary>One catalog searched with one aim: the best design found, and the bound proved.</summary>
internal sealed class Attempt
{
    /// <summary>The work allowed for looking for a cheaper tie, beyond as much again as the proof took.</summary>
    private const long TieSteps = 50_000_000;

    private readonly Effort effort;
    private ExactSearch? search;

    /// <summary>Finds the prices, and the designs that they lead to.</summary>
    public Attempt(Catalog catalog, Aim aim, Effort effort)
    {
        (Catalog, Aim, this.effort, Incumbent) = (catalog, aim, effort, new Incumbent(catalog, aim));
        Guarded(() =>
        {
            if (catalog.Mixers is not null)
            {
                // Pricing mixes can take long, so first get a design to fall back on.
                PriceSearch.Solve(catalog.WithoutMixing(), aim, Incumbent, effort);
            }

            Dual = PriceSearch.Solve(catalog, aim, Incumbent, effort);
        });
    }

    public Catalog Catalog { get; }

    public Aim Aim { get; }

    public Incumbent Incumbent { get; }

    /// <summary>Null if no design fits, or the search was stopped before it had prices.</summary>
    public Dual? Dual { get; private set; }

    /// <summary>The best design found.</summary>
    public Selection? Selection => Cheapest ?? Incumbent.Selection;

    /// <summary>Why the search ended before it was done.</summary>
    public SearchStoppedException? Stop { get; private set; }

    /// <summary>No design has a lower objective: a hazard, or a number of <see cref="Ticks"/>.</summary>
    public double Bound => search?.Bound ?? Dual?.BoundAt(0) ?? 0;

    /// <summary>Whether no design is better than the one found, but for rounding.</summary>
    public bool IsProved => search?.IsComplete == true || (Aim.IsForHazard && Incumbent.Value <= Aim.LeastHazard);

    private Selection? Cheapest { get; set; }

    /// <summary>Closes the gap between the design and the bound.</summary>
    public Attempt Prove()
    {
        if (Dual is not null && Stop is null)
        {
            search = new ExactSearch(Dual, Incumbent, effort);
            effort.Status = () => Incumbent.Selection is null ? $"Looking for a design that fits" : (FormattableString)$"Proving the best design: gap {search.Gap:G2}";
            Guarded(() => search.Run());
        }

        return this;
    }

    /// <summary>Gives up the units that buy no reliability, where the search has not ruled out a cheaper design that ties.</summary>
    public Attempt Economize()
    {
        if (Aim.IsForHazard && Stop is null && Incumbent.Selection is { } best && (search?.IsComplete != true || Incumbent.MayHaveMissedTie || Incumbent.Value <= Aim.LeastHazard))
        {
            long lastStep = effort.LastStep;
            effort.LastStep = Math.Min(lastStep, (2 * effort.Steps) + TieSteps);
            var cheaper = new Attempt(Catalog, Aim.Cheapest(Math.Max(Incumbent.TyingHazard, Aim.LeastHazard)), effort);
            cheaper.Incumbent.Offer(best);
            Cheapest = (search is null ? cheaper : cheaper.Prove()).Selection;
            effort.LastStep = lastStep;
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
            Stop = stop;
        }
    }
}

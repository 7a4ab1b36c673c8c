using ReliabilityOpt.Core.Redundancy.Choices;

namespace ReliabilityOpt.Core.Redundancy.Pricing;

/// <summary>The best design so far. Of equally reliable ones it is the cheapest, and of equally cheap ones the most reliable.</summary>
internal sealed class Incumbent(Catalog catalog, Aim aim)
{
    public Selection? Selection { get; set; }

    public double Hazard { get; private set; } = double.PositiveInfinity;

    /// <summary>Its use of <see cref="Aim.Resource"/>; the limit until there is a design.</summary>
    public Ticks Amount { get; private set; } = catalog.Capacity[aim.Resource];

    /// <summary>The least hazard seen, which the design's own may pass by <see cref="Aim.SameHazard"/>.</summary>
    public double LowestHazard { get; private set; } = double.PositiveInfinity;

    /// <summary>The most hazard that still ties with the lowest.</summary>
    public double TyingHazard => LowestHazard * (1 + Aim.SameHazard);

    /// <summary>Whether a design that was passed over may be the cheapest that ties, now that the lowest hazard has crept down.</summary>
    public bool MayHaveMissedTie { get; private set; }

    public double Value => aim.IsForHazard ? LowestHazard : Amount.ToDouble();

    /// <summary>Keeps the design if it is better, and returns whether it fits the limits.</summary>
    public bool Offer(Selection selection)
    {
        Ticks amount = default;
        for (int resource = 0; resource < selection.Catalog.Resources; resource++)
        {
            var usage = selection.Usage(resource);
            amount = resource == aim.Resource ? usage : amount;
            if (usage > selection.Catalog.Capacity[resource])
            {
                return false;
            }
        }

        double hazard = selection.Hazard().Value;
        if (hazard <= aim.HazardCap && Admit(hazard, amount))
        {
            Selection = selection with { Usual = [.. selection.Usual] };
        }

        return hazard <= aim.HazardCap;
    }

    /// <summary>Weighs a design that fits. If it is better, the caller must set <see cref="Selection"/>.</summary>
    public bool Admit(double hazard, Ticks amount)
    {
        bool isBetter = amount < Amount || (amount == Amount && hazard < Hazard);
        if (aim.IsForHazard)
        {
            double before = LowestHazard;
            LowestHazard = Math.Min(before, hazard);
            MayHaveMissedTie |= Hazard > TyingHazard && before <= TyingHazard;
            isBetter = hazard <= TyingHazard && (isBetter || Hazard > TyingHazard);
        }

        if (isBetter)
        {
            (Hazard, Amount) = (hazard, amount);
        }

        return isBetter;
    }
}

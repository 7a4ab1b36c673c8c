using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Blocks;

/// <summary>The reliability of one copy of a leaf, from its units.</summary>
internal static class UnitGroup
{
    /// <summary><paramref name="units"/> identical units, each as reliable as <paramref name="unit"/>, arranged as the part says.</summary>
    public static Probability Of(Part part, Probability unit, int units)
    {
        if (units < part.Required || unit.Works == 0)
        {
            return Probability.Failed;
        }

        if (part.Structure == UnitStructure.Standby)
        {
            // Failures arrive as a Poisson stream. Those whose switch-over fails end the mission; the others use up spares.
            double failures = part.Required * unit.Hazard;
            return Probability.FromHazard(failures * part.Switch.Fails)
                .And(Tails.PoissonAtMost(units - part.Required, failures * part.Switch.Works));
        }

        return HasCommonCause(part, units)
            ? Share(unit, part.CommonCause).And(Tails.AtLeast(part.Required, units, Share(unit, 1 - part.CommonCause)))
            : Tails.AtLeast(part.Required, units, unit);
    }

    /// <summary>A leaf as fitted. Several fittings must be parts that <see cref="CanMix"/>.</summary>
    public static Probability Of(IReadOnlyList<Fitting> fittings) => fittings.Count switch
    {
        0 => Probability.Failed,
        1 => Of(fittings[0].Part, fittings[0].Unit, fittings[0].Units),
        _ => Mixed(fittings),
    };

    /// <summary>Whether units of both parts in one leaf have a model: active, independent, and agreed on how many must work.</summary>
    public static bool CanMix(Part first, Part second) =>
        first.Required == second.Required && IsIndependentlyActive(first) && IsIndependentlyActive(second);

    /// <summary>∂R/∂r: how the reliability R of identical units changes with the reliability r of each.</summary>
    public static double Slope(Part part, Probability unit, int units)
    {
        int required = part.Required;
        if (units < required)
        {
            return 0;
        }

        if (part.Structure == UnitStructure.Standby)
        {
            if (unit.Works == 0)
            {
                return 0;
            }

            double failures = required * unit.Hazard;
            double lastSpareInUse = Math.Exp(-failures * part.Switch.Fails)
                * Tails.PoissonExactly(units - required, failures * part.Switch.Works);
            return required * ((part.Switch.Fails * Of(part, unit, units).Works) + (part.Switch.Works * lastSpareInUse)) / unit.Works;
        }

        double beta = HasCommonCause(part, units) ? part.CommonCause : 0;
        var alone = Share(unit, 1 - beta);
        return (beta * Tails.AtLeast(required, units, alone).Works)
            + (Share(unit, beta).Works * (1 - beta) * units * Tails.Exactly(required - 1, units - 1, alone));
    }

    private static bool HasCommonCause(Part part, int units) => part.CommonCause > 0 && units > 1;

    private static bool IsIndependentlyActive(Part part) => part.Structure != UnitStructure.Standby && part.CommonCause == 0;

    /// <summary>A unit exposed to only that share of its failures.</summary>
    private static Probability Share(Probability unit, double share) => new(unit.Works + ((1 - share) * unit.Fails), share * unit.Fails);

    private static Probability Mixed(IReadOnlyList<Fitting> fittings)
    {
        // chance[j] is that exactly j units work so far; the last entry gathers "enough".
        int required = fittings[0].Part.Required;
        var chance = new double[required + 1];
        chance[0] = 1;
        foreach (var fitting in fittings)
        {
            var unit = fitting.Unit;
            for (int added = 0; added < fitting.Units; added++)
            {
                for (int working = required - 1; working >= 0; working--)
                {
                    chance[working + 1] += chance[working] * unit.Works;
                    chance[working] *= unit.Fails;
                }
            }
        }

        double fails = chance.Take(required).Sum();
        return fails < 0.5 ? Probability.FromUnreliability(fails) : Probability.FromUnreliability(chance[required]).Opposite;
    }
}

using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Structure;

/// <summary>How a design's reliability falls with time, when nothing is repaired.</summary>
internal sealed class LifeCurve
{
    /// <summary>Past this hazard a reliability has too few digits for a rate, and adds nothing to a life.</summary>
    private const double LastHazard = 690;

    /// <summary>A unit's hazard from which the models might overflow.</summary>
    private const double CertainFailure = 1e300;

    private readonly StructureFunction structure;
    private readonly Leaf[] leaves;
    private readonly CancellationToken cancellation;
    private readonly bool splitsRates;

    /// <param name="lifeOf">An infinite rate stands for a unit that never works.</param>
    public LifeCurve(SystemDesign design, Func<Fitting, Life> lifeOf, CancellationToken cancellation = default)
        : this(
            StructureFunction.Of(design),
            [.. from leaf in design.System.Leaves
                select new Leaf(leaf, [.. design[leaf]], [.. design[leaf].Select(lifeOf)])],
            splitsRates: false,
            cancellation)
    {
    }

    private LifeCurve(StructureFunction structure, Leaf[] leaves, bool splitsRates, CancellationToken cancellation) =>
        (this.structure, this.leaves, this.splitsRates, this.cancellation) =
            (structure, leaves, splitsRates, cancellation);

    /// <summary>The curve on which a common cause is a share of a unit's rate, not of its unreliability.</summary>
    /// <remarks>
    /// The two agree while failures are rare. But <see cref="CommonCause"/> leaves a block of worn-out units a chance
    /// of working for ever, and so has no mean life.
    /// </remarks>
    public LifeCurve ByRates =>
        !splitsRates && Array.Exists(leaves, leaf => leaf.Fittings is [{ Part.Model: CommonCause, Units: > 1 }])
            ? new(structure, leaves, splitsRates: true, cancellation)
            : this;

    /// <summary>The hours by which a tenth of such systems have failed.</summary>
    public double B10Life => TimeOf(Probability.FromUnreliability(0.1).Hazard);

    public BlockState At(double hours)
    {
        cancellation.ThrowIfCancellationRequested();
        foreach (var leaf in leaves)
        {
            structure.Set(leaf.Block, ReliabilityOf(leaf, hours));
        }

        return structure.Evaluate();
    }

    /// <summary>The first time at which the system's −ln R reaches that hazard; infinite if it never does.</summary>
    public double TimeOf(double hazard) =>
        At(double.MaxValue).Hazard < hazard
            ? double.PositiveInfinity
            : Bracket.Root(hours => Math.Log(At(hours).Hazard / hazard), 0, double.MaxValue);

    /// <summary>The mean life ∫R dt, integrated over ln t so that lives of any sizes may be mixed.</summary>
    public double Mttf()
    {
        const double Tolerance = 1e-10, NegligibleShare = 1e-13, PieceWidth = 3;
        double median = TimeOf(Math.Log(2)), end = ByRates.TimeOf(LastHazard);
        if (median == 0 || double.IsInfinity(end))
        {
            return end;
        }

        double Integrand(double logHours) => Math.Exp(logHours - ByRates.At(Math.Exp(logHours)).Hazard);
        double from = Math.Log(Math.Min(median, end)) + Math.Log(NegligibleShare), to = Math.Log(end);
        int pieces = (int)Math.Ceiling((to - from) / PieceWidth);
        double[] ends = [.. Enumerable.Range(0, pieces + 1).Select(piece => from + ((to - from) * piece / pieces))];
        double allowed = Tolerance * ends.Max(Integrand);
        return Integrand(from)
            + ends.Zip(ends.Skip(1), (first, last) => Lobatto.Integrate(Integrand, first, last, allowed)).Sum();
    }

    /// <summary>Failures an hour among the systems that still work. Null if next to none do.</summary>
    /// <remarks>
    /// The hazard keeps its digits at any size, so its slope can be had from differences, for any model or structure.
    /// They look back in time, no further than the last onset of failures, at which the slope may jump.
    /// </remarks>
    public double? HazardRate(double hours)
    {
        const double StepShare = 2e-4, SameTime = 1e-6;
        double hazard = At(hours).Hazard, onset = LastOnsetBefore(hours);
        if (hazard > LastHazard)
        {
            return null;
        }

        if (hours == 0)
        {
            return FirstHazardRate();
        }

        if (hours - onset < SameTime * hours)
        {
            return HazardRate(onset);
        }

        double step = StepShare * (hours - onset);
        double Fall(int steps) => Math.Log(hazard / At(hours - (steps * step)).Hazard);
        double logSlope = ((4 * Fall(1)) - (3 * Fall(2)) + (4 * Fall(3) / 3) - (Fall(4) / 4)) / step;
        return double.IsFinite(logSlope) ? Math.Max(0, hazard * logSlope) : 0;
    }

    /// <summary>The limit at time 0, by Aitken's extrapolation from three ever shorter times.</summary>
    private double FirstHazardRate()
    {
        const double Shrink = 1e-80, Noise = 1e-9;
        double hours = Math.Min(1, B10Life);
        double[] rates = [.. Enumerable.Range(0, 3).Select(_ => At(hours *= Shrink).Hazard / hours)];
        double change = rates[2] - rates[1], changeBefore = rates[1] - rates[0];
        if (!(Math.Abs(change) > Noise * rates[2]))
        {
            return hours > 0 ? rates[2] : double.PositiveInfinity;
        }

        double limit = change > 0 ? double.PositiveInfinity : rates[2] - (change * change / (change - changeBefore));
        return limit > Noise * rates[0] ? limit : 0;
    }

    /// <summary>Units begin to fail at their location, and in standby each in turn does so that much later.</summary>
    private double LastOnsetBefore(double hours)
    {
        static int Turns(Fitting fitting) => fitting.Part.Model.HasWaitingUnits ? fitting.Units : 1;
        double LastOf(Fitting fitting, Life life) =>
            Math.Min(Turns(fitting), Math.Ceiling(hours / life.Location * (1 - Rounding.Printed)) - 1) * life.Location;

        return leaves.Where(leaf => Array.Exists(leaf.Lives, life => life.Location > 0))
            .SelectMany(leaf => leaf.Fittings.Zip(leaf.Lives, LastOf))
            .Where(onset => onset > 0)
            .Append(0)
            .Max();
    }

    private Probability ReliabilityOf(Leaf leaf, double hours)
    {
        static Probability UnitAt(Life life, double hours) =>
            double.IsInfinity(life.Rate) ? Probability.Failed : life.At(hours);

        if (leaf.Fittings is not [var (part, units, _)])
        {
            return Fitting.ReliabilityOf([.. leaf.Fittings.Zip(leaf.Lives, (fitting, life) =>
                fitting with { Part = fitting.Part with { Unit = UnitAt(life, hours), Curve = null } })]);
        }

        var own = leaf.Lives[0];
        double hazard = own.Hazard(hours);
        bool isSpent = double.IsInfinity(own.Rate) || hazard > CertainFailure;
        return part.Model switch
        {
            _ when units < part.Required || isSpent => Probability.Failed,
            IStandby standby => standby.At(own, hours, units),
            CommonCause { Beta: var beta } when splitsRates && units > 1 => Probability.FromHazard(beta * hazard)
                .And(Tails.AtLeast(part.Required, units, Probability.FromHazard((1 - beta) * hazard))),
            var model => model.Of(Probability.FromHazard(hazard), units),
        };
    }

    /// <param name="Lives">Of a unit of each fitting.</param>
    private sealed record Leaf(Block Block, Fitting[] Fittings, Life[] Lives);
}

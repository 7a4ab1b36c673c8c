using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Core.Structure;

/// <summary>How often a repaired system goes down in the long run, and for how long. Times are in hours.</summary>
/// <param name="Frequency">Failures an hour.</param>
internal readonly record struct Outages(Probability Availability, double Frequency)
{
    public const double HoursPerYear = 8760;

    /// <summary>Null if the system never changes state.</summary>
    public double? MeanDownTime => Frequency > 0 ? Availability.Fails / Frequency : null;

    /// <inheritdoc cref="MeanDownTime"/>
    public double? MeanUpTime => Frequency > 0 ? Availability.Works / Frequency : null;

    /// <summary>The system fails when a leaf does while it is critical, the chance of which is its Birnbaum.</summary>
    /// <returns>Null for a system whose parts are not repaired.</returns>
    public static Outages? Of(Evaluation evaluation)
    {
        if (!Array.Exists(evaluation.Design.System.Leaves, leaf => leaf.Parts is [{ RepairTime: not null }, ..]))
        {
            return null;
        }

        var (importance, frequency) = (ImportanceMeasures.Of(evaluation, ofLeaves: true), default(CompensatedSum));
        foreach (var leaf in evaluation.Design.System.Leaves)
        {
            // The importance is that of the leaf with all its own copies, of which the others must be up.
            double othersWork = leaf.Quantity == 1 ? 1
                : Math.Exp(-evaluation.HazardOf(leaf) / leaf.Quantity * (leaf.Quantity - 1));
            double critical = importance[leaf.Index].Birnbaum * othersWork;
            frequency.Add(evaluation.Design.CopiesOf(leaf) * critical * FrequencyOf(evaluation.Design[leaf]));
        }

        return new Outages(evaluation.Reliability, frequency.Value);
    }

    /// <summary>The failures an hour of one copy of a leaf.</summary>
    private static double FrequencyOf(IReadOnlyList<Fitting> fittings)
    {
        if (fittings is [{ Part.Model: UncertainRate uncertain } only])
        {
            return MeanFrequencyOf(only, uncertain);
        }

        if (fittings is [{ Part: { Model: RepairModel model } part, Units: var units }])
        {
            return units < model.Required ? 0
                : model.Solve(RepairModel.LoadOf(part.Unit), units).Frequency / part.RepairTime!.Value;
        }

        // Of independent units, each is critical while the others are one short.
        double frequency = 0;
        for (int own = 0; own < fittings.Count; own++)
        {
            var fitting = fittings[own];
            frequency += fitting.Units * fitting.Unit.Fails / fitting.Part.RepairTime!.Value * OneShort(fittings, own);
        }

        return frequency;
    }

    /// <summary>A copy's failures count while the other copies, which share its rate, are up.</summary>
    private static double MeanFrequencyOf(Fitting fitting, UncertainRate model)
    {
        double OthersUp(Probability copy) => model.Copies == 1 ? 1 : Math.Exp(-copy.Hazard * (model.Copies - 1));
        double most = fitting.Units / fitting.Part.RepairTime!.Value;
        double mean = most * model.Doubt.Mean(factor =>
        {
            var part = fitting.Part with { Model = model.Known, Unit = model.UnitAt(factor) };
            var known = fitting with { Part = part };
            return FrequencyOf([known]) / most * OthersUp(known.Reliability);
        });
        return mean > 0 ? mean / OthersUp(fitting.Reliability) : 0;
    }

    /// <summary>The chance that exactly one unit too few works, with one unit of a fitting left out.</summary>
    private static double OneShort(IReadOnlyList<Fitting> fittings, int leftOut)
    {
        int required = fittings[0].Part.Required;
        if (fittings is [var only])
        {
            return only.Units < required ? 0 : Tails.Exactly(required - 1, only.Units - 1, only.Unit);
        }

        var others = fittings.Select((each, i) => i == leftOut ? each with { Units = each.Units - 1 } : each);
        return Fitting.ChancesOfWorking(others, required)[required - 1];
    }
}

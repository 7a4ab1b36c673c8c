using System.Text.RegularExpressions;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>What a system's chance is a chance of, with its columns and the words for it.</summary>
/// <param name="Works">How the names of its columns end, as in SystemReliability.</param>
/// <param name="Fails">The same, for the opposite chance.</param>
/// <param name="Loss">The opposite chance as people think of it.</param>
/// <param name="Harm">What a better design has less of.</param>
internal sealed record Measure(string Works, string Fails, string Loss, string Harm)
{
    public static readonly Measure Reliability = new("Reliability", "Unreliability", "Chance of failure", "failures");

    public static readonly Measure Availability = new("Availability", "Unavailability", "Downtime a year", "downtime");

    public static readonly Measure Confidence = new("Confidence", "Shortage", "Chance of running out", "shortages");

    /// <summary>"reliability".</summary>
    public string Name => Works.ToLowerInvariant();

    /// <summary>"a reliability".</summary>
    public string One => $"{(this == Availability ? "an" : "a")} {Name}";

    /// <summary>"more reliable".</summary>
    public string Better => this == Reliability ? "more reliable" : this == Availability ? "more available" : "safer";

    /// <summary>The heading for <see cref="OutcomeOf"/>.</summary>
    public string Outcome => this == Availability ? Loss : $"System {Name}";

    /// <summary>What turns the opposite chance into a number for an axis, and that number's unit.</summary>
    public double LossScale => this == Availability ? Outages.HoursPerYear : 1;

    /// <inheritdoc cref="LossScale"/>
    public string? LossUnit => this == Availability ? "hours" : null;

    public static Measure Of(ResultTable rows) =>
        Array.Find([Availability, Confidence], each => each.IsIn(rows)) ?? Reliability;

    /// <summary>The share of the failures or downtime that goes, from one chance to a better one.</summary>
    public static string Saved(Probability before, Probability after) =>
        before.Fails > 0 ? Words.Percent(1 - (after.Fails / before.Fails)) : "";

    public bool IsIn(ResultTable rows) => rows.HasValues($"System{Works}") || rows.HasValues($"System{Fails}");

    /// <summary>As a figure under the heading <see cref="Loss"/>.</summary>
    public string LossOf(Probability chance) =>
        this == Availability ? Display.Downtime(chance.Fails)
        : chance.Fails >= 1e-5 ? Words.Percent(chance.Fails)
        : Words.Number(chance.Fails, 3);

    /// <summary>Bars of the loss that goes with each chance.</summary>
    public BarPicture Bars(params (string Name, Probability Chance)[] chances) => new(
        Words.In(Loss, LossUnit),
        [.. chances.Select(each => new Bar(each.Name, each.Chance.Fails * LossScale, LossOf(each.Chance)))]);

    /// <summary>A map of blocks in the terms of this measure. Availability combines just as reliability does.</summary>
    public StepMap Reword(StepMap map) => this != Availability ? map : map.Reworded(text =>
        Regex.Replace(text.Replace("Reliab", "Availab").Replace("reliab", "availab"), @"\bR\b", "A"));

    public Outcome OutcomeOf(Probability chance) =>
        new(chance.Fails, this == Availability ? LossOf(chance) : Words.Reliability(chance));

    /// <summary>What a system with that chance does, to follow "It".</summary>
    public string Does(Probability chance, string mission = "") => this == Availability
        ? $"has an availability of {Words.Reliability(chance)}, so it is down for about {LossOf(chance)} a year"
        : Words.Works(chance, mission);
}

using System.Globalization;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Numerics;
using static ReliabilityOpt.Cmdlets.Messages.Wording;

namespace ReliabilityOpt.Cmdlets.Messages;

/// <summary>What the probabilities of a design are, in a message's words.</summary>
internal sealed record Measure(string Noun, string WithArticle, string TargetParameter)
{
    public static Measure Reliability { get; } = new("reliability", "a reliability", "-TargetReliability");

    public static Measure Availability { get; } = new("availability", "an availability", "-TargetAvailability");
}

/// <summary>The errors and warnings of the design solvers.</summary>
internal static class DesignWording
{
    private const string CutShort = " The search for these figures was cut short, so closer ones may work too.";

    /// <summary>Null for a fact of another family.</summary>
    public static string? Of(Fact fact) => Of(fact, Measure.Reliability);

    /// <inheritdoc cref="Of(Fact)"/>
    public static string? Of(Fact fact, Measure measure) => fact switch
    {
        TooManyLimits(var count) => Say(
            $"-Limit has {count} entries, and {Limits.Resources} is the limit.",
            $"Leave out those that are sure to hold."),
        TooManyUnits(var leaf, var units) => Say(
            $"The answer would put {units ?? Limits.UnitsPerBlock:N0} units{(units is null ? " or more" : "")}",
            $"in '{leaf.Name}', and {Limits.UnitsPerBlock:N0} is the limit for a block.",
            $"Check its cost and how often it fails, or cap it with MaxUnits."),
        UnlimitedPart(var leaf, { Curve: not null } part) => Say(
            $"{Label(leaf, part)} buys its reliability along a cost curve, so more money is always better.",
            $"Add -Budget or -TargetReliability."),
        UnlimitedPart(var leaf, var part) => Say(
            $"{Label(leaf, part)} {(part.Cost == 0 ? "costs nothing" : "uses nothing that is limited")},",
            $"so one more unit is always better and no design is best.",
            $"Give it {(part.Cost == 0 ? "a cost or MaxUnits" : "MaxUnits, add -Budget")},",
            $"or cap something it uses with -Limit."),
        MixWithoutModel(var leaf, var part) => Say(
            $"-AllowMixing has no model for different parts {Unmixable(leaf, part)}, as in {Label(leaf, part)}.",
            $"Leave out -AllowMixing, or keep one option in that block."),
        CurveWithoutBound(var leaf) => Say(
            $"'{leaf.Name}' has a cost curve, which can't be solved with its failure model.",
            $"List some points of the curve as options, each with a Reliability and a Cost."),
        MethodDoesNotApply(var method, var block) => Of(method, block),
        MethodLacksGoal(var method, var goal) => Say(
            $"-Method {method} has no rule for {(goal.FailureCost is null ? "-Upgrade" : "-DowntimeCost")}.",
            $"Leave out -Method, which gives the proved optimum."),
        MethodFoundNoDesign(var method) => Say(
            $"-Method {method} found no design that meets all limits at once, though one exists. Use -Method Exact."),
        CoordinationMissedTarget(var target, var budget, var best) => Say(
            $"Coordination found no design that reaches {Text(target)} with up to {Text(budget)} to spend;",
            $"its best was {Text(best)}. It is a local method, so one may exist:",
            $"use -Method Global, or raise -Budget or -TimeLimit."),
        TargetIsZero => $"Any design reaches {measure.WithArticle} of 0. Give a {measure.TargetParameter} above it.",
        LeafCannotWork(var leaf) => Say(
            $"No design works at any budget: '{leaf.Name}' has no part with {measure.WithArticle} above 0",
            $"and room for the units it requires."),
        BudgetTooSmall(var budget, var enough, IsLeast: true) => Say(
            $"A budget of {Text(budget)} buys no working system. The least budget is {Text(enough)}."),
        BudgetTooSmall(var budget, var enough, _) => Say(
            $"A budget of {Text(budget)} buys no working system, or only one whose {measure.Noun} rounds to 0.",
            $"Raise the budget to at least {Text(enough)}."),
        LimitsTooTight tight => Of(tight) + (tight.IsUnproved ? CutShort : ""),
        TargetOutOfReach missed => Of(missed, measure) + (missed.IsUnproved ? CutShort : ""),
        NoDesignFoundYet(var stop) => Say(
            $"{Wording.Of(stop)} before it found a design that meets the goal, or proved that there is none.",
            $"Loosen a limit{(stop.Reason == StopReason.Time ? ", or raise -TimeLimit" : "")}."),
        DesignUnproved(var stop, null, _) => Say(
            $"{Wording.Of(stop)}. The design is valid, and a larger time limit may improve it."),
        DesignUnproved(var stop, var gap, var hasCurves) => Say(
            $"{Wording.Of(stop)}. This is the best design found. It is valid but not proved best:",
            $"its gap to the best possible is at most {gap:G2}.{Advice(stop, hasCurves)}"),
        EveryDesignFails(var leaf) => Say(
            $"Every design that fits has a reliability of 0, so this is the cheapest.",
            $"In it, '{leaf.Name}' can't work."),
        BudgetBeyondUse(var enough) => Say(
            $"The budget is more than can be used: a chance of failure below {Losses.Least:0e0} counts as none,",
            $"and this is the cheapest design that gets there, at {enough:G6}."),
        FrontierTooLong(_, null) =>
            "Listing every design would pass the memory cap. Ask for some with -Points, or lower -Budget.",
        FrontierTooLong(var points, var most) => Say(
            $"The frontier would have at least {points:N0} designs, and {most} is the limit for a table of this size.",
            $"Ask for fewer with -Points, or lower -Budget."),
        FrontierSampled(var stop, null) => $"{Wording.Of(stop)}, so fewer budgets were solved than -Points asks for.",
        FrontierSampled(_, var budgets) => Say(
            $"There are too many designs to list in the time and memory allowed, so up to {budgets} budgets are shown.",
            $"Choose their number with -Points, lower -Budget, or raise -TimeLimit."),
        FrontierUnproved(var unproved, var points) => Say(
            $"{unproved:N0} of the {points:N0} designs were not proved best within the time and memory allowed.",
            $"See Status and Gap."),
        _ => null,
    };

    private static string Advice(SearchStop stop, bool hasCurves) => (stop.Reason, hasCurves) switch
    {
        (StopReason.Time, true) => " Raise -TimeLimit or -Tolerance.",
        (StopReason.Time, false) => " Raise -TimeLimit.",
        (StopReason.Memory or StopReason.Work, true) => " Raise -Tolerance.",
        _ => "",
    };

    private static string Label(Block leaf, Part part) =>
        part.Option is null ? $"'{leaf.Name}'" : $"'{leaf.Name}' (option '{part.Option}')";

    private static string Unmixable(Block leaf, Part part) =>
        part.Model.HasWaitingUnits ? "in standby"
        : part.Model is UncertainRate ? "with an uncertain rate"
        : part.Model is CommonCause or CommonCauseRepair ? "with a common cause"
        : part.Model is BirthDeathRepair ? "that share repair crews"
        : leaf.HasCurve ? "beside a cost curve"
        : "that don't fail independently";

    private static string Of(DesignMethod? method, Block? block)
    {
        if (method == DesignMethod.Coordination)
        {
            string subject = block switch
            {
                null => "-Limit or -AllowMixing",
                { Gate: NetworkGate } => "a network",
                { IsShared: true } => $"the shared block '{block.Name}'",
                _ => $"the model of '{block.Name}'",
            };
            return $"-Method Coordination has no rule for {subject}. Use -Method Global.";
        }

        string obstacle = block!.Gate is NetworkGate ? "is a network"
            : !block.IsLeaf ? "has blocks under it"
            : block.HasCurve ? "has a cost curve"
            : block.Parts is not [var part] ? "has several options"
            : part.Model is UncertainRate ? "has an uncertain rate"
            : part.Model.HasWaitingUnits ? "is in standby"
            : part.Required > 1 ? "needs several units to work"
            : part.Model is CommonCause or CommonCauseRepair ? "has a common cause"
            : part.Model is BirthDeathRepair ? "has units that share repair crews"
            : "has units that don't fail independently";
        string need = method == DesignMethod.Lagrange
            ? "is for stages of catalogue parts in series"
            : "needs fractional unit counts, which only stages of one part in active parallel have";
        string advice = method is null ? "Use Optimize-Redundancy." : "Use -Method Exact.";
        string asker = method is null ? "The relaxation" : $"-Method {method}";
        return $"{asker} {need}, and '{block.Name}' {obstacle}. {advice}";
    }

    private static string Of(LimitsTooTight tight)
    {
        var (goal, raised, allAreNeeded) = tight;
        string toward = allAreNeeded ? "to" : "to at least";
        var remedies = raised.Select(each => $"{NameOf(goal, each.Resource)} {toward} {Text(each.Amount)}");
        string advice = raised.Count == 0 ? "" : $" Raise {string.Join(allAreNeeded ? " and " : ", or ", remedies)}.";
        string doubt = goal.Target is null || tight.ReachesTarget ? "" : " The target may still be out of reach.";
        return $"No design fits {CapsOf(goal)}.{advice}{doubt}";
    }

    private static string Of(TargetOutOfReach missed, Measure measure)
    {
        const string AnyLower = "Any target below 1 can be reached.";
        var (goal, best) = missed;
        string within = CapsOf(goal) is { Length: > 0 } caps ? $" within {caps}" : "";
        string fact = best.Hazard <= Losses.Least && goal.Target!.Value.Fails == 0
            ? $"has {measure.WithArticle} of exactly 1, which takes parts that can't fail. {AnyLower}"
            : $"reaches {measure.WithArticle} of {Text(goal.Target!.Value)}. The best reachable is {Text(best)}.";
        string advice = missed.BudgetNeeded is { } budget ? $" The target needs a budget of {Text(budget)}."
            : missed.Weakest is var (leaf, fittings)
                ? $" The weakest stage is '{leaf.Name}': {CureFor(fittings)}, or give it a better part."
            : "";
        return $"No design{within} {fact}{advice}";
    }

    private static string CureFor(IReadOnlyList<Fitting> fittings) => fittings[0].Part switch
    {
        { Model: UncertainRate model } part => CureFor(
            [new(part with { Model = model.Known }, part.MaxUnits == model.MostUnitsTried ? 0 : fittings[0].Units)]),
        var part when part.MaxUnits == fittings.Sum(fitting => fitting.Units) => "raise its MaxUnits",
        { Model: IStandby { Switch.Fails: > 0 } } => "improve its switch",
        { Model: SwitchedStandbyRepair } => "improve its switch, shorten its repairs",
        { Model: CommonCause or CommonCauseRepair } => "lower its common cause",
        { Model: BirthDeathRepair { Crews: not RepairModel.EnoughCrews } } => "add a repair crew, shorten its repairs",
        { Model.AlwaysGains: true } => "raise its MaxUnits",
        _ => "arrange its units in another way",
    };

    private static string NameOf(Goal goal, int resource) =>
        resource == 0 ? "the budget" : $"the limit on {goal.Limits[resource - 1].Name}";

    private static string CapsOf(Goal goal)
    {
        string[] caps = [.. goal.Caps
            .Select((cap, resource) => cap is { } amount ? $"{NameOf(goal, resource)} of {Text(amount)}" : null)
            .OfType<string>()];
        return caps.Length < 2 ? string.Concat(caps) : $"{string.Join(", ", caps, 0, caps.Length - 1)} and {caps[^1]}";
    }

    private static string Text(decimal amount) => Amounts.Trim(amount).ToString(CultureInfo.InvariantCulture);

    /// <summary>A reliability rounded down, with ten digits after its nines, so that it works as a target.</summary>
    public static string Text(Probability reliability)
    {
        const int ShownDigits = 10;
        double smaller = Math.Min(reliability.Works, reliability.Fails);
        if (smaller < 1e-27)
        {
            return reliability.Works < 0.5 ? Say($"{reliability.Works * 0.99:G3}")
                : smaller == 0 ? "1"
                : "0." + new string('9', 27);
        }

        int places = Math.Min(28, ShownDigits - 1 - (int)Math.Floor(Math.Log10(smaller)));
        decimal shift = decimal.Parse($"1e{places}", NumberStyles.Float, CultureInfo.InvariantCulture);
        return Text(reliability.Works < 0.5
            ? Math.Floor((decimal)(smaller * (1 + 1e-14) * (double)shift)) / shift
            : 1 - (Math.Ceiling((decimal)(smaller * (1 - 1e-14) * (double)shift)) / shift));
    }
}

using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Allocation;
using ReliabilityOpt.Core.Numerics;
using static ReliabilityOpt.Cmdlets.Messages.Wording;

namespace ReliabilityOpt.Cmdlets.Messages;

/// <summary>The errors and warnings of the continuous solvers.</summary>
/// <remarks>A limit is shown to 15 digits, which the solvers accept as the limit itself.</remarks>
internal static class AllocationWording
{
    /// <summary>Runs a solver, and words its error in the terms and the unit of the table.</summary>
    /// <param name="hasAllowUnused">Whether the cmdlet has that parameter to advise.</param>
    public static T For<T>(AllocationTable read, Func<T> solve, bool hasAllowUnused = false)
    {
        try
        {
            return solve();
        }
        catch (ProblemException error) when (Of(error.Fact, read, hasAllowUnused) is { } text)
        {
            throw new ProblemException(error.Kind, text);
        }
    }

    /// <summary>Null for a fact of another family, or one that needs its table.</summary>
    public static string? Of(Fact fact) => fact switch
    {
        CurveOverflows(var name, var amount) => Say(
            $"The curve of '{name}' overflows at {amount}. Check its parameters and their units."),
        RateOutOfReach(var target, var least, IsLimit: false) => Say(
            $"No flow reaches a failure rate of {target} per hour: the least that any flow gives is {least:G15}."),
        RateOutOfReach(var target, var least, _) => Say(
            $"No flow reaches a failure rate of {target} per hour:",
            $"the least that unlimited flow would approach is {least:G15}.",
            $"Give a rate above that, such as {Beyond(least)}."),
        RateMissedInTime(var target, var reached) => Say(
            $"The search ended at a failure rate of {reached}, above the target of {target}. Raise -TimeLimit."),
        TooHotAtAnyFlow(var name, var limit, var floor) => Say(
            $"No flow keeps '{name}' within its MaxTemperature of {limit} °C:",
            $"even unlimited flow leaves it at {floor:G15} °C. Give a limit above that, such as {Beyond(floor)},",
            $"or lower the inlet temperature, its Power or its ThermalResistance."),
        TooManyValvePoints(var name) => Say(
            $"'{name}' has more than {ValvePointShape.MostValvePoints:N0} valve points, which is the limit.",
            $"F is in radians per unit of output: check it, and Max."),
        AllocationUnproved({ Reason: StopReason.Precision }, var tolerance) => Say(
            $"A Gap of {tolerance} is finer than rounding lets the search prove.",
            $"The answer is valid, and its Gap is what was proved."),
        AllocationUnproved(var stop, var tolerance) => Say(
            $"{Wording.Of(stop)} before a Gap of {tolerance} was proved.",
            $"Answers marked Feasible are valid{AdviceFor(stop, tolerance)}."),
        SampleIsInfinite(var name, var amount) => Say(
            $"The Curve of '{name}' is infinite at {amount}. Set Min and Max to a range where it is finite."),
        SamplesNotConcave(var name, var from, var to) => Say(
            $"The Curve of '{name}' is marked Concave, but its slope rises between {from:G6} and {to:G6}.",
            $"Correct it, or leave Concave out."),
        SamplesAreFlat(var name) => Say(
            $"The Curve of '{name}' gives the same benefit at every amount tried.",
            $"It gets the amount as $_, or as its first parameter."),
        SamplesUnrefined(var isOutOfTime) => Say(
            $"The curves were still being refined when the search stopped, so the amounts are approximate.",
            $"{(isOutOfTime ? "A longer -TimeLimit" : "Smoother curves")} may help."),
        HullUnknown(var name) => Say(
            $"The cost of '{name}' is not convex, and its sum curve can't be drawn over so wide a range.",
            $"Give it a Max, or a lower one."),
        TooManyPoints(var most, var perItem) => Say(
            $"The sum curve would have more than {Limits.Rows:N0} rows, which is the limit.",
            $"Ask for at most {most} points{(perItem ? ", or leave out -PerItem" : "")}."),
        BreaksThinned(var breaks, var stride) => Say(
            $"The range holds {breaks:N0} break points, of which one in {stride} is given.",
            $"Narrow it with -From and -To to get them all."),
        RangeCut(var least, var isLeastPole, double.PositiveInfinity, _) => Say(
            $"The total must be {(isLeastPole ? "above" : "at least")} {least:G15},",
            $"so the rest of the range is left out."),
        RangeCut(var least, var isLeastPole, var most, var isMostPole) => Say(
            $"The total must be {(isLeastPole ? "above" : "at least")} {least:G15}",
            $"and {(isMostPole ? "below" : "at most")} {most:G15}, so the rest of the range is left out."),
        LevelOutOfReach(var target, var reachable) => Say(
            $"A target of {target} is {target - reachable:G10} too high:",
            $"the most effort in every period reaches {reachable:G15}."),
        EffortUnderflows(var target) => Say(
            $"A target of {target} needs an effort below 1e-290, too little to compute with. Check Gain and Exponent."),
        WeightsUnusable(var method, var sum) => Say(
            $"{method} shares the target in proportion to figures that add up to {sum} here.",
            $"Check them, or use -Method Equal."),
        TargetAlreadyMet(var present) => Say(
            $"The system meets the target already, with a reliability of {DesignWording.Text(present)}.",
            $"Each goal is the present value."),
        TargetAboveMaxima(var best, var isLimit) => Say(
            $"The target is out of reach: with every subsystem at its MaxReliability,",
            $"the system has a reliability of {DesignWording.Text(best)}.",
            $"Give a target {(isLimit ? $"below that, such as {Below(best)}" : "up to that")},",
            $"or raise a MaxReliability."),
        _ => null,
    };

    private static string? Of(Fact fact, AllocationTable read, bool hasAllowUnused)
    {
        string noun = read.Kind.Noun, unit = read.Flows is { } flows ? $" {flows.Name}" : "";
        string surplus = hasAllowUnused ? " Add -AllowUnused to leave the rest unused." : "";
        string shortage = read.Flows is null ? ""
            : $" Flows are in{unit}, and each part needs enough to stay within its MaxTemperature.";
        return fact switch
        {
            InPeriod(var period, var inner) => Say($"Period {period}: {Of(inner, read, hasAllowUnused)}"),
            TotalOutOfRange(var total, var limit) when total < limit => Say(
                $"A {noun} of {total} is {limit - total:G10} too little:",
                $"the least that the rows allow is {limit:G15}{unit}{PoleAdvice(limit, isLeast: true)}.{shortage}"),
            TotalOutOfRange(var total, var limit) => Say(
                $"A {noun} of {total} is {total - limit:G10} too much:",
                $"the most that the rows allow is {limit:G15}{unit}{PoleAdvice(limit, isLeast: false)}.{surplus}"),
            ItemOnPole(var item, var amount, var total) => Say(
                $"A {noun} of {total:G15} leaves '{item.Name}' at {amount}, where its curve is infinite.",
                $"{(item.IsFixed ? "Change its Min and Max" : $"The {noun} {Inside(total, amount == item.Min)}")}."),
            TooHotAtMax(var name, var limit, var needed, var max, var temperature) => Say(
                $"'{name}' needs a flow of {needed:G15}{unit} to stay within its MaxTemperature of {limit} °C,",
                $"but its Max is {max}{unit}, which leaves it at {temperature:G6} °C."),
            UnlimitedAmount(var name, var multiplier) => Say(
                $"At a Lambda of {read.Kind.ShownPrice(multiplier)}, '{name}' takes an unlimited amount.",
                $"Give it a Max, or use a {(read.Kind.PriceSign > 0 ? "higher" : "lower")} Lambda."),
            _ => null,
        };

        // A total at the limit is refused too if it leaves some curve infinite.
        string PoleAdvice(double limit, bool isLeast) =>
            read.Items.Any(item => double.IsInfinity(item.Curve.Value(isLeast ? item.Min : item.Max)))
                ? $", where a curve is infinite. The {noun} {Inside(limit, isLeast)}"
                : "";

        string Inside(double limit, bool isLeast)
        {
            double otherLimit = read.Items.Sum(item => isLeast ? item.Max : item.Min);
            return Say($"must be {(isLeast ? "above" : "below")} that, such as {Beyond(limit, otherLimit)}{unit}");
        }
    }

    /// <summary>Searches for a target rate, and on samples, aim at the exact gap whatever -Tolerance is.</summary>
    private static string AdviceFor(SearchStop stop, double tolerance) =>
        (stop.Reason == StopReason.Time, tolerance == Proof.ExactTolerance) switch
        {
            (true, true) => "; raise -TimeLimit",
            (true, false) => "; raise -TimeLimit or -Tolerance",
            (false, false) => "; a larger -Tolerance needs less",
            _ => "",
        };

    /// <summary>A round number a little past a limit, and short of the other limit.</summary>
    private static double Beyond(double limit, double other = double.PositiveInfinity)
    {
        double size = limit != 0 ? Math.Abs(limit) : Math.Min(1, Math.Abs(other));
        double distance = Math.Min(size / 100, Math.Abs(other - limit) / 2);
        double step = Math.Pow(10, Math.Floor(Math.Log10(distance)));
        return step > 0 ? Rounding.ToDigits((Math.Round(limit / step) + Math.Sign(other - limit)) * step, 15) : limit;
    }

    private static string Below(Probability best) => DesignWording.Text(Probability.FromHazard(1.01 * best.Hazard));
}

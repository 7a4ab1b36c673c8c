using ReliabilityOpt.Cmdlets.Input;

namespace ReliabilityOpt.Cmdlets.Output;

/// <summary>The rows of a life curve, one a time.</summary>
internal static class LifeCurveRows
{
    public const int UsualPoints = 51;

    private const double Year = 8760;

    /// <summary>The whole life is over when this share of systems is left.</summary>
    private const double LastSurvivors = 1e-3;

    /// <summary>A life that ends more than so many B10 lives on is shown in steps that grow.</summary>
    private const double WidestEvenLife = 500;

    /// <summary>The two readings of a common cause are worth a warning from this difference in reliability.</summary>
    private const double Noticeable = 0.01;

    private static readonly double[] RoundNumbers = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10];

    public static Result From(LifeCurve curve, double[] times, Table table)
    {
        var states = Array.ConvertAll(times, curve.At);
        double?[] rates = Array.ConvertAll(times, curve.HazardRate);
        double mttf = curve.Mttf(), b10Life = curve.B10Life;
        if (curve.ByRates is var byRates && byRates != curve)
        {
            bool IsOverrated(double hours) =>
                curve.At(hours).Reliability.Works > byRates.At(hours).Reliability.Works + Noticeable;

            if (times.Append(mttf).Where(double.IsFinite).Where(IsOverrated).ToArray() is [_, ..] late)
            {
                const string Why = "CommonCause is a share of a unit's chance of failing, which overrates worn units";
                const string Mean = "Mttf takes it as a share of the failure rate, and is sound.";
                table.Warn($"From about {late.Min():G3} hours on, the curve is too high: {Why}. {Mean}");
            }
        }

        return new Result("LifeCurve", times.Length)
            .Item("Time", row => times[row])
            .Item("SystemReliability", row => states[row].Reliability.Works)
            .Item("SystemUnreliability", row => states[row].Reliability.Fails)
            .Item("HazardRate", row => rates[row])
            .System("Mttf", mttf)
            .System("B10Life", b10Life);
    }

    /// <summary>From 0 in even steps.</summary>
    public static double[] EvenTimes(double end, int points) =>
        [.. Enumerable.Range(0, points).Select(point => point == points - 1 ? end : end * point / (points - 1))];

    /// <summary>From 0 to a round time by which nearly all systems have failed; a year if none ever does.</summary>
    public static double[] WholeLife(LifeCurve curve, int points)
    {
        double last = curve.ByRates.TimeOf(-Math.Log(LastSurvivors));
        if (last is 0 or double.PositiveInfinity)
        {
            return EvenTimes(Year, points);
        }

        double decade = Math.Pow(10, Math.Floor(Math.Log10(last)));
        double end = decade * RoundNumbers.FirstOrDefault(round => round * decade >= last || round == 10);
        if (points < 3 || last < WidestEvenLife * curve.B10Life)
        {
            return EvenTimes(end, points);
        }

        double first = curve.TimeOf(LastSurvivors);
        return [0, .. EvenTimes(1, points - 1).Select(share => Math.Pow(first, 1 - share) * Math.Pow(end, share))];
    }
}

/// <summary>The columns of a life curve, for tab completion.</summary>
internal abstract class LifeCurveRow
{
    public string? ResultQuestion, ResultKind;
    public double? Time, SystemReliability, SystemUnreliability, HazardRate, Mttf, B10Life;
}

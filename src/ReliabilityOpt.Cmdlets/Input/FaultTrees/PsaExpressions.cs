using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Numerics;
using static ReliabilityOpt.Cmdlets.Input.PsaValue;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Evaluates the expressions that give basic events their probabilities.</summary>
/// <param name="missionTime">In hours. Without one, exponential and Weibull lives stay functions of time.</param>
internal sealed class PsaExpressions(PsaModel model, double? missionTime, CancellationToken cancellation)
    : PsaEvaluator<PsaValue>(cancellation)
{
    private const double HoursPerYear = 8760;

    /// <summary>The elements read so far that state a unit of time other than hours.</summary>
    public List<PsaElement> InOtherUnits { get; } = [];

    /// <summary>A number from 0 to 1, or a life.</summary>
    /// <param name="holder">The element whose one child is the expression.</param>
    public PsaValue ChanceIn(PsaElement holder) => ValueOf(holder.Arguments(1, 1)[0]) switch
    {
        Refused refused => throw refused.Error,
        Constant { Value: (< 0 or > 1) and var value } =>
            throw holder.Invalid($"has the probability {value:G6}. Give one from 0 to 1."),
        Time or Survival => throw NeedsTime(holder),
        var chance => chance,
    };

    public static ProblemException NeedsTime(PsaElement element) => element.Unsupported(
        $"depends on time as no exponential or Weibull life does. Give Import-FaultTree a -MissionTime, in hours.");

    protected override IReadOnlyList<PsaElement> InputsOf(PsaElement element) => element.Tag switch
    {
        PsaModel.Parameter => [model.Resolve(element)],
        "define-parameter" => element.Arguments(1, 1),
        "switch" => Paired(element.Arguments(1), "case", single: element.Children.Count - 1),
        "histogram" => Paired(element.Arguments(2), "bin", single: 0),
        _ => element.Children,
    };

    protected override PsaValue Combine(PsaElement element, PsaValue[] inputs)
    {
        try
        {
            var value = element.Tag is "ite" or "switch"
                ? Choose(element, inputs)
                : Array.Find(inputs, input => input is Refused) ?? Apply(element, inputs);
            return IsFinite(value) ? value : throw element.Invalid($"has no finite value.");
        }
        catch (ProblemException error)
        {
            return new Refused(error);
        }
    }

    private static bool IsFinite(PsaValue value) => double.IsFinite(value switch
    {
        Constant constant => constant.Value,
        Exponential life => life.Rate,
        Weibull life => life.Scale + life.Location,
        _ => 0,
    });

    /// <summary>The expressions of a list whose members, all but one, are pairs with that tag.</summary>
    private static PsaElement[] Paired(List<PsaElement> members, string tag, int single) =>
    [
        .. members.SelectMany((member, place) => place == single ? [member]
            : member.Tag == tag ? member.Arguments(2, 2)
            : throw member.Invalid($"should be a <{tag}>.")),
    ];

    /// <param name="inputs">Conditions, each followed by its value, then the value if none holds.</param>
    private static PsaValue Choose(PsaElement element, PsaValue[] inputs)
    {
        if (element.Tag == "ite")
        {
            element.Arguments(3, 3);
        }

        for (int i = 0; i + 1 < inputs.Length; i += 2)
        {
            if (inputs[i] is not Constant { Value: 0 })
            {
                return inputs[i] is Constant ? inputs[i + 1] : inputs[i] as Refused ?? throw NeedsTime(element);
            }
        }

        return inputs[^1];
    }

    private static PsaValue Calculate(PsaElement element, PsaValue[] inputs)
    {
        var (least, most, apply) = PsaArithmetic.Named(element.Tag) ?? throw element.Unsupported(
            $"is not supported. Give a probability, or an <exponential> or <Weibull> life, in its place.");
        element.Arguments(least, most);
        int timed = inputs.Count(input => input is not Constant);
        double[] numbers = [.. inputs.Select(input => (input as Time)?.Factor ?? (input as Constant)?.Value ?? 0)];

        // Beyond numbers, this follows just enough to know 1 − exp(−λt) when it is written out.
        return (element.Tag, inputs) switch
        {
            _ when timed == 0 => new Constant(apply(numbers)),
            ("neg" or "mul", _) when timed == 1 && inputs.Any(input => input is Time) => new Time(apply(numbers)),
            ("div", [Time, ..]) when timed == 1 => new Time(apply(numbers)),
            ("exp", [Time { Factor: <= 0 } time]) => new Survival(Math.Abs(time.Factor)),
            ("sub", [Constant { Value: 1 }, Survival survival]) => new Exponential(survival.Rate),
            _ => throw NeedsTime(element),
        };
    }

    /// <summary>The arguments of a built-in, whose last is a time. Units become hours if the time has one.</summary>
    private static (double[] Numbers, bool IsTimed) InHours(PsaElement element, PsaValue[] inputs, int count)
    {
        element.Arguments(count, count);
        bool converts = inputs[^1].Unit is "hours" or "years"
            && inputs.Take(count - 1).Any(input => input.Unit is "hours" or "years" or "hours-1" or "years-1" or "fit");
        double[] numbers = new double[count];
        for (int i = 0; i < count; i++)
        {
            double number = inputs[i] switch
            {
                Constant constant => constant.Value,
                Time time when i == count - 1 => time.Factor,
                _ => throw NeedsTime(element),
            };
            numbers[i] = number < 0 ? throw element.Invalid($"has the negative argument {number:G6}.")
                : !converts ? number
                : inputs[i].Unit switch
                {
                    "years" => number * HoursPerYear,
                    "years-1" => number / HoursPerYear,
                    "fit" => number / 1e9,
                    _ => number,
                };
        }

        return (numbers, inputs[^1] is Time && numbers[^1] > 0);
    }

    private static Constant AfterHazard(double hazard) => new(Probability.FromHazard(hazard).Fails);

    private static PsaValue Life(PsaElement element, PsaValue[] inputs)
    {
        bool isExponential = element.Tag == "exponential" && inputs.Length != 4;
        var (numbers, isTimed) = InHours(element, inputs, isExponential ? 2 : 4);
        double time = numbers[^1];
        if (isExponential)
        {
            return isTimed ? new Exponential(numbers[0] * time) : AfterHazard(numbers[0] * time);
        }

        if (element.Tag == "Weibull")
        {
            var (scale, shape, location) = (numbers[0], numbers[1], numbers[2]);
            return scale == 0 || shape == 0 ? throw element.Invalid($"needs a scale and a shape above 0.")
                : isTimed ? new Weibull(scale / time, shape, location / time)
                : AfterHazard(Math.Pow(Math.Max(time - location, 0) / scale, shape));
        }

        var (gamma, rate, repairRate) = (numbers[0], numbers[1], numbers[2]);
        return !isTimed ? new Constant(PsaArithmetic.Glm(gamma, rate, repairRate, time))
            : gamma == 0 && repairRate == 0 ? new Exponential(rate * time)
            : throw NeedsTime(element);
    }

    private PsaValue Apply(PsaElement element, PsaValue[] inputs)
    {
        string? unit = element["unit"];
        if (unit is "years" or "years-1" or "fit")
        {
            InOtherUnits.Add(element);
        }
        else if (unit is not (null or "hours" or "hours-1" or "bool" or "int" or "float" or "demands"))
        {
            throw element.Invalid($"has the unknown unit {Cell.Quote(unit)}. Use hours or hours-1.");
        }

        if (element.Tag is "float" or "int" or "bool" or "system-mission-time")
        {
            element.Arguments(0, 0);
        }

        return element.Tag switch
        {
            "float" or "int" => new Constant(element.Number("value")),
            "bool" => new Constant(element.Truth() ? 1 : 0),
            "system-mission-time" => MissionTimeIn(unit ?? "hours"),
            PsaModel.Parameter when unit is not null && inputs[0].Unit is { } defined && unit != defined =>
                throw element.Invalid($"is in {unit}, but is defined in {defined}."),
            PsaModel.Parameter or "define-parameter" => unit is null ? inputs[0] : inputs[0] with { Unit = unit },
            "exponential" or "GLM" or "Weibull" => Life(element, inputs),
            "normal-deviate" or "lognormal-deviate" or "uniform-deviate" =>
                Calculate(element, inputs) with { Unit = inputs[0].Unit },
            _ => Calculate(element, inputs),
        };
    }

    private PsaValue MissionTimeIn(string unit)
    {
        double hours = unit == "years" ? HoursPerYear : 1;
        PsaValue time = missionTime is { } given ? new Constant(given / hours) : new Time(1 / hours);
        return time with { Unit = unit };
    }
}

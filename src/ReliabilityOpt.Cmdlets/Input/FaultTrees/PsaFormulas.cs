namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Turns the Boolean formulas of gates into events, with house events and constants worked in.</summary>
internal sealed class PsaFormulas(PsaModel model, PsaBasicEvents basicEvents, CancellationToken cancellation)
    : PsaEvaluator<FaultEvent>(cancellation)
{
    /// <summary>The votes that list one event more than once.</summary>
    public List<PsaElement> RepeatingVotes { get; } = [];

    protected override IReadOnlyList<PsaElement> InputsOf(PsaElement element) => element.Tag switch
    {
        _ when PsaModel.IsEventReference(element) =>
            model.Resolve(element) is var target && target != element ? [target] : [],
        "define-gate" or "not" => element.Arguments(1, 1),
        "define-house-event" => element.Arguments(0, 1),
        "constant" or "bool" => element.Arguments(0, 0),
        "imply" => element.Arguments(2, 2),
        "and" or "or" => Operands(element),
        "atleast" or "cardinality" or "xor" or "iff" or "nand" or "nor" => element.Arguments(1),
        _ => [],
    };

    protected override FaultEvent Combine(PsaElement element, FaultEvent[] inputs) => element.Tag switch
    {
        _ when PsaModel.IsEventReference(element) => inputs is [var target] ? target : basicEvents.Of(element),
        "define-basic-event" => basicEvents.Of(element),
        "define-house-event" => inputs switch
        {
            [] => FaultEvent.Never,
            [{ IsConstant: true } value] => value,
            _ => throw element.Invalid($"must hold a <constant>."),
        },
        "define-gate" => Named(element, inputs[0]),
        "constant" or "bool" => Constant(element.Truth()),
        "or" => Any(inputs),
        "and" => All(inputs),
        "atleast" => Vote(element, inputs),
        "cardinality" when element.Count("max") >= inputs.Count(input => input != FaultEvent.Never) =>
            Vote(element, inputs),
        "cardinality" when element.Count("max") < inputs.Count(input => input == FaultEvent.Always) => FaultEvent.Never,
        "cardinality" => Negation(element),
        "not" or "nor" => Not(element, Any(inputs)),
        "nand" => Not(element, All(inputs)),
        "imply" => Any([Not(element, inputs[0]), inputs[1]]),
        "xor" => Odd(element, inputs, inverted: false),
        "iff" => Odd(element, inputs, inverted: inputs.Length % 2 == 0),
        _ => new() { Refusal = element.Unsupported($"is not supported in a gate. Use <and>, <or> or <atleast>.") },
    };

    /// <summary>An or inside an or adds its operands to the outer one, and so does an and inside an and.</summary>
    private static PsaElement[] Operands(PsaElement formula) =>
    [
        .. formula.Descendants(inner => inner.Tag == formula.Tag && inner.Arguments(1).Count > 0)
            .Where(inner => inner.Tag != formula.Tag),
    ];

    private static FaultEvent Constant(bool occurs) => occurs ? FaultEvent.Always : FaultEvent.Never;

    private static FaultEvent Named(PsaElement gate, FaultEvent formula) => formula switch
    {
        { IsConstant: true } => formula,
        { Definition: null, Refusal: null } =>
            new() { Definition = gate, Inputs = formula.Inputs, Least = formula.Least },
        _ => new() { Definition = gate, Inputs = [formula] },
    };

    private static FaultEvent Any(FaultEvent[] inputs) => AtLeast(1, [.. inputs.Distinct()]);

    private static FaultEvent All(FaultEvent[] inputs) => AtLeast(inputs.Distinct().Count(), [.. inputs.Distinct()]);

    private static FaultEvent AtLeast(int least, FaultEvent[] inputs)
    {
        least -= inputs.Count(input => input == FaultEvent.Always);
        var open = Array.FindAll(inputs, input => !input.IsConstant);
        return least <= 0 || least > open.Length ? Constant(least <= 0)
            : open is [var only] ? only
            : new() { Inputs = open, Least = least };
    }

    private static FaultEvent Not(PsaElement element, FaultEvent input) =>
        input.IsConstant ? Constant(input == FaultEvent.Never) : Negation(element);

    private static FaultEvent Odd(PsaElement element, FaultEvent[] inputs, bool inverted)
    {
        inverted ^= inputs.Count(input => input == FaultEvent.Always) % 2 == 1;
        return Array.FindAll(inputs, input => !input.IsConstant) switch
        {
            [] => Constant(inverted),
            [var only] when !inverted => only,
            _ => Negation(element),
        };
    }

    private static FaultEvent Negation(PsaElement element)
    {
        const string Fix = "Only house events may be negated; the other gates must be <and>, <or> or <atleast>.";
        return new() { Refusal = element.Unsupported($"lets a failure prevent an event. {Fix}") };
    }

    /// <summary>A block is a child of a group once, so each further vote of an event gets a group of its own.</summary>
    private FaultEvent Vote(PsaElement element, FaultEvent[] inputs)
    {
        int least = element.Count("min");
        if (least > inputs.Length)
        {
            throw element.Invalid($"asks for {least} of only {inputs.Length} events.");
        }

        var seen = new HashSet<FaultEvent>();
        for (int i = 0; i < inputs.Length; i++)
        {
            if (!inputs[i].IsConstant && !seen.Add(inputs[i]))
            {
                inputs[i] = new() { Inputs = [inputs[i]] };
                RepeatingVotes.Add(element);
            }
        }

        return AtLeast(least, inputs);
    }
}

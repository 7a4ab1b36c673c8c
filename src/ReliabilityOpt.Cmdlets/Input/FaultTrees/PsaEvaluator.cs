namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Values each element from its inputs: once, without recursion, and refusing cycles.</summary>
internal abstract class PsaEvaluator<T>(CancellationToken cancellation)
    where T : class
{
    /// <summary>Null while an element waits for its inputs.</summary>
    private readonly Dictionary<PsaElement, T?> values = [];

    public bool HasReached(PsaElement element) => values.ContainsKey(element);

    public T ValueOf(PsaElement start)
    {
        var path = new Stack<(PsaElement Element, IReadOnlyList<PsaElement> Inputs, int Next)>();
        Enter(start);
        while (path.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var (element, inputs, next) = path.Pop();
            if (next < inputs.Count)
            {
                path.Push((element, inputs, next + 1));
                Enter(inputs[next]);
            }
            else
            {
                values[element] = Combine(element, [.. inputs.Select(input => values[input]!)]);
            }
        }

        return values[start]!;

        void Enter(PsaElement element)
        {
            if (!values.TryGetValue(element, out var known))
            {
                values[element] = null;
                path.Push((element, InputsOf(element), 0));
            }
            else if (known is null)
            {
                var between = path.Select(step => step.Element).TakeWhile(step => step != element).Reverse();
                string cycle = Prose.Names([.. between.Select(step => step["name"]).OfType<string>().Distinct()], 20);
                throw element.Invalid($"depends on itself, in a cycle of {cycle}.");
            }
        }
    }

    protected abstract IReadOnlyList<PsaElement> InputsOf(PsaElement element);

    protected abstract T Combine(PsaElement element, T[] inputs);
}

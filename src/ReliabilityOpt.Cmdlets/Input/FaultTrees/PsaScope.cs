namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>A container of definitions: the whole model, a fault tree or a component.</summary>
internal sealed class PsaScope(PsaScope? outer, string name)
{
    private readonly Dictionary<string, PsaScope> inner = [];

    public PsaScope? Outer => outer;

    public int Depth { get; } = outer is null ? 0 : outer.Depth + 1;

    /// <summary>By kind (gate, basic-event, house-event or parameter) and name.</summary>
    public Dictionary<(string Kind, string Name), PsaElement> Definitions { get; } = [];

    /// <summary>The container of that name in this one. Several files may each add to it.</summary>
    public PsaScope Open(string container) =>
        inner.TryGetValue(container, out var scope) ? scope : inner[container] = new(this, container);

    /// <summary>The definition at a path from here, such as Train.Pump.</summary>
    public PsaElement? Find(string kind, string path)
    {
        var scope = this;
        PsaElement? found;
        while (!scope.Definitions.TryGetValue((kind, path), out found)
            && path.IndexOf('.') is > 0 and var dot && scope.inner.TryGetValue(path[..dot], out var next))
        {
            (scope, path) = (next, path[(dot + 1)..]);
        }

        return found;
    }

    public string PathOf(string member) => outer is null ? member : outer.PathOf($"{name}.{member}");
}

using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Structure;

/// <summary>A gate over blocks that share others, as a function of the independent modules below them.</summary>
internal sealed class Formula : DiagramGate
{
    private readonly Gate top;
    private readonly IReadOnlyList<Block> inputs;
    private readonly string module;
    private readonly SolveContext context;
    private readonly Dictionary<Block, int> places = [];
    private readonly Lazy<(Bdd Bdd, Dictionary<Block, int> Functions)> built;

    /// <param name="module">The name to give if the diagram is too large.</param>
    public Formula(Gate top, IReadOnlyList<Block> inputs, Func<Block, bool> isModule, string module, SolveContext context)
    {
        (this.top, this.inputs, this.module, this.context) = (top, inputs, module, context);
        var seen = new HashSet<Block>();
        for (var waiting = new Stack<Block>(inputs.Reverse()); waiting.Count > 0;)
        {
            if (waiting.Pop() is var block && seen.Add(block))
            {
                (isModule(block) ? Variables : InnerGroups).Add(block);
                (isModule(block) ? [] : block.Children).Reverse().ToList().ForEach(waiting.Push);
            }
        }

        Variables.ForEach(variable => places[variable] = places.Count);
        built = new(() => Build(null));
    }

    public override string Name => top.Name;

    /// <summary>The gate's children, in depth-first order, which keeps related ones close in the diagram.</summary>
    public List<Block> Variables { get; } = [];

    /// <summary>The groups between the gate and its variables, which are no modules.</summary>
    public List<Block> InnerGroups { get; } = [];

    public BlockState StateOf(Block inner, BlockState[] variables) =>
        BlockState.Of(built.Value.Bdd.Extract(built.Value.Functions[inner]).Evaluate(ChancesOf(variables)));

    /// <summary>How the gate depends on an inner group that is made to work or to fail, whatever its children do.</summary>
    public Sensitivity SensitivityTo(Block inner, BlockState[] variables) =>
        DiagramGradient.Of(Top(Build(inner)), [.. ChancesOf(variables), new(0.5, 0.5)])[variables.Length];

    protected override DecisionDiagram Build() => Top(built.Value);

    private DecisionDiagram Top((Bdd Bdd, Dictionary<Block, int> Functions) built) =>
        built.Bdd.Extract(built.Bdd.Apply(top, [.. inputs.Select(input => built.Functions[input])]));

    /// <param name="forced">An inner group that is to be a variable of its own, after the others.</param>
    private (Bdd, Dictionary<Block, int>) Build(Block? forced)
    {
        var bdd = new Bdd([.. Enumerable.Range(0, places.Count + (forced is null ? 0 : 1))], module, context);
        var functions = places.ToDictionary(entry => entry.Key, entry => bdd.VariableAt(entry.Value));
        foreach (var group in InnerGroups.OrderByDescending(group => group.Index))
        {
            functions[group] = group == forced
                ? bdd.VariableAt(places.Count)
                : bdd.Apply(group.Gate!, [.. group.Children.Select(child => functions[child])]);
        }

        return (bdd, functions);
    }
}

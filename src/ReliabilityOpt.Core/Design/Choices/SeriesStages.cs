using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>The choice sets of a system, and the way back from a selection to a design.</summary>
internal sealed record StageKnapsack(ChoiceSets Sets, Func<Selection, SystemDesign> DesignOf);

/// <summary>A system of catalogue parts as stages in series, whose hazards add: each is a choice set of one knapsack.</summary>
/// <remarks>A stage is a leaf, which chooses parts and counts, or a module, which chooses among its undominated designs.</remarks>
internal sealed class SeriesStages
{
    private readonly BlockSystem system;
    private readonly bool allowMixing;
    private readonly int leafStages;
    private readonly List<(Module Module, int Copies)> modules = [];

    /// <summary>The modules' working designs, and the caps that they were listed for.</summary>
    private (decimal?[] Caps, ModuleDesign[][] Designs)? listed;

    public SeriesStages(DesignProblem problem)
    {
        (system, allowMixing) = (problem.System, problem.AllowMixing);
        var leaves = system.Root.Children;
        leafStages = leaves.Count;
        if (system.IsTree)
        {
            static bool IsInSeries(Module module) => module.Gate == Gate.Series || module.Copies > 1;
            var top = system.Decomposition.TopDown(IsInSeries);
            var copies = top.ToDictionary(module => module, _ => 1.0);
            top.FindAll(IsInSeries).ForEach(each => Array.ForEach(each.Children, child => copies[child] = copies[each] * each.Copies));
            modules = [.. top.Where(each => each.Leaf is null && !IsInSeries(each)).Select(each => (each, (int)copies[each]))];
            leaves = [.. top.Select(each => each.Leaf).OfType<Block>()];
            (leafStages, leaves) = (leaves.Count, [.. leaves, .. modules.SelectMany(stage => stage.Module.Leaves())]);
        }

        Table = new(leaves, place => place < leafStages ? (int)leaves[place].Copies : 1, problem.Goal.Limits.Count + 1);
        Kinds = new(Table, leafStages);
    }

    public PartTable Table { get; }

    /// <summary>The stages that are one leaf. Their sets come first.</summary>
    public StageKinds Kinds { get; }

    public bool HasModules => modules.Count > 0;

    /// <summary>The designs of each module stage. Those that can work are kept for later calls with caps no higher.</summary>
    /// <param name="caps">The budget, if any, and the limits after it.</param>
    /// <param name="ceilings">If given, the designs above them are left out.</param>
    /// <exception cref="SearchStoppedException">They are too many.</exception>
    public ModuleDesign[][] ListModules(decimal?[] caps, Offering offering, WorkLimit work, ModuleCeilings? ceilings = null)
    {
        bool isKept = offering == Offering.Working && ceilings is null;
        if (isKept && listed is var (listedCaps, known) && !listedCaps.Where((cap, i) => cap is not null && !(caps[i] <= cap)).Any())
        {
            return known;
        }

        work.Status = () => $"Listing the designs of each block";
        var lister = new ModuleLister(Table, Table.Capacity(caps), offering, allowMixing, work) { Ceilings = ceilings };
        ModuleDesign[][] designs = [.. modules.Select(stage => lister.List(stage.Module))];
        listed = isKept ? (caps, designs) : listed;
        return designs;
    }

    /// <inheritdoc cref="ListModules"/>
    public StageKnapsack Knapsack(decimal?[] caps, Offering offering, WorkLimit work, ModuleCeilings? ceilings = null)
    {
        var designs = ListModules(caps, offering, work, ceilings);
        int items = Kinds.Items + designs.Sum(list => list.Length);
        var sets = new ChoiceSets(Table.Capacity(caps), Kinds.Count + modules.Count, items, leafStages + modules.Count);
        Kinds.AddSets(sets, offering, allowMixing);
        foreach (var (list, (_, copies)) in designs.Zip(modules, (list, stage) => (list, stage)))
        {
            for (int tag = 0; tag < list.Length; tag++)
            {
                sets.AddItem(tag, new(copies * list[tag].State.Hazard), (1, 1), list[tag].Usage, 0, copies);
            }

            sets.EndSet(copies: 1);
        }

        return new(sets, selection => DesignOf(selection, designs));
    }

    private SystemDesign DesignOf(Selection selection, ModuleDesign[][] designs)
    {
        var (choices, byPlace, next) = (selection.ByCopy(), new (int, int)[leafStages], 0);
        for (int kind = 0; kind < Kinds.Count; kind++)
        {
            for (int copy = 0; copy < Kinds.Copies(kind); copy++)
            {
                byPlace[Kinds.PlaceOf(kind, copy)] = selection.Sets.ItemOf(choices[next++]);
            }
        }

        // Made in the stages' own order, in which they will be read.
        var fittings = new Fitting[]?[system.Blocks.Count];
        for (int place = 0; place < leafStages; place++)
        {
            var (tag, units) = byPlace[place];
            fittings[Table.Leaves[place].Index] = tag >= 0 ? [new(Kinds.PartAt(place, tag), units)] : Mix(place, tag);
        }

        foreach (var list in designs)
        {
            list[selection.Sets.ItemOf(choices[next++]).Tag].Fit(fittings);
        }

        return new(system, fittings);

        Fitting[] Mix(int place, int tag) =>
            [.. selection.Sets.Combination(tag).Select(item => new Fitting(Kinds.PartAt(place, item.Tag), item.Units))];
    }
}

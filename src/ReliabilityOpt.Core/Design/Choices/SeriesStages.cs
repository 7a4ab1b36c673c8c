using ReliabilityOpt.Core.Components;
using ReliabilityOpt.Core.Curves;
using ReliabilityOpt.Core.Knapsack;
using ReliabilityOpt.Core.Search;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Core.Design;

/// <summary>The choice sets of a system, and the way back from a selection to a design.</summary>
internal sealed record StageKnapsack(ChoiceSets Sets, Func<Selection, SystemDesign> DesignOf);

/// <summary>A system as stages in series, whose hazards add, so that each is a choice set of one knapsack.</summary>
/// <remarks>
/// A stage is a leaf, which chooses parts and counts, or a module, which chooses among its undominated designs. A part
/// on a cost curve stands here at its least cost, which serves only to ask what fits.
/// </remarks>
internal sealed class SeriesStages
{
    private readonly BlockSystem system;
    private readonly bool allowMixing;
    private readonly int leafStages;
    private readonly Module[] modules = [];
    private readonly Dictionary<Module, int> copies = [];

    /// <summary>The modules' working designs, and the caps that they were listed for.</summary>
    private (decimal?[] Caps, ModuleDesign[][] Designs)? kept;

    public SeriesStages(DesignProblem problem)
    {
        static Part AtLeastCost(Part part) =>
            part with { Cost = Fitting.Least(part).UnitCost, Unit = part.BestUnit, Curve = null };
        static bool IsInSeries(Module module) => module.Gate == Gate.Series || module.Copies > 1;

        (system, allowMixing) = (problem.System, problem.AllowMixing);
        system = system.HasCurves ? system.WithParts(leaf => leaf.Parts.Select(AtLeastCost)) : system;
        var leaves = system.Root.Children;
        leafStages = leaves.Count;
        if (system.IsTree)
        {
            var top = system.Decomposition.TopDown(IsInSeries);
            copies[top[0]] = 1;
            foreach (var module in top.Where(IsInSeries))
            {
                Array.ForEach(module.Children, child => copies[child] = copies[module] * module.Copies);
            }

            modules = [.. top.Where(module => module.Leaf is null && !IsInSeries(module))];
            leafStages = top.Count(module => module.Leaf is not null);
            leaves = [.. top.Select(module => module.Leaf).OfType<Block>(), .. modules.SelectMany(m => m.Leaves())];
        }

        Table = new(leaves, place => place < leafStages ? (int)leaves[place].Copies : 1, problem.Goal.Limits.Count + 1);
        Kinds = new(Table, leafStages);
    }

    public PartTable Table { get; }

    /// <summary>The stages that are one leaf. Their sets come first.</summary>
    public StageKinds Kinds { get; }

    public bool HasModules => modules.Length > 0;

    /// <summary>Lists the modules' working designs for later calls with caps no higher; false if too many.</summary>
    public bool TryListing(decimal?[] caps, long stepsPerLeaf, WorkLimit work)
    {
        try
        {
            kept = Kept(caps) is null ? (caps, List(caps, Offering.Working, work, null, stepsPerLeaf)) : kept;
            return true;
        }
        catch (SearchStoppedException)
        {
            return false;
        }
    }

    /// <param name="caps">The budget, if any, and the limits after it.</param>
    /// <param name="ceilings">If given, the modules' designs above them are left out.</param>
    /// <exception cref="SearchStoppedException">The modules have too many designs.</exception>
    public StageKnapsack Knapsack(decimal?[] caps, Offering offering, WorkLimit work, ModuleCeilings? ceilings = null)
    {
        var lists = (offering == Offering.Working ? Kept(caps) : null) ?? List(caps, offering, work, ceilings);
        int items = Kinds.Items + lists.Sum(list => list.Length);
        var sets = new ChoiceSets(Table.Capacity(caps), Kinds.Count + lists.Length, items, leafStages + lists.Length);
        Kinds.AddSets(sets, offering, allowMixing);
        for (int stage = 0; stage < lists.Length; stage++)
        {
            var (list, multiple) = (lists[stage], copies[modules[stage]]);
            for (int tag = 0; tag < list.Length; tag++)
            {
                sets.AddItem(tag, new(multiple * list[tag].State.Hazard), (1, 1), list[tag].Usage, 0, multiple);
            }

            sets.EndSet(copies: 1);
        }

        return new(sets, selection => DesignOf(selection, lists));
    }

    private ModuleDesign[][]? Kept(decimal?[] caps) =>
        kept is var (own, designs) && !own.Where((cap, i) => cap is not null && !(caps[i] <= cap)).Any()
            ? designs
            : null;

    private ModuleDesign[][] List(
        decimal?[] caps, Offering offering, WorkLimit work, ModuleCeilings? ceilings, long stepsPerLeaf = 1L << 40)
    {
        work.Status = () => $"Listing the designs of each block";
        var lister = new ModuleLister(Table, Table.Capacity(caps), offering, allowMixing, work) { Ceilings = ceilings };
        return [.. modules.Select(module => work.Within(stepsPerLeaf * module.Leaves().Length, () =>
            Array.FindAll(lister.ListAll(module), design => double.IsFinite(design.State.Hazard))))];
    }

    private SystemDesign DesignOf(Selection selection, ModuleDesign[][] lists)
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
            fittings[Table.Leaves[place].Index] =
                tag >= 0 && tag < Table.PartsAt(place).Count ? [new(Kinds.PartAt(place, tag), units)] : Other(place);
        }

        Array.ForEach(lists, list => list[selection.Sets.ItemOf(choices[next++]).Tag].Fit(fittings));
        return new(system, fittings);

        Fitting[] Other(int place) => StagePart.FittingsOf(
            selection.Sets, byPlace[place], Table.PartsAt(place).Count, rank => Kinds.PartAt(place, rank));
    }
}

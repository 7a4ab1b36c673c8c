using ReliabilityOpt.Core.Search;
using static ReliabilityOpt.Core.Structure.LikeliestFirst;

namespace ReliabilityOpt.Core.Structure;

/// <summary>A leaf in a cut set.</summary>
/// <param name="Copies">
/// For each group above it that has several copies, outermost first: which it lies in, from 1.
/// </param>
internal readonly record struct CutSetMember(Block Leaf, (string Group, long Copy)[] Copies);

/// <param name="Fails">The chance that all its members have failed.</param>
internal sealed record CutSet(CutSetMember[] Members, double Fails);

/// <summary>The smallest sets of leaves whose failure fails a design, counted without listing them.</summary>
/// <remarks>
/// A leaf is one member, with all its units and its own copies. A leaf with too few units to work has failed from the
/// start, and a wire never fails, so neither is in any set.
/// </remarks>
internal sealed class MinimalCutSets
{
    private readonly Evaluation evaluation;
    private readonly SolveContext context;
    private readonly SystemDesign modular;
    private readonly Dictionary<Block, Block> written;
    private readonly CutSetFamily selected;

    /// <param name="maxOrder">The most members of a set that is selected.</param>
    /// <exception cref="ProblemException">A diagram would pass the memory cap.</exception>
    public MinimalCutSets(Evaluation evaluation, int? maxOrder, SolveContext context)
    {
        var system = evaluation.Design.System;
        (this.evaluation, this.context, modular) = (evaluation, context, evaluation.Modular.Design);
        written = system.Leaves.ToDictionary(system.InModular);
        var (algebra, byBlock) = (new CutSetAlgebra(context), new CutSetFamily[modular.System.Blocks.Count]);
        foreach (var block in modular.System.Blocks.Reverse())
        {
            algebra.Module = block.Name;
            byBlock[block.Index] = block.IsLeaf
                ? OfLeaf(block)
                : OfGroup(block, [.. block.Children.Select(child => byBlock[child.Index])], algebra);
        }

        (Count, selected) = (byBlock[0].Count, maxOrder is { } most ? algebra.UpToOrder(byBlock[0], most) : byBlock[0]);
    }

    /// <summary>Of all sets. It is exact up to 2^53.</summary>
    public double Count { get; }

    /// <summary>Of the sets within the order.</summary>
    public double SelectedCount => selected.Count;

    /// <summary>The likeliest of the selected sets; of equally likely ones, the smaller first.</summary>
    /// <exception cref="ProblemException">They would pass the memory cap.</exception>
    public CutSet[] Likeliest(int count)
    {
        const int BytesPerMember = 100;
        var (sets, mostMembers, members) = (new List<CutSet>(), context.MemoryCapBytes / BytesPerMember, 0L);
        void Require(double needed)
        {
            if (needed > mostMembers)
            {
                throw ProblemException.LimitExceeded(
                    $"The cut sets could hold more than {mostMembers:N0} blocks. Ask for fewer, or smaller ones.");
            }
        }

        Require(selected.MostOrder);
        foreach (var chosen in LikeliestFirst.Of(selected, count, context))
        {
            CutSetMember[] listed = [.. Chain<Placed>.Items(chosen).Select(MemberOf)];

            // In one order of multiplying, so that sets of equal chances are equal to the last digit.
            var chances = listed.Select(member => evaluation.ReliabilityOf(member.Leaf).Fails).OrderBy(fails => fails);
            sets.Add(new(listed, chances.Aggregate(1.0, (product, fails) => product * fails)));
            Require(members += listed.Length);
            context.Progress($"Listing cut sets", sets.Count / Math.Min(count, selected.Count));
        }

        return [.. sets.OrderByDescending(set => set.Fails).ThenBy(set => set.Members.Length)];
    }

    private CutSetFamily OfLeaf(Block leaf) => modular[leaf] switch
    {
        [{ Part.IsWire: true }] => CutSetFamily.None,
        [var first, ..] and var all when all.Sum(fitting => fitting.Units) >= first.Part.Required =>
            new(leaf, evaluation.Modular.ReliabilityOf(leaf).Fails),
        _ => CutSetFamily.EmptySet,
    };

    private CutSetFamily OfGroup(Block group, CutSetFamily[] children, CutSetAlgebra algebra)
    {
        int count = modular.CountOf(group);
        var copy = algebra.OfGate(group.Gate!, children);
        var train = algebra.OfCopies(copy, count - (group.Train?.Required ?? 1) + 1, count, group, stride: 1);
        return algebra.OfCopies(train, failed: 1, group.Quantity, group, stride: count);
    }

    private CutSetMember MemberOf(Placed placed)
    {
        var copies = new Stack<(string, long)>();
        for (var group = placed.Sets.Leaf!.Parent; group is not null; group = group.Parent)
        {
            if (group.Quantity > 1 || modular.CountOf(group) > 1)
            {
                var shifts = Chain<(Block Group, long Copies)>.Items(placed.Shifts);
                copies.Push((group.Name, 1 + shifts.Sum(shift => shift.Group == group ? shift.Copies : 0)));
            }
        }

        return new(written[placed.Sets.Leaf], [.. copies]);
    }
}

using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Structure;
using static ReliabilityOpt.Cmdlets.Messages.Wording;

namespace ReliabilityOpt.Cmdlets.Messages;

/// <summary>The words for what can go wrong with networks and shared blocks.</summary>
internal static class StructureWording
{
    public static string? Of(Fact fact) => fact switch
    {
        DiagramTooLarge(var module, var megabytes) => Say(
            $"The decision diagram of '{module}' would pass the memory cap of {megabytes} MB.",
            $"Too many of its blocks depend on each other at once.",
            $"Split it into parts that share no block, or leave out links and shared blocks that matter little."),
        SharedAcrossCopies(var group, var shared) => Say(
            $"'{shared.Name}' is one shared block, but '{group.Name}' above it stands for several copies,",
            $"{(group.Train is null ? "by its Quantity" : "as a train")}.",
            $"List each copy as a block of its own, and name all that '{shared.Name}' serves in its Parent, as A;B."),
        MixingBesideCurveGrid(var leaf) => Say(
            $"'{leaf.Name}' has a cost curve, in a system with networks, votes, shared blocks or trains.",
            $"Parts can't be mixed there. Leave out -AllowMixing, or list some points of the curve as options."),
        _ => null,
    };
}

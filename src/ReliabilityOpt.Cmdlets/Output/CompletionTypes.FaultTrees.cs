// For tab completion only, as in CompletionTypes.cs.
#pragma warning disable CS0649

namespace ReliabilityOpt.Cmdlets.Output;

internal abstract class FaultTreeRow
{
    public string? Name, Parent, Structure, Description;
    public int? Required;
    public double? Unreliability, FailureRate, WeibullShape, WeibullScale, WeibullLocation;
}

internal abstract class CutSetRow
{
    public string? Blocks, ResultQuestion, ResultKind;
    public int Order;
    public double? Unreliability, Unavailability, Share, CutSets, CutSetsToMaxOrder;
    public double? SystemReliability, SystemUnreliability, SystemAvailability, SystemUnavailability;
}

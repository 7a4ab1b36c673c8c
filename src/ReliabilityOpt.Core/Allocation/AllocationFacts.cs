using ReliabilityOpt.Core.Numerics;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Allocation;

// What the continuous solvers report in their errors and warnings.

/// <param name="Limit">The least or the most that the items' bounds allow, whichever is nearer.</param>
internal sealed record TotalOutOfRange(double Total, double Limit) : Fact;

/// <summary>The total leaves the item no amount but one at which its curve is infinite.</summary>
internal sealed record ItemOnPole(AllocationItem Item, double Amount, double Total) : Fact;

internal sealed record CurveOverflows(string Name, double Amount) : Fact;

/// <param name="Period">The place in a profile of loads, from 1.</param>
internal sealed record InPeriod(int Period, Fact Fact) : Fact;

/// <param name="IsLimit">Whether the least rate is only approached, as the flow grows without end.</param>
internal sealed record RateOutOfReach(double Target, double Least, bool IsLimit) : Fact;

internal sealed record RateMissedInTime(double Target, double Reached) : Fact;

/// <param name="Floor">The temperature that unlimited flow would leave.</param>
internal sealed record TooHotAtAnyFlow(string Name, double Limit, double Floor) : Fact;

internal sealed record TooHotAtMax(string Name, double Limit, double Needed, double Max, double Temperature) : Fact;

internal sealed record TooManyValvePoints(string Name) : Fact;

internal sealed record AllocationUnproved(SearchStop Stop, double Tolerance) : Fact;

internal sealed record SampleIsInfinite(string Name, double Amount) : Fact;

internal sealed record SamplesNotConcave(string Name, double From, double To) : Fact;

internal sealed record SamplesAreFlat(string Name) : Fact;

internal sealed record SamplesUnrefined(bool IsOutOfTime) : Fact;

internal sealed record UnlimitedAmount(string Name, double Multiplier) : Fact;

internal sealed record HullUnknown(string Name) : Fact;

internal sealed record TooManyPoints(int Most, bool PerItem) : Fact;

/// <summary>One in every <paramref name="Stride"/> of a sum curve's breaks is given.</summary>
internal sealed record BreaksThinned(int Breaks, int Stride) : Fact;

internal sealed record RangeCut(double Least, bool IsLeastPole, double Most, bool IsMostPole) : Fact;

internal sealed record LevelOutOfReach(double Target, double Reachable) : Fact;

internal sealed record EffortUnderflows(double Target) : Fact;

internal sealed record WeightsUnusable(ApportionmentMethod Method, double Sum) : Fact;

internal sealed record TargetAlreadyMet(Probability Present) : Fact;

/// <param name="IsLimit">Whether the best is only approached, as the effort grows without end.</param>
internal sealed record TargetAboveMaxima(Probability Best, bool IsLimit) : Fact;

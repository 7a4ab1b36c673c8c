// The classes of result rows are made at run time, too late for tab completion. So each cmdlet also names one of these
// as an OutputType. None is ever created, and a test holds each to the columns that its cmdlets emit.
#pragma warning disable CS0649

namespace ReliabilityOpt.Cmdlets.Output;

internal abstract class SolvedRow
{
    public string? Status, ResultQuestion, ResultKind;
    public double? Bound, Gap;
}

internal abstract class SystemRow : SolvedRow
{
    public double? SystemReliability, SystemUnreliability, TotalCost, ShadowPrice;
}

internal abstract class RelaxationRow : SystemRow
{
    public string? Name;
    public double? Units, Reliability, Cost, MissionTime, BlockReliability, BlockUnreliability, BlockCost;
}

internal abstract class DesignRow : RelaxationRow
{
    public double? LowerUnreliability, UpperUnreliability, LowerUnavailability, UpperUnavailability;
    public double? UncertaintyShare;
    public string? MostUncertain;
    public double? BlockAvailability, BlockUnavailability, SystemAvailability, SystemUnavailability;
    public double? DowntimePerYear, FailuresPerYear, MeanDownTime, MeanUpTime, LifeCycleCost;
    public long? Owned, Buy, Removed;
    public double? OwnedUnreliability, OwnedUnavailability;
    public string? Parent, Option, Structure, Terminals;
    public int? Depth, Required, Quantity, BlockUnits;
    public double? MarginalValue;
}

internal abstract class MeasuredRow : DesignRow
{
    public double? Birnbaum, Criticality, RiskAchievement, RiskReduction;
}

internal abstract class FrontierRow : SystemRow
{
    public double? LowerUnreliability, UpperUnreliability, LowerUnavailability, UpperUnavailability;
    public double? SystemAvailability, SystemUnavailability;
    public double? DowntimePerYear, FailuresPerYear, MeanDownTime, MeanUpTime, LifeCycleCost;
    public string? Design;
    public bool Supported;
    public int Points, SupportedPoints;
    public double LeastCost;
}

internal abstract class ApportionmentRow : SolvedRow
{
    public string? Name, Method;
    public double? Share, AllocatedReliability, AllocatedUnreliability, AllocatedFailureRate, AllocatedMtbf;
    public double? CurrentReliability, CurrentUnreliability, MissionTime;
    public double? AllocatedUnitReliability, AllocatedUnitUnreliability, SystemFailureRate;
    public string? Parent;
    public int? Depth;
    public double? SystemReliability, SystemUnreliability, SystemEffort;
}

internal abstract class AllocationRow : SolvedRow
{
    public string? Name, Position, MeasuredPoints;
    public double? MarginalValue, ShadowPrice;
}

internal abstract class CoolantRow : AllocationRow
{
    public string? FlowUnit;
    public double? Flow, FailureRate, Temperature, InletTemperature, HeatCapacity, Density, TotalFlow, Unused;
    public double? SystemFailureRate, SystemReliability, SystemUnreliability, MissionTime, TargetFailureRate;
}

internal abstract class ResourceRow : AllocationRow
{
    public double? Amount, Benefit, Total, Unused, TotalBenefit;
}

internal abstract class DispatchRow : AllocationRow
{
    public int? Period;
    public double? Output, Cost, Load, TotalCost;
}

internal abstract class SumCurveRow : SolvedRow
{
    public string? Name, Problem, FlowUnit;
    public bool IsBreak;
    public double? Lambda, Theta, Total, Objective, Amount, Density;
}

internal abstract class EffortRow : SolvedRow
{
    public object? Period;
    public double? Effort, Level, Multiplier, Gain, Exponent, Retention;
    public double? Initial, Target, TotalEffort, TotalCost, ShadowPrice;
}

internal abstract class ConstrainedRow : SolvedRow
{
    public double[]? Point, Multipliers, Penalties, ConstraintValues;
    public double Point0, Point1, Multiplier0, Objective, Violation;
    public long Iterations, Evaluations;
}

internal abstract class MapRow
{
    public string? Step, Formula, Inputs, Output, Direction, Given, Gives, ResultKind;
    public bool Reversible;
    public double? OutputValue;
}

/// <summary>An imported table has the user's columns, so these are only the usual ones of a parts list.</summary>
internal abstract class ImportedRow
{
    public string? Name, Parent, Option, Structure, Header, Use, Role, Unit;
    public int? Required, Units, Quantity, MinUnits, MaxUnits;
    public double? Reliability, Unreliability, FailureRate, MTBF, MissionTime, Cost;
}

// For tab completion, as in CompletionTypes.cs.
#pragma warning disable CS0649

namespace ReliabilityOpt.Cmdlets.Output;

internal abstract class StockRow : SolvedRow
{
    public string? Name, Site, MostUncertain;
    public int Stock, Quantity, Systems, FleetSize;
    public double? Cost, StockCost, Backorders, FillRate, Confidence, AnnualDemand, ExpectedDemand, UncertaintyShare;
    public double? MissionTime, SystemAvailability, SystemUnavailability, SystemConfidence, TotalBackorders, TotalCost;
}

internal abstract class OptimizedStockRow : StockRow
{
    public string? Stocks;
    public bool? Supported;
    public int Points;
    public double LeastCost;
}

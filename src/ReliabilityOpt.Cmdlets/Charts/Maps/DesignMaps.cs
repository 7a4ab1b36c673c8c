namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>The steps of the methods for blocks. A variable that is a result's column has its name.</summary>
internal static class DesignMaps
{
    /// <summary>How a design's figures follow from its units, where the rows show no search.</summary>
    public static StepMap Evaluation(bool isTree) => Measure(new(), isTree);

    /// <summary>The same for votes, trains, networks and shared blocks.</summary>
    public static StepMap AnyStructure() => Failure(OfBlocks(new()).Step(
        "SystemReliability",
        "BlockReliability Tree",
        "SystemReliability = the sum over the states of the blocks in which the Tree works"));

    /// <param name="isCheapest">Whether cost was minimised for a target.</param>
    /// <param name="isProved">Otherwise the search was cut short, or was a heuristic.</param>
    public static StepMap Search(bool isTree, bool isCheapest, bool isProved)
    {
        string goal = isCheapest ? "Target" : "Budget";
        string choice = !isProved ? "the chosen" : isCheapest ? "the cheapest" : "the most reliable";
        var map = isTree
            ? Spend(new StepMap()
                .Step("LeafCurves", "Parts", "LeafCurves = the reliability that each sum buys in each leaf")
                .Step("SystemCurve", "LeafCurves Tree", "SystemCurve = LeafCurves, combined up the Tree")
                .Step("BlockBudget", $"SystemCurve {goal}",
                    $"BlockBudget = {choice} split that meets {goal}, passed down"))
            : new StepMap()
                .Step("Choices", "Reliability Cost", "Choices = ln R and cost of each count of each stage's parts")
                .Step("ShadowPrice", $"Choices {goal}",
                    $"ShadowPrice = the price of ln R at which the stages meet {goal}")
                .Step("Units", $"Choices ShadowPrice {goal}",
                    $"Units = {choice} Choices that meet {goal}, sought near that price");
        return Measure(map, isTree);
    }

    /// <summary>The method for trees that proves nothing.</summary>
    public static StepMap Coordination() => Measure(
        Spend(new StepMap()
            .Step("Split", "Budget Tree", "Split = a trial budget for each block, passed down the Tree")
            .Step("MarginalValue", "Split Parts", "MarginalValue = each block's dR/dCost at that Split, passed up")
            .Step("BlockBudget", "Split MarginalValue",
                "BlockBudget = Split, shifted towards higher MarginalValue until no shift helps")),
        isTree: true);

    public static StepMap Relaxation() => AllocationMaps
        .Responses("Value = ln(1 - (1 - Reliability)^Trial)", "Reliability", "Cost")
        .Step("ShadowPrice", "Response Cost Budget", "ShadowPrice = the Price at which sum of Cost * Response = Budget")
        .Step("Units", "Response ShadowPrice", "Units = Response(ShadowPrice)")
        .Step("SystemReliability", "Reliability Units", "SystemReliability = product of 1 - (1 - Reliability)^Units");

    public static StepMap Frontier() => new StepMap()
        .Step("Choices", "Parts", "Choices = reliability and cost of each way to build each block")
        .Step("Frontier", "Choices Budget", "Frontier = Choices, combined, less designs that another beats")
        .Step("TotalCost", "Frontier", "TotalCost = the cost of each design")
        .Step("SystemReliability", "Frontier", "SystemReliability = the reliability of each design")
        .Step("Supported", "TotalCost SystemReliability",
            "Supported = on the hull of ln SystemReliability against TotalCost")
        .Step("ShadowPrice", "Supported", "ShadowPrice = the slope of that hull");

    /// <summary>All that a summary tells.</summary>
    public static StepMap Summary() => Failure(new StepMap()
        .Step("Design", "Parts", "Design = the units chosen for each block")
        .Step("TotalCost", "Design", "TotalCost = sum of Units * Cost")
        .Step("SystemReliability", "Design", "SystemReliability = the blocks' reliabilities, combined"));

    private static StepMap Spend(StepMap map) => map
        .Step("Units", "BlockBudget Parts", "Units = the count that each leaf's money buys")
        .Step("Cost", "BlockBudget Parts", "Cost = the price of one such unit")
        .Step("Reliability", "Parts Cost", "Reliability = what Cost buys, or the catalogue's figure");

    private static StepMap OfBlocks(StepMap map) => map
        .Step("TotalCost", "Units Cost", "TotalCost = sum of Units * Cost")
        .Step("BlockReliability", "Reliability Units",
            "BlockReliability = the chance that enough of a block's Units work");

    private static StepMap Measure(StepMap map, bool isTree) => Failure(OfBlocks(map)
        .Step(
            "SystemReliability",
            isTree ? "BlockReliability Tree" : "BlockReliability",
            isTree
                ? "SystemReliability = product of R in series, 1 - product of (1 - R) in parallel"
                : "SystemReliability = product of BlockReliability"));

    private static StepMap Failure(StepMap map) => map.Step(
        "SystemUnreliability", "SystemReliability", "SystemUnreliability = 1 - SystemReliability", isReversible: true);
}

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>The steps of the continuous methods. A variable that is a result's column has its name.</summary>
internal static class AllocationMaps
{
    /// <summary>The method of multipliers, for items that share one total.</summary>
    /// <param name="hasTarget">Whether the total follows from a target, and not the other way round.</param>
    public static StepMap Priced(AllocationTerms terms, bool hasTarget = false)
    {
        var (amount, total, value) = (terms.Amount, terms.Kind.TotalName, terms.Kind.TotalValueName);
        string formula = terms == AllocationTerms.Coolant
            ? "Value = -f(Trial), each item's failure rate negated"
            : $"Value = f(Trial), each item's {terms.Value}";
        var (inputs, condition) = hasTarget
            ? ("Response Curves TargetFailureRate", "the failure rates meet the target")
            : ($"Response {total}", $"sum of Response = {total}");
        var map = Responses(formula, "Curves")
            .Step("ShadowPrice", inputs, $"ShadowPrice = the Price at which {condition}")
            .Step(amount, "Response ShadowPrice", $"{amount} = Response(ShadowPrice)");
        return hasTarget
            ? map.Step(total, amount, $"{total} = sum of {amount}")
            : map.Step(value, $"Curves {amount}", $"{value} = sum of f({amount})");
    }

    /// <summary>The search for curves on which a price leaves a gap.</summary>
    public static StepMap Searched(AllocationTerms terms) => new StepMap()
        .Step("Estimates", "Curves", "Estimates = simpler curves that stand in for each item's")
        .Step("SumCurve", "Estimates", $"SumCurve = the {terms.Value} that each {terms.Total} allows")
        .Step(terms.Amount, $"SumCurve {terms.Kind.TotalName}",
            $"{terms.Amount} = the split behind SumCurve({terms.Kind.TotalName}), refined")
        .Step(terms.Kind.TotalValueName, $"Curves {terms.Amount}",
            $"{terms.Kind.TotalValueName} = sum of f({terms.Amount})");

    public static StepMap SumCurve() => new StepMap()
        .Step("Response", "Curves", "Response = the amount at which an item's slope is the price")
        .Step("Amount", "Response Lambda", "Amount = Response(Lambda), within Min and Max")
        .Step("Total", "Amount", "Total = sum of Amount")
        .Step("Objective", "Curves Amount", "Objective = sum of f(Amount)");

    public static StepMap Effort() => new StepMap()
        .Step("Carried", "Retention", "Carried = the share of a period's gain that lasts to the end")
        .Step("Response", "Gain Exponent Carried",
            "Response = the effort at which a period's lasting gain is worth its cost")
        .Step("ShadowPrice", "Response Initial Target", "ShadowPrice = the price at which the last level is Target")
        .Step("Multiplier", "ShadowPrice Carried", "Multiplier = ShadowPrice * Carried", isReversible: true)
        .Step("Effort", "Multiplier Gain Exponent",
            "Effort = (Gain * Exponent * Multiplier / Cost)^(1/(1 - Exponent)), up to Max")
        .Step("Level", "Effort Gain Exponent Retention Initial",
            "Level = Gain * Effort^Exponent + Retention * last Level")
        .Step("TotalEffort", "Effort", "TotalEffort = sum of Effort");

    public static StepMap Apportionment(string? method) => new StepMap()
        .Step("SystemHazard", "SystemReliability", "SystemHazard = -ln SystemReliability", isReversible: true)
        .Step("Share", method is "MinimumEffort" or "Mettas" ? "Subsystems SystemHazard" : "Subsystems", method switch
        {
            "Equal" => "Share = 1 / the number of subsystems",
            "Arinc" => "Share = present failure rate / sum of them",
            "Agree" => "Share = Parts / sum of Parts",
            "Feasibility" => "Share = product of the four ratings / sum of them",
            "MinimumEffort" => "Share = what raising the weakest to one level leaves each",
            "Mettas" => "Share = what equal marginal effort leaves each",
            _ => "Share = the method's weight for each subsystem",
        })
        .Step("AllocatedReliability", "Share SystemHazard",
            $"AllocatedReliability = exp(-Share * SystemHazard{(method == "Agree" ? " / Importance" : "")})",
            isReversible: true);

    public static StepMap AugmentedLagrangian() => new StepMap()
        .Step("Merit", "Function Constraints Multipliers Penalties",
            "Merit = f + sum of (Penalties * g^2 + Multipliers * g)")
        .Step("Point", "Merit Start", "Point = a local minimum of Merit, from Start")
        .Step("ConstraintValues", "Constraints Point", "ConstraintValues = g(Point)")
        .Step("Violation", "ConstraintValues", "Violation = the most that a constraint is broken by")
        .Step("Objective", "Function Point",
            "Objective = f(Point); until Violation is small, update Multipliers and Penalties and repeat");

    /// <summary>The first four steps of any priced method: how each item responds to a price.</summary>
    /// <param name="valueData">What an item's value depends on, beside the trial amount.</param>
    /// <param name="unitCost">The variable that a unit of amount costs, where that is not 1.</param>
    public static StepMap Responses(string valueFormula, string valueData, string? unitCost = null) => new StepMap()
        .With("Trial", StepMap.Any).With("Price", StepMap.Any)
        .Step("Value", $"{valueData} Trial", valueFormula)
        .Step("Payment", $"Trial Price {unitCost}".Trim(),
            $"Payment = Price * {(unitCost is null ? "" : $"{unitCost} * ")}Trial")
        .Step("Lagrangian", "Value Payment", "Lagrangian = Value - Payment", isReversible: true)
        .Step("Response", "Lagrangian", "Response(Price) = the Trial with dLagrangian/dTrial = 0, within bounds");
}

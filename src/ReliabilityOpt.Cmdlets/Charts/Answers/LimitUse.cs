using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Cmdlets.Output;

namespace ReliabilityOpt.Cmdlets.Charts;

/// <summary>The budget or another limit, and how much of it an answer uses.</summary>
/// <param name="Total">The result's column that holds the amount used.</param>
internal sealed record LimitUse(string Name, string Total, double Allowed, double Used, Func<double?, string> Show)
{
    public bool IsBudget => Total == "TotalCost";

    /// <summary>The difference of the amounts as they are written, so that 61.7 less 61.2 is 0.5.</summary>
    public double Left => (double)((decimal)Allowed - (decimal)Used);

    /// <summary>Within a sentence.</summary>
    public string Spoken => IsBudget ? "the budget" : $"the limit on {Words.Name(Name)}";

    public static List<LimitUse> Of(ResultTable rows)
    {
        var uses = new List<LimitUse>();
        void Add(string name, string total, double? allowed, Func<double?, string> show)
        {
            if ((allowed, rows.First(total)) is ( >= 0 and <= 1e20 and var most, >= 0 and <= 1e20 and var used))
            {
                uses.Add(new(name, total, most, used, show));
            }
        }

        Add("Budget", "TotalCost", rows.Asked.Budget, rows.Money);
        foreach (var limit in rows.Asked.Limits)
        {
            Add(limit.Name, DesignRows.TotalOf(Columns.Resource(limit.Name)), limit.Amount, limit.Show);
        }

        return uses;
    }

    public bool HasRoomFor(double amount) => amount <= Left * (1 + 1e-12);
}

using System.Collections;
using System.Management.Automation;
using ReliabilityOpt.Cmdlets.Input;

namespace ReliabilityOpt.Cmdlets.Commands;

/// <summary>A search that chooses the number of units in each row of a block table.</summary>
public abstract class StagesCmdlet : SearchCmdlet
{
    private protected StagesCmdlet()
    {
    }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? MinUnits { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? MaxUnits { get; set; }

    [Parameter]
    [ValidateNotNull]
    [OneNumber]
    public Number? MissionTime { get; set; }

    private protected BlockOptions OptionsFor(Table table, IDictionary? limits = null)
    {
        if (!table.IsResult && table.Has(Columns.UnitCount))
        {
            table.Warn($"The Units column is not used, since the solver chooses the counts. To keep units that are already fitted, call it MinUnits.");
        }

        return new()
        {
            MissionTime = Arguments.Hours(MissionTime),
            MinUnits = Arguments.Count(MinUnits),
            MaxUnits = Arguments.Count(MaxUnits, Sign.Positive),
            Limits = Arguments.Limits(limits),
        };
    }
}

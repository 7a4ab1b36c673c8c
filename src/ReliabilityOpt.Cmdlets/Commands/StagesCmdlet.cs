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

    private protected BlockOptions OptionsFor(IDictionary? limits = null) => new()
    {
        MissionTime = Arguments.Hours(MissionTime),
        MinUnits = Arguments.Count(MinUnits),
        MaxUnits = Arguments.Count(MaxUnits, Sign.Positive),
        Limits = Arguments.Limits(limits),
    };
}

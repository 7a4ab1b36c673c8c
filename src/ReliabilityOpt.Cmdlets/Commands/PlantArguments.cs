using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Commands;

/// <summary>The parameters on repaired plant, which measuring and the searches share.</summary>
internal sealed record PlantArguments(bool Availability, bool Upgrade, Number? DowntimeCost, Number? ServiceLife)
{
    public BlockOptions Apply(BlockOptions options, Arguments arguments)
    {
        double? price = PriceOfDowntime(arguments);
        bool isLongRun = Availability || price is not null;
        if (isLongRun && options.MissionTime is not null)
        {
            throw ProblemException.InvalidInput(
                $"Availability is measured over the long run, so -MissionTime has no meaning for it. Leave it out.");
        }

        return options with { Availability = isLongRun, DowntimePrice = price, Upgrade = Upgrade };
    }

    private double? PriceOfDowntime(Arguments arguments)
    {
        if ((DowntimeCost is null) != (ServiceLife is null))
        {
            const string Example = "as in -DowntimeCost 500 -ServiceLife '20 years'";
            throw ProblemException.InvalidInput(
                $"A life-cycle cost needs both the cost of an hour down and the time in service, {Example}.");
        }

        double? price = (double?)arguments.Amount(DowntimeCost) * arguments.LongHours(ServiceLife);
        return price is null or < 1e100
            ? price
            : throw ProblemException.InvalidInput($"-DowntimeCost times -ServiceLife is too large. Check their units.");
    }
}

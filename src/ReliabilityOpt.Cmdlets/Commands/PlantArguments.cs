using ReliabilityOpt.Cmdlets.Input;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Commands;

/// <summary>The parameters on repaired plant, which measuring and the searches share.</summary>
internal sealed record PlantArguments(bool Availability)
{
    public BlockOptions Apply(BlockOptions options)
    {
        if (Availability && options.MissionTime is not null)
        {
            throw ProblemException.InvalidInput(
                $"Availability is measured over the long run, so -MissionTime has no meaning for it. Leave it out.");
        }

        return options with { Availability = Availability };
    }
}

using System.Management.Automation;

namespace ReliabilityOpt;

public static partial class Display
{
    /// <summary>The lines of a design's headline that -Uncertainty adds.</summary>
    private static IEnumerable<string> Doubts(PSObject row)
    {
        const string Mean = "That is a mean. With 90% belief,";
        if (Number(row, "UpperUnreliability") is { } upper)
        {
            string lower = Significant(Number(row, "LowerUnreliability"), 2);
            yield return $"{Mean} the unreliability is {lower} to {Significant(upper, 2)}";
        }
        else if (Number(row, "UpperUnavailability") is { } most)
        {
            yield return $"{Mean} it is down {Downtime(Number(row, "LowerUnavailability"))} to {Downtime(most)} a year";
        }

        if (Text(row, "MostUncertain") is { Length: > 0 } name)
        {
            yield return $"The doubt that matters most is about {name}";
        }
    }
}

using System.Globalization;
using System.Text.RegularExpressions;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>A length of time as text: 9000:30 from a spreadsheet, or 375.00:30:00 from an exported TimeSpan.</summary>
internal static class ElapsedTime
{
    private static readonly Regex Shape = new(
        @"^((?<days>[0-9]{1,8})\.(?=[0-9]{2}:[0-9]{2}:))?(?<hours>[0-9]{1,12}):(?<minutes>[0-5][0-9])"
        + @"(:(?<seconds>[0-5][0-9](\.[0-9]{1,9})?))?\z");

    /// <summary>Null for any other text.</summary>
    public static double? Hours(string text)
    {
        var match = Shape.Match(text);
        double Part(string name) => double.Parse("0" + match.Groups[name].Value, CultureInfo.InvariantCulture);
        return match.Success
            ? (Part("days") * 24) + Part("hours") + (((Part("minutes") * 60) + Part("seconds")) / 3600)
            : null;
    }
}

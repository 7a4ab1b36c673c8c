using System.Globalization;
using System.Management.Automation;
using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>A user's script block as a function of the amount, which it gets as its argument and as $_.</summary>
/// <remarks>It must be called on the pipeline thread.</remarks>
internal sealed class ScriptCurve(ScriptBlock script, string label)
{
    /// <summary>Never NaN or +∞. A benefit such as ln x may be −∞ at its bound.</summary>
    public double ValueAt(double amount)
    {
        object?[] output;
        try
        {
            output = [.. script.InvokeWithContext(null, [new("_", amount), new("ErrorActionPreference", ActionPreference.Stop)], amount).Select(item => item?.BaseObject)];
        }
        catch (RuntimeException error) when (error is not PipelineStoppedException)
        {
            throw ProblemException.InvalidInput($"{label}: the Curve failed at an amount of {amount}. {error.Message}");
        }

        double value = output is [double or float or decimal or int or long] ? Convert.ToDouble(output[0], CultureInfo.InvariantCulture) : double.NaN;
        return value < double.PositiveInfinity
            ? value
            : throw ProblemException.InvalidInput(
                $"{label}: at an amount of {amount} the Curve gave {(output.Length == 0 ? "nothing" : output.Length > 1 ? $"{output.Length} values" : Cell.Quote(output[0]))}. It must give one finite number for every amount from Min to Max.");
    }
}

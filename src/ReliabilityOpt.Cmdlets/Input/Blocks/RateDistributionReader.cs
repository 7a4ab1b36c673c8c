using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Components;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads how well a row's rate is known, for -Uncertainty.</summary>
internal static class RateDistributionReader
{
    /// <summary>Null if the rate is taken as exact, or the row has a fault.</summary>
    /// <param name="failures">The row's Failures, if it takes its rate from field data.</param>
    public static RateDistribution? Read(TableRow row, int? failures)
    {
        double? errorFactor = row.Number(Columns.ErrorFactor);
        if (errorFactor < 1)
        {
            const string Meaning = "It is the rate's 95th percentile over its median, such as 3; 1 means no doubt.";
            row.Fault(Columns.ErrorFactor, $"is below 1. {Meaning}");
        }
        else if (errorFactor > LognormalRate.LargestErrorFactor)
        {
            const double Largest = LognormalRate.LargestErrorFactor;
            row.Fault(Columns.ErrorFactor, $"is above {Largest:N0}, which is the limit.", ErrorKind.LimitExceeded);
        }
        else if (errorFactor is not null && failures is not null)
        {
            const string Fix = "Leave it blank, or state the rate that it belongs to.";
            row.Fault(Columns.ErrorFactor, $"can't be used with Failures and Exposure, which set the doubt. {Fix}");
        }
        else if (errorFactor > 1)
        {
            return LognormalRate.OfErrorFactor(errorFactor.Value);
        }

        return failures is { } count ? GammaRate.OfFailures(count) : null;
    }
}

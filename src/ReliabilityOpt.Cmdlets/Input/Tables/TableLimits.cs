using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Refuses a table that is too large, while it is still being read.</summary>
internal static class TableLimits
{
    /// <summary>As many as a worksheet has.</summary>
    public const int ColumnCount = 16_384;

    /// <summary>More than a file of the largest size holds, unless nearly all its cells are blank.</summary>
    private const long CellCount = 100_000_000;

    public static void Check(long rows, long cells)
    {
        if (rows > Limits.Rows)
        {
            throw ProblemException.LimitExceeded($"The table has more than {Limits.Rows:N0} rows, which is the limit.");
        }

        if (cells > CellCount)
        {
            const string Advice = "Remove the columns that are not needed.";
            throw ProblemException.LimitExceeded(
                $"The table spans more than {CellCount:N0} cells, which is the limit. {Advice}");
        }
    }

    public static void CheckWidth(int columns)
    {
        if (columns > ColumnCount)
        {
            throw ProblemException.LimitExceeded($"A row has more than {ColumnCount:N0} fields, which is the limit.");
        }
    }

    /// <summary>The error for a table within the limits that needs more memory than the process may have.</summary>
    public static ProblemException OutOfMemory() => ProblemException.LimitExceeded(
        $"The problem needs more memory than PowerShell may use here. Remove rows or columns, or allow it more.");

    public static void CheckBytes(long bytes, string verb)
    {
        if (bytes > Limits.FileBytes)
        {
            throw ProblemException.LimitExceeded(
                $"The file {verb} more than {Limits.FileBytes >> 20} MB, which is the limit.");
        }
    }
}

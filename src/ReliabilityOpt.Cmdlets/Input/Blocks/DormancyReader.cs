namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads how fast the waiting units of a standby block fail.</summary>
internal static class DormancyReader
{
    private static readonly Column[] Known = [Columns.Dormancy, Columns.DormantFailureRate];

    /// <summary>The columns to expect: none unless some row is in standby.</summary>
    public static Column[] ColumnsUsed(Table table)
    {
        static bool Waits(StructureWord? word) => word is StructureWord.Standby or StructureWord.WarmStandby;

        if (!Known.Any(table.Has))
        {
            return [];
        }

        var notation = new NotationColumns(table);
        bool IsInStandby(TableRow row) =>
            notation.Read(row) is var (word, cells) && (Waits(word) || cells.Any(cell => Waits(cell.Notation.Mode)));
        return table.Rows.Any(IsInStandby) ? Known : [];
    }

    public static bool IsStated(TableRow row) => Known.Any(row.Has);

    /// <summary>A waiting unit's failure rate as a share of a running unit's; 0 if the row gives none.</summary>
    /// <param name="runningRate">Per hour. Null if it is not known, and DormantFailureRate can't be used.</param>
    public static double Share(TableRow row, double? runningRate)
    {
        var share = row.Read(Columns.Dormancy);
        if (row.Read(Columns.DormantFailureRate) is not { } dormant || runningRate == 0)
        {
            return share?.Value ?? 0;
        }

        if (runningRate is not { } running)
        {
            if (share is null && dormant.Value > 0)
            {
                const string Fix = "Give a failure rate or an MTBF, or give Dormancy in its place.";
                row.Fault(Columns.DormantFailureRate, $"needs the rate of a running unit. {Fix}");
            }

            return share?.Value ?? 0;
        }

        double implied = dormant.Value / running;
        if (implied > 1 + (dormant.Rounding / running) && share is null)
        {
            const string Fix = "It is a rate; give a share of the running rate in Dormancy.";
            row.Warn($"A DormantFailureRate is above the rate of a running unit. {Fix}");
        }

        if (share is { } stated
            && Math.Abs(stated.Value - implied) > Math.Min(stated.Rounding, 0.05) + (dormant.Rounding / running))
        {
            const string Fix = "Correct one, or leave it blank.";
            row.Fault(Columns.DormantFailureRate, $"means a Dormancy of {implied:G6}, not {stated.Value:G6}. {Fix}");
        }

        return implied;
    }
}

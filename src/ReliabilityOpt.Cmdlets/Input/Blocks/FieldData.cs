namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>So many failures in so many unit-hours of service, which a row may give in place of a rate.</summary>
internal readonly record struct FieldData(int Failures, double Exposure)
{
    public static readonly Column[] Known = [Columns.Failures, Columns.Exposure];

    /// <summary>The mean rate under Jeffreys' prior, which is above 0 even where nothing has failed.</summary>
    public double Rate => (Failures + 0.5) / Exposure;

    /// <summary>Notes a fault for a cell that is blank or bad.</summary>
    public static FieldData Read(TableRow row) => new(
        row.Count(Columns.Failures) ?? row.Missing(Columns.Failures, 0),
        row.Number(Columns.Exposure) ?? row.Missing(Columns.Exposure, 1.0));

    /// <summary>Whether the Reliability of a result's row is just what its field data came to.</summary>
    /// <remarks>It notes no fault, since the columns may have been carried along unread.</remarks>
    public static bool IsRecorded(Table table, TableRow row)
    {
        const double KeptDigits = 1e-9;
        var heading = table.Raw.Headers[table.IndexOf(Columns.Exposure)!.Value];
        return (heading.Unit is null || Columns.Exposure.Takes(heading.Unit))
            && Cell.WholeNumber(row.Raw(Columns.Failures)) is { } failures
            && row.Number(Columns.MissionTime) is { } hours
            && row.Number(Columns.Reliability) is { } recorded
            && table.Bind(Columns.Exposure)!.Sources[0].Read(row.Raw(Columns.Exposure), Sign.Any, out _) is { } exposure
            && Math.Abs(Math.Exp(-new FieldData(failures, exposure.Value).Rate * hours) - recorded) <= KeptDigits;
    }
}

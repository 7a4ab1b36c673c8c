namespace ReliabilityOpt.Cmdlets.Input;

internal enum StructureWord
{
    Series,
    Parallel,
    KOutOfN,
    Standby,
}

/// <summary>Reads the Structure column.</summary>
internal static class StructureWords
{
    public static StructureWord? Read(TableRow row) => row.Text(Columns.Structure) is not { } text ? null : Header.KeyOf(text) switch
    {
        "serial" => StructureWord.Series,
        "active" or "activeparallel" => StructureWord.Parallel,
        "kofn" or "koon" or "k/n" => StructureWord.KOutOfN,
        "coldstandby" => StructureWord.Standby,
        _ => row.Keyword<StructureWord>(Columns.Structure),
    };
}

using System.Text.RegularExpressions;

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
    private static readonly Regex Voting = new(@"^(?<required>\d{1,4})(oo|outof|of)(?<units>\d{1,4})\z");

    /// <summary>Whether a cell of an unknown column tells how units back each other up.</summary>
    public static bool LooksLikeOne(string text) =>
        Header.KeyOf(text) is var key && (key is "series" or "parallel" or "koutofn" or "standby" or "coldstandby" or "hotstandby" or "warmstandby" || Voting.IsMatch(key));

    public static StructureWord? Read(TableRow row) => row.Text(Columns.Structure) is not { } text ? null : Header.KeyOf(text) switch
    {
        "serial" => StructureWord.Series,
        "active" or "activeparallel" => StructureWord.Parallel,
        "kofn" or "koon" or "k/n" => StructureWord.KOutOfN,
        "coldstandby" => StructureWord.Standby,
        "hotstandby" or "warmstandby" => Refused(row, $"is not known. Standby means cold spares. Write Parallel for hot ones, and also for warm ones, which is on the safe side."),
        var key when Voting.Match(key) is { Success: true } vote =>
            Refused(row, $"is not known. Write KOutOfN, with {vote.Groups["required"]} in Required and {vote.Groups["units"]} in Units or MaxUnits."),
        _ => row.Keyword<StructureWord>(Columns.Structure),
    };

    private static StructureWord? Refused(TableRow row, FormattableString complaint)
    {
        row.Fault(Columns.Structure, complaint);
        return null;
    }
}

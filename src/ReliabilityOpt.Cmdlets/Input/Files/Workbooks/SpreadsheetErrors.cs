namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The texts that stand in a cell with no value. Such a cell is a fault only where it is used.</summary>
internal static class SpreadsheetErrors
{
    public const string NotCalculated = "#NOT CALCULATED";

    /// <summary>What the file holds for the cell makes no sense.</summary>
    public const string Damaged = "#DAMAGED";

    public const string Advice = "is a spreadsheet error. Repair the cell, and save the file again.";

    /// <summary>What is wrong, worded to follow the value; null if the text is none of these.</summary>
    public static string? Complaint(string? text) => text switch
    {
        NotCalculated => "is a formula with no stored result. Open the workbook in a spreadsheet, recalculate it "
            + "(Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice), and save it.",
        Damaged or "#N/A" or "#REF!" or "#NAME?" or "#VALUE!" or "#DIV/0!" or "#NUM!" or "#NULL!" or "#SPILL!"
            or "#CALC!" => Advice,
        _ => null,
    };
}

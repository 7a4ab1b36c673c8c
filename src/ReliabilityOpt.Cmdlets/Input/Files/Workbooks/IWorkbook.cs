namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>An open workbook, in either file format.</summary>
/// <remarks>
/// The formats are parsed here because ExcelDataReader, the usual library, gives error cells as blanks, drops fonts
/// and raised text, and visits every empty cell up to the farthest formatted one.
/// </remarks>
internal interface IWorkbook
{
    IReadOnlyList<(string Name, bool IsVisible)> Sheets { get; }

    /// <summary>Puts the cells of a sheet into <paramref name="sheet"/>, until that has all that it wants.</summary>
    /// <param name="index">The place in <see cref="Sheets"/>.</param>
    void Read(int index, Sheet sheet);
}

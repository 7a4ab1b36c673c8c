namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>A rectangle of a sheet. Rows count from 1, as users see them, and columns from 0.</summary>
internal readonly record struct CellRange(int FirstRow, int LastRow, int FirstColumn, int LastColumn)
{
    /// <summary>Reads a range such as B2:D9, or one cell.</summary>
    public static CellRange Parse(string reference)
    {
        string[] corners = reference.Replace("$", "").Split(':');
        var (first, last) = (Address(corners[0]), Address(corners[^1]));
        return new(first.Row, last.Row, first.Column, last.Column);
    }

    /// <summary>Reads an address such as B2.</summary>
    public static (int Row, int Column) Address(string reference)
    {
        const int MostLetters = 3, MostDigits = 9;
        int at = 0, column = 0, row = 0;
        for (; at < Math.Min(reference.Length, MostLetters) && char.IsLetter(reference[at]); at++)
        {
            column = (column * 26) + (char.ToUpperInvariant(reference[at]) - 'A' + 1);
        }

        int end = Math.Min(reference.Length, at + MostDigits);
        for (; at < end && reference[at] is >= '0' and <= '9'; at++)
        {
            row = (row * 10) + (reference[at] - '0');
        }

        return at == reference.Length && column > 0
            ? (row, column - 1)
            : throw new InvalidDataException($"{Cell.Quote(reference)} is no cell address.");
    }

    public bool Contains(int row, int column) =>
        row >= FirstRow && row <= LastRow && column >= FirstColumn && column <= LastColumn;
}

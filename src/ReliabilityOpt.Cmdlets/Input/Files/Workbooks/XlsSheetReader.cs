namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads the cells of one sheet of an .xls file.</summary>
internal sealed class XlsSheetReader(XlsWorkbook book, BiffReader records, Sheet sheet)
{
    private bool awaitsCalculation = book.AwaitsCalculation;

    /// <summary>A formula whose result is in the next String record.</summary>
    private (int Row, int Column, CellStyle Style)? textFormula;

    public void Read()
    {
        if (records.Next() != BiffRecord.BeginningOfFile)
        {
            throw new InvalidDataException("A sheet is not where it should be.");
        }

        // A chart on the sheet is a file within the file, with cells of its own.
        for (int depth = 1; depth > 0 && sheet.WantsMore;)
        {
            var type = records.Next();
            depth += type == BiffRecord.BeginningOfFile ? 1 : type == BiffRecord.EndOfFile ? -1 : 0;
            if (depth == 1)
            {
                ReadRecord(type);
            }
        }

        EndTextFormula(SpreadsheetErrors.NotCalculated);
    }

    /// <summary>Unpacks a number stored as 30 bits of a whole number or of a double, perhaps times 100.</summary>
    private static double FromRk(int packed)
    {
        const int Hundredths = 1, Whole = 2;
        double value = (packed & Whole) != 0 ? packed >> 2 : BitConverter.Int64BitsToDouble((long)(packed & ~3) << 32);
        return (packed & Hundredths) != 0 ? value / 100 : value;
    }

    private static string ErrorText(byte code) => code switch
    {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x0F => "#VALUE!",
        0x17 => "#REF!",
        0x1D => "#NAME?",
        0x24 => "#NUM!",
        _ => "#N/A",
    };

    private void ReadRecord(BiffRecord type)
    {
        switch (type)
        {
            case BiffRecord.Uncalced:
                awaitsCalculation = true;
                break;
            case BiffRecord.Row:
                ReadRow();
                break;
            case BiffRecord.MergeCells:
                for (int count = records.UInt16(); count > 0; count--)
                {
                    sheet.Merges.Add(new(RowNumber(), RowNumber(), records.UInt16(), records.UInt16()));
                }

                break;
            case BiffRecord.String:
                EndTextFormula(records.Text(records.UInt16()));
                break;
            case BiffRecord.MulRk:
                for (int row = RowNumber(), column = records.UInt16(); records.Remaining > 2; column++)
                {
                    ReadCell(BiffRecord.Rk, row, column);
                }

                break;
            case BiffRecord.Number or BiffRecord.Rk or BiffRecord.LabelSst or BiffRecord.Label or BiffRecord.RString
                or BiffRecord.BoolErr or BiffRecord.Formula:
                ReadCell(type, RowNumber(), records.UInt16());
                break;
        }
    }

    private int RowNumber() => records.UInt16() + 1;

    private void ReadRow()
    {
        const int Hidden = 0x20;
        int row = RowNumber();
        records.Skip(4);
        int height = records.UInt16();
        records.Skip(4);
        if ((records.UInt16() & Hidden) != 0 || height == 0)
        {
            sheet.HiddenRows.Add(row);
        }
    }

    private void ReadCell(BiffRecord type, int row, int column)
    {
        EndTextFormula(SpreadsheetErrors.NotCalculated);
        var style = book.Styles[records.UInt16()];
        object? value = type switch
        {
            BiffRecord.Number => BitConverter.Int64BitsToDouble(records.Int64()),
            BiffRecord.Rk => FromRk(records.Int32()),
            BiffRecord.LabelSst => book.SharedStrings.ElementAtOrDefault(records.Int32()) ?? SpreadsheetErrors.Damaged,
            BiffRecord.Label => records.Text(records.UInt16()),
            BiffRecord.RString => book.WithRuns(records.Text(records.UInt16()), records.UInt16(), records),
            BiffRecord.BoolErr => records.Byte() is var code && records.Byte() == 0 ? code != 0 : ErrorText(code),
            _ => FormulaResult(records.Int64()),
        };
        textFormula = value is null ? (row, column, style) : null;
        sheet.Add(row, column, value, style);
    }

    /// <summary>Null for text, which follows in a record of its own.</summary>
    /// <param name="stored">A double; or, with its top two bytes set, a type in byte 0 and a value in byte 2.</param>
    private object? FormulaResult(long stored)
    {
        const byte Text = 0, Boolean = 1, Error = 2;
        object? result = stored >> 48 != -1 ? BitConverter.Int64BitsToDouble(stored) : (byte)stored switch
        {
            Text => null,
            Boolean => (byte)(stored >> 16) != 0,
            Error => ErrorText((byte)(stored >> 16)),
            _ => "",
        };

        // Programs that can't calculate store 0 or empty text.
        return awaitsCalculation && result is 0.0 or "" ? SpreadsheetErrors.NotCalculated : result;
    }

    private void EndTextFormula(string text)
    {
        if (textFormula is var (row, column, style))
        {
            sheet.Add(row, column, text, style);
            textFormula = null;
        }
    }
}

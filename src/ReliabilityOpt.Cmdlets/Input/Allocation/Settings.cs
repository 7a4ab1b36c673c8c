namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Values that may come as a parameter or as a column, as they do when a result is piped back in.</summary>
internal static class Settings
{
    /// <summary>The parameter wins, with a warning unless the cell is only an earlier result's.</summary>
    public static double? Choose(Table table, Column column, double? parameter, double? cell)
    {
        if (parameter is not null && cell is not null && parameter != cell && !table.IsResult)
        {
            table.Warn($"-{column.Name} takes the place of the column '{table.Bind(column)!.Heading}'.");
        }

        return parameter ?? cell;
    }

    /// <summary>The same for a value of the whole problem, on which the rows must agree.</summary>
    public static double? Common(Table table, Column column, double? parameter)
    {
        double? first = null;
        foreach (var row in table.Has(column) ? table.Rows : [])
        {
            double? cell = row.Number(column);
            if (parameter is null && cell is not null && cell != (first ??= cell))
            {
                string fix = $"The whole table has one {column.Name}.";
                row.Fault(column, $"differs from the {first} in an earlier row. {fix}");
            }

            Choose(table, column, parameter, cell);
        }

        table.ThrowIfFaulty();
        return parameter ?? first;
    }
}

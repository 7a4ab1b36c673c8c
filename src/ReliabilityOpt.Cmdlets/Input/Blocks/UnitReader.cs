using MathNet.Numerics;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads the reliability of one unit from whichever columns a row gives it in.</summary>
/// <param name="missionTime">-MissionTime, in hours, or <see cref="AnyTime"/>.</param>
internal sealed class UnitReader(Table table, double? missionTime)
{
    /// <summary>The mission time of a caller that wants lives. A part that has one then gets no true Unit.</summary>
    public const double AnyTime = double.PositiveInfinity;

    /// <summary>The columns that state a reliability, any one of which will do.</summary>
    public static readonly Column[] Stating =
    [
        Columns.Reliability, Columns.Unreliability, Columns.FailureRate, Columns.Fit, Columns.Fpmh,
        Columns.Mtbf, Columns.Mttf, Columns.WeibullScale,
    ];

    /// <summary>The columns that are read in any table that has them.</summary>
    public static readonly Column[] Known = [.. Stating, Columns.WeibullShape, Columns.MissionTime];

    /// <summary>A bare 0 or 1 is not taken as a rounded 0.4 or 0.6.</summary>
    private const double CoarsestChance = 0.05;

    /// <summary>Allows for a figure that was computed from another and printed in full.</summary>
    private const double ComputedDigits = 1e-14;

    private const double ComparedHazard = 0.5;

    private readonly Column[] present = [.. Stating.Where(table.Has)];
    private readonly bool hasShape = table.Has(Columns.WeibullShape);
    private readonly bool hasFieldData = FieldData.Known.All(table.Has);
    private readonly List<Statement> statements = [];
    private readonly List<string> certainToFail = [];

    /// <summary>The times that an earlier solve recorded. Where they differ, some rows had their own.</summary>
    private readonly HashSet<double> recorded = table.IsResult && table.Has(Columns.MissionTime)
        ? [.. table.Rows.Select(row => row.Number(Columns.MissionTime)).OfType<double>()]
        : [];

    /// <summary>Whether any row so far was given as a rate or a life.</summary>
    public bool UsedTime { get; private set; }

    /// <summary>The columns that some row of this table has a use for, for <see cref="Table.Expect"/>.</summary>
    public Column[] ColumnsUsed =>
    [
        .. Known,
        .. table.Has(Columns.WeibullLocation) && table.HasValues(Columns.WeibullScale)
            ? [Columns.WeibullLocation] : Array.Empty<Column>(),
        .. hasFieldData && table.Rows.Any(HasOnlyFieldData) ? FieldData.Known : [],
    ];

    /// <summary>Whether -MissionTime asks for another mission than an earlier result's.</summary>
    private bool IsNewMission => table.IsResult && missionTime is { } asked && !recorded.Contains(asked);

    /// <summary>A column in which the row states a reliability.</summary>
    public Column? StatedIn(TableRow row) => Array.Find(present, column => row.Has(column));

    /// <summary>The row's own mission time, unless it is only the record of an earlier solve.</summary>
    public double? MissionTimeOf(TableRow row) =>
        IsNewMission ? missionTime : row.Number(Columns.MissionTime) ?? missionTime;

    /// <summary>Throws unless the table has field data, a column that states a reliability, or one of these.</summary>
    public void RequireColumns(params Column[] others)
    {
        if (present.Length == 0 && !hasFieldData)
        {
            table.Require([.. Stating, .. others]);
        }
    }

    /// <summary>The row's Failures and Exposure, if it takes its rate from them.</summary>
    public FieldData? FieldDataOf(TableRow row) => hasFieldData && HasOnlyFieldData(row) ? FieldData.Read(row) : null;

    /// <summary>The life of one unit, which needs no mission time. Null if the row gives only a probability.</summary>
    public Life? LifeOf(TableRow row)
    {
        CheckShape(row);
        if (FieldDataOf(row) is { Rate: var rate })
        {
            return new(rate);
        }

        var timed = new List<(Column Column, Reading Reading)>(1);
        foreach (var column in present)
        {
            if (column.Kind != ColumnKind.Chance && row.Read(column) is { } reading)
            {
                timed.Add((column, reading));
            }
        }

        if (timed.Count < 2)
        {
            return timed.Count == 0 ? null : LifeOf(row, timed[0].Column, timed[0].Reading.Value);
        }

        // Several columns are compared at a time by which a fair share of units has failed.
        double hours = timed.Min(entry => LifeOf(row, entry.Column, entry.Reading.Value).TimeOf(ComparedHazard));
        statements.Clear();
        statements.AddRange(timed.Select(entry => OverTime(row, entry.Column, entry.Reading, hours)));
        var chosen = timed.Find(entry => entry.Column == (MostPrecise(row)?.Column ?? entry.Column));
        return LifeOf(row, chosen.Column, chosen.Reading.Value);
    }

    /// <summary>The constant rate that would give the row's probability over its mission, if it has both.</summary>
    public double? RateOfChance(TableRow row) =>
        (missionTime is AnyTime ? row.Number(Columns.MissionTime) : MissionTimeOf(row)) is { } hours
        && (row.Chance(Columns.Unreliability)?.Opposite ?? row.Chance(Columns.Reliability)) is { } chance
            ? chance.Hazard / hours
            : null;

    /// <summary>The error for a row that gives a rate or a life where there is no mission time.</summary>
    public ProblemException NeedsTime(TableRow row)
    {
        string orRepair = table.Has(Columns.Mttr) || table.Has(Columns.Mdt) ? ", or -Availability" : "";
        string fix = $"Add -MissionTime, in hours (8760 is a year){orRepair}.";
        var column = Array.FindLast(present, each => each.Kind != ColumnKind.Chance && row.Has(each));
        string heading = table.Bind(column ?? Columns.Failures)!.Heading;
        return ProblemException.InvalidInput(
            $"{row.Label} gives its reliability as {heading}, which needs a time. {fix}");
    }

    /// <summary>Notes a fault if the row states none.</summary>
    /// <param name="model">That of the unit's leaf.</param>
    public Probability Required(TableRow row, FailureModel? model = null)
    {
        RequireColumns();
        var unit = missionTime is AnyTime && LifeOf(row) is not null ? Probability.Perfect : Read(row);
        if (unit is { Works: 0 })
        {
            if (model is WeibullStandby)
            {
                return WeibullStandby.LeastUnit;
            }

            certainToFail.Add(row.Name);
        }

        var wanted = present.FirstOrDefault() ?? Columns.Failures;
        return unit ?? (StatedIn(row) is null ? row.Missing(wanted, Probability.Perfect) : Probability.Perfect);
    }

    /// <summary>A reliability of 0 is more often a value that is missing, or a rate in the wrong unit.</summary>
    public void WarnOfCertainFailure()
    {
        if (certainToFail.Count > 0)
        {
            string names = Prose.Names([.. certainToFail.Distinct()]);
            table.Warn($"A unit of {names} has a reliability of 0, so it never works. Check the value and its unit.");
        }
    }

    /// <summary>Null if the row states none, or has a fault.</summary>
    public Probability? Read(TableRow row)
    {
        statements.Clear();
        Column? untimed = null;
        foreach (var column in present)
        {
            if (row.Read(column) is not { } reading)
            {
                continue;
            }

            if (column.Kind == ColumnKind.Chance)
            {
                statements.Add(OfChance(column, reading));
            }
            else if (MissionTimeOf(row) is { } hours)
            {
                UsedTime = true;
                statements.Add(OverTime(row, column, reading, hours));
            }
            else
            {
                untimed = column;
            }
        }

        if (FieldDataOf(row) is { Rate: var rate })
        {
            AddFieldRate(row, rate, ref untimed);
        }

        CheckShape(row);
        CheckTime(row, untimed);
        return statements.Count == 0 ? null : statements.Count == 1 ? statements[0].Value : MostPrecise(row)?.Value;
    }

    private static Statement OfChance(Column column, Reading reading)
    {
        var value = column == Columns.Reliability ? reading.Chance : reading.Chance.Opposite;
        double computed = column == Columns.Reliability ? ComputedDigits / 10 : 0;
        double rounding = Math.Min(reading.Rounding, CoarsestChance) + computed;
        return new(column, value, value.Fails - rounding, value.Fails + rounding);
    }

    /// <summary>What a rate, a mean life or a Weibull scale says.</summary>
    /// <param name="shapeError">Added to the shape that goes with a scale.</param>
    private static Life LifeOf(TableRow row, Column column, double value, double shapeError = 0)
    {
        if (column.Units == Units.Rate)
        {
            return new(value);
        }

        if (!row.Has(Columns.WeibullScale))
        {
            return new(1 / value);
        }

        double shape = row.Number(Columns.WeibullShape) ?? row.Missing(Columns.WeibullShape, 1.0);
        double location = row.Number(Columns.WeibullLocation) ?? 0;

        // Beside a Weibull life, a mean life is the mean of that life, not the inverse of a constant rate.
        return column == Columns.WeibullScale
            ? new(1 / value, shape + shapeError, location)
            : new(SpecialFunctions.Gamma(1 + (1 / shape)) / Math.Max(value - location, 0), shape, location);
    }

    private static Statement OverTime(TableRow row, Column column, Reading reading, double hours)
    {
        Probability At(double value, double shapeError) => LifeOf(row, column, value, shapeError).At(hours);

        double shapeRounding = column == Columns.WeibullScale
            ? Math.Min(row.Read(Columns.WeibullShape)?.Rounding ?? 0, CoarsestChance)
            : 0;
        double[] values = [Math.Max(reading.Value - reading.Rounding, 0), reading.Value + reading.Rounding];
        double[] ends =
        [
            At(values[0], -shapeRounding).Fails, At(values[1], -shapeRounding).Fails,
            At(values[0], shapeRounding).Fails, At(values[1], shapeRounding).Fails,
        ];
        return new(column, At(reading.Value, 0), ends.Min(), ends.Max());
    }

    private bool HasOnlyFieldData(TableRow row) =>
        StatedIn(row) is null
            ? FieldData.Known.Any(row.Has)
            : table.IsResult && !present.Any(column => column.Kind != ColumnKind.Chance && row.Has(column))
                && FieldData.IsRecorded(table, row);

    private void AddFieldRate(TableRow row, double rate, ref Column? untimed)
    {
        if (MissionTimeOf(row) is not { } hours)
        {
            untimed = Columns.Failures;
            return;
        }

        UsedTime = true;
        var value = new Life(rate).At(hours);
        statements.Add(new(Columns.Failures, value, value.Fails, value.Fails));
    }

    private void CheckShape(TableRow row)
    {
        if (hasShape && row.Has(Columns.WeibullShape) && !row.Has(Columns.WeibullScale))
        {
            row.Fault(Columns.WeibullShape, $"needs a WeibullScale beside it. Give both or neither.");
        }
    }

    private void CheckTime(TableRow row, Column? untimed)
    {
        if (untimed is not null && statements.Count == 0)
        {
            throw NeedsTime(row);
        }

        if (untimed is not null)
        {
            string heading = table.Bind(untimed)!.Heading;
            table.Warn($"Without -MissionTime, {heading} can't be used; {statements[0].Column.Name} is used alone.");
        }

        if (missionTime is { } asked && statements.Exists(statement => statement.IsTimed)
            && row.Number(Columns.MissionTime) is { } own && own != asked)
        {
            if (IsNewMission)
            {
                statements.RemoveAll(statement => !statement.IsTimed);
                if (recorded.Count > 1)
                {
                    const string Solved = "The rows were solved with different mission times";
                    const string Fix = "To keep some, edit the MissionTime column in place of giving it.";
                    table.Warn($"{Solved}, and -MissionTime replaces them all. {Fix}");
                }
            }
            else
            {
                table.Warn($"Rows with a MissionTime of their own use it, not -MissionTime.");
            }
        }
    }

    private Statement? MostPrecise(TableRow row)
    {
        var narrowest = statements.OrderBy(statement => statement.Most - statement.Least).First();
        bool Disagrees(Statement other) =>
            other.Least > narrowest.Most * (1 + ComputedDigits) || other.Most < narrowest.Least * (1 - ComputedDigits);

        if (statements.Find(Disagrees) is { } odd)
        {
            const string Fix = "Correct one, or leave it blank.";
            var (own, other, name) = (odd.Value.Works, narrowest.Value.Works, narrowest.Column.Name);
            row.Fault(odd.Column, $"means a reliability of {own:G9}, but {name} means {other:G9}. {Fix}");
            return null;
        }

        // A reliability that was computed from a rate has more digits than the rate, but knows no more.
        return statements.Find(other => narrowest.Column == Columns.Reliability && other.Column != Columns.Reliability
            && Math.Abs(other.Value.Fails - narrowest.Value.Fails) <= ComputedDigits / 10) ?? narrowest;
    }

    /// <summary>What one cell says, and the least and most unreliability that round to it.</summary>
    private sealed record Statement(Column Column, Probability Value, double Least, double Most)
    {
        public bool IsTimed => Column.Kind != ColumnKind.Chance;
    }
}

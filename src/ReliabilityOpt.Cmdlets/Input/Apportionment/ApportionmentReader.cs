using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Allocation;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>A block, with what its result row needs.</summary>
/// <param name="Row">Its place in the table.</param>
/// <param name="Unit">One unit of a leaf as it is; null where the row does not say.</param>
internal sealed record SubsystemRow(Block Block, int Row, Probability? Unit, double? MissionTime, double DutyCycle);

/// <summary>The time over which a goal holds.</summary>
/// <param name="IsNominal">None was given. Constant rates in series are shared alike over any time.</param>
internal readonly record struct Mission(double? Hours, bool IsNominal);

/// <summary>Reads a list or a design, with the columns that one method of apportionment needs.</summary>
internal sealed class ApportionmentReader(Table table, ApportionmentMethod method, Mission mission)
{
    private static readonly Column[] Ratings =
        [Columns.Intricacy, Columns.StateOfArt, Columns.OperatingTime, Columns.Environment];
    private static readonly Column[] Usage = [Columns.Importance, Columns.DutyCycle];

    private readonly UnitReader units = new(table, mission.Hours);

    private bool NeedsCurrent =>
        method is ApportionmentMethod.Arinc or ApportionmentMethod.MinimumEffort or ApportionmentMethod.Mettas;

    private Column[] Own => method switch
    {
        ApportionmentMethod.Agree => [Columns.Parts, .. Usage],
        ApportionmentMethod.Feasibility => Ratings,
        ApportionmentMethod.Mettas => [Columns.Feasibility],
        _ => [],
    };

    /// <summary>The methods other than Equal for which the table has the columns.</summary>
    public static string[] MethodsFor(Table table)
    {
        bool hasCurrent = UnitReader.Stating.Any(table.HasValues) || FieldData.Known.All(table.HasValues);
        (ApportionmentMethod Method, bool Fits)[] methods =
        [
            (ApportionmentMethod.Arinc, hasCurrent),
            (ApportionmentMethod.Agree, table.HasValues(Columns.Parts)),
            (ApportionmentMethod.Feasibility, Ratings.All(table.HasValues)),
            (ApportionmentMethod.MinimumEffort, hasCurrent),
            (ApportionmentMethod.Mettas, hasCurrent && table.HasValues(Columns.Feasibility)),
        ];
        return [.. methods.Where(entry => entry.Fits).Select(entry => entry.Method.ToString())];
    }

    /// <returns>The rows in the table's order.</returns>
    public (SystemGoalProblem Problem, SubsystemRow[] Rows) Read(Probability target, IReadOnlyList<string>? terminals)
    {
        var (design, rowOf) = ApportionedDesign.Read(
            table,
            new() { MissionTime = mission.Hours, Terminals = terminals },
            [Columns.Name, Columns.Quantity, Columns.MaxReliability, .. units.ColumnsUsed, .. Own],
            [.. Ratings, .. Usage, Columns.Parts, Columns.Feasibility, Columns.Cost]);
        var figures = new Subsystem[rowOf.Length];
        var rows = new SubsystemRow[rowOf.Length];
        (figures[0], rows[0]) = (new("System") { Weight = 0 }, new(design.System.Root, -1, null, null, 1));
        foreach (var block in design.System.Blocks.Skip(1))
        {
            (figures[block.Index], rows[block.Index]) =
                Read(table.Rows[rowOf[block.Index]], block, design[block], rows[block.Parent!.Index].DutyCycle);
        }

        var problem = new SystemGoalProblem(design.With(leaf => AtConstantRate(design[leaf])), figures, target, method);
        if (mission.IsNominal && ReasonForTime(problem, rows) is { } reason)
        {
            const string Fix = "Add -MissionTime, in hours (8760 is a year).";
            throw ProblemException.InvalidInput($"A goal given as a rate or an MTBF needs a time {reason}. {Fix}");
        }

        table.ThrowIfFaulty();
        Warn();
        return (problem, [.. rows.Skip(1).OrderBy(row => row.Row)]);
    }

    /// <summary>A goal is a constant rate, whatever life the part has at present.</summary>
    private static Fitting? AtConstantRate(IReadOnlyList<Fitting> fittings) =>
        fittings is [{ Part: { Model: WeibullStandby model } part } fitting]
            ? fitting with { Part = part with { Model = new ColdStandby(model.Required, model.Switch) } }
            : null;

    /// <summary>Why the goals would depend on the mission; null if they don't.</summary>
    private string? ReasonForTime(SystemGoalProblem problem, SubsystemRow[] rows)
    {
        bool HasNoRate(SubsystemRow row) => row.Block.IsLeaf && problem.Design[row.Block] is [{ Part.IsWire: false }]
            && table.Rows[row.Row] is var cells
            && (units.StatedIn(cells)?.Kind == ColumnKind.Chance || units.LifeOf(cells) is { IsConstant: false });

        return !problem.IsPureSeries ? "where the system has redundancy"
            : method == ApportionmentMethod.Mettas ? "for -Method Mettas"
            : Array.Find([Columns.MaxReliability, Columns.MissionTime], table.HasValues) is { } column
                ? $"where the table has a {column.Name}"
            : NeedsCurrent && Array.Find(rows, HasNoRate) is { } odd ? $"for the figures of '{odd.Block.Name}'"
            : null;
    }

    private void Warn()
    {
        units.WarnOfCertainFailure();
        bool isAgree = method == ApportionmentMethod.Agree;
        if (!isAgree && Usage.Where(table.HasValues).Select(column => column.Name).ToArray() is [_, ..] unused)
        {
            const string Model = "takes every subsystem to run all the time, and every failure to fail the system";
            table.Warn($"Only -Method Agree uses {string.Join(" and ", unused)}. {method} {Model}.");
        }

        bool isRating = Ratings.All(table.HasValues);
        if (isAgree && table.HasValues(Columns.OperatingTime) && !table.HasValues(Columns.DutyCycle) && !isRating)
        {
            const string Fix = "Give the share of the mission for which a subsystem runs in DutyCycle.";
            table.Warn($"Agree does not use OperatingTime, which is a rating for -Method Feasibility. {Fix}");
        }
    }

    /// <param name="dutyAbove">The share of the mission for which the block's parent runs.</param>
    private (Subsystem, SubsystemRow) Read(TableRow row, Block block, IReadOnlyList<Fitting> fittings, double dutyAbove)
    {
        double? hours = units.MissionTimeOf(row);
        if (block.IsLeaf && fittings is not [{ Part.IsWire: false }])
        {
            return (new(block.Name) { Hazard = double.NaN }, new(block, row.Index, null, hours, dutyAbove));
        }

        var current = block.IsLeaf ? ReadCurrent(row, fittings[0], hours) : null;
        var best = row.Chance(Columns.MaxReliability) ?? Probability.Perfect;
        if (current is { } now && best.Hazard > now.Hazard * (1 + Rounding.Printed))
        {
            const string Fix = "Raise it, or leave it blank.";
            row.Fault(Columns.MaxReliability, $"is below the present reliability of {now.Works:G9}. {Fix}");
        }

        var subsystem = new Subsystem(block.Name)
        {
            Hazard = current?.Hazard ?? double.NaN,
            LeastHazard = Math.Min(best.Hazard, current?.Hazard ?? double.PositiveInfinity),
        };
        subsystem = method switch
        {
            ApportionmentMethod.Agree => subsystem with
            {
                Weight = row.Count(Columns.Parts) ?? (block.IsLeaf ? row.Missing(Columns.Parts, 1) : 0),
                Importance = row.Chance(Columns.Importance)?.Works ?? 1,
            },
            ApportionmentMethod.Feasibility => subsystem with
            {
                Weight = block.IsLeaf || Ratings.Any(row.Has)
                    ? Ratings.Aggregate(1.0, (product, column) => product * Rating(row, column))
                    : 0,
            },
            ApportionmentMethod.Mettas => subsystem with { Difficulty = Difficulty(row) },
            _ => subsystem,
        };
        double dutyCycle = method == ApportionmentMethod.Agree ? row.Chance(Columns.DutyCycle)?.Works ?? 1 : 1;
        return (subsystem, new(block, row.Index, current, hours, dutyAbove * dutyCycle));
    }

    private Probability? ReadCurrent(TableRow row, Fitting fitting, double? hours)
    {
        bool isAgeingStandby = fitting is { Part.Model: WeibullStandby, Units: > 1 };
        if (!NeedsCurrent)
        {
            // It is then only shown beside the goal, so a rate with no time to go with it is no fault.
            bool isReadable = hours is not null || units.StatedIn(row)?.Kind == ColumnKind.Chance;
            return isReadable && !isAgeingStandby && !mission.IsNominal ? units.Read(row) : null;
        }

        if (isAgeingStandby)
        {
            const string Fix = "Give the BlockReliability that measuring finds as that of one unit, or use Equal.";
            row.Fault(Columns.WeibullScale, $"in standby has no rate to scale. {Fix}", ErrorKind.NotSupported);
        }

        var current = units.Required(row);
        if (method == ApportionmentMethod.Arinc && current.Works == 0)
        {
            const string Fix = "Check it and -MissionTime, or use another -Method.";
            var column = units.StatedIn(row) ?? Columns.Failures;
            row.Fault(column, $"means certain failure, which would take all of the target. {Fix}");
        }

        return current;
    }

    private static double Difficulty(TableRow row)
    {
        double difficulty = row.Chance(Columns.Feasibility)?.Fails ?? row.Missing(Columns.Feasibility, 1.0);
        if (difficulty == 0)
        {
            const string Fix = "Give a value from 0 (hard to improve) to below 1 (easy), such as 0.9.";
            row.Fault(Columns.Feasibility, $"would make any improvement free. {Fix}");
        }

        return difficulty;
    }

    private double Rating(TableRow row, Column column)
    {
        double rating = row.Number(column, Sign.Positive) ?? row.Missing(column, 1.0);
        if (rating is < 1 or > 10)
        {
            const string Fix = "They are used as they stand.";
            table.Warn($"{column.Name} is a rating, usually from 1 to 10, but has values outside that range. {Fix}");
        }

        return rating;
    }
}

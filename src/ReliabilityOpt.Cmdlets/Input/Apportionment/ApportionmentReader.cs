using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Allocation;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>A subsystem, with what its result row needs besides.</summary>
/// <param name="Current">Null where the row does not say.</param>
internal sealed record SubsystemRow(Subsystem Subsystem, Probability? Current, double? MissionTime, double DutyCycle);

/// <summary>Reads a series list, with the columns that one method of apportionment needs.</summary>
internal sealed class ApportionmentReader(Table table, ApportionmentMethod method, double? missionTime)
{
    private static readonly Column[] Ratings =
        [Columns.Intricacy, Columns.StateOfArt, Columns.OperatingTime, Columns.Environment];
    private static readonly Column[] Usage = [Columns.Importance, Columns.DutyCycle];
    private static readonly Column[] Redundancy = [Columns.UnitCount, Columns.Required];
    private static readonly Column[] Shared =
        [Columns.Name, Columns.Quantity, Columns.MaxReliability, .. UnitReader.Known];

    private readonly UnitReader units = new(table, missionTime);
    private readonly Dictionary<string, TableRow> named = new(StringComparer.OrdinalIgnoreCase);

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
        bool hasCurrent = UnitReader.Stating.Any(table.HasValues);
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

    public SubsystemRow[] Read()
    {
        RowNames.Require(table);
        const string SeriesOnly = "Apportionment takes a plain list of subsystems in series: "
            + "give the children of one block, with that block's goal as the target.";
        table.Refuse(Columns.Parent, SeriesOnly);
        if (table.Rows.Select(row => row.Text(Columns.Level)).Distinct().Count() > 1)
        {
            table.Refuse(Columns.Level, SeriesOnly);
        }

        Column[] ofOtherMethods = [.. Ratings, .. Usage, .. Redundancy, Columns.Parts, Columns.Feasibility];
        table.Expect([.. Shared, .. Own], passedOver: [.. ofOtherMethods, Columns.Level, Columns.Cost]);
        SubsystemRow[] rows = [.. table.Rows.Select(ReadRow)];
        table.ThrowIfFaulty();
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

        return rows;
    }

    private SubsystemRow ReadRow(TableRow row)
    {
        if (named.TryGetValue(row.Name, out var first))
        {
            const string Fix = "Give each subsystem one row, with a Quantity for identical copies.";
            row.Fault(Columns.Name, $"is a duplicate of {first.Place}. {Fix}");
        }
        else
        {
            named[row.Name] = row;
        }

        double? hours = units.MissionTimeOf(row);
        var current = ReadCurrent(row, hours);
        var best = row.Chance(Columns.MaxReliability) ?? Probability.Perfect;
        if (current is { } now && best.Hazard > now.Hazard * (1 + Rounding.Printed))
        {
            const string Fix = "Raise it, or leave it blank.";
            row.Fault(Columns.MaxReliability, $"is below the present reliability of {now.Works:G9}. {Fix}");
        }

        var subsystem = new Subsystem(row.Name)
        {
            Copies = row.Count(Columns.Quantity) ?? 1,
            Hazard = current?.Hazard ?? 0,
            LeastHazard = Math.Min(best.Hazard, current?.Hazard ?? double.PositiveInfinity),
        };
        subsystem = method switch
        {
            ApportionmentMethod.Agree => subsystem with
            {
                Weight = row.Count(Columns.Parts) ?? row.Missing(Columns.Parts, 1),
                Importance = row.Chance(Columns.Importance)?.Works ?? 1,
            },
            ApportionmentMethod.Feasibility => subsystem with
            {
                Weight = Ratings.Aggregate(1.0, (product, column) => product * Rating(row, column)),
            },
            ApportionmentMethod.Mettas => subsystem with { Difficulty = Difficulty(row) },
            _ => subsystem,
        };
        double dutyCycle = method == ApportionmentMethod.Agree ? row.Chance(Columns.DutyCycle)?.Works ?? 1 : 1;
        return new(subsystem, current, hours, dutyCycle);
    }

    private Probability? ReadCurrent(TableRow row, double? hours)
    {
        var redundant = Array.Find(Redundancy, column => row.Count(column) is not (null or 1));
        if (!NeedsCurrent)
        {
            // It is then only shown beside the goal, so a rate with no time to go with it is no fault.
            bool isReadable = hours is not null || units.StatedIn(row)?.Kind == ColumnKind.Chance;
            return redundant is null && isReadable ? units.Read(row) : null;
        }

        if (redundant is not null)
        {
            const string Fix = "Give that of the whole block (BlockReliability in a result), and remove this column.";
            row.Fault(
                redundant,
                $"makes the row a redundant block, of which the reliability given is only one unit's. {Fix}",
                ErrorKind.NotSupported);
        }

        var current = units.Required(row);
        if (method == ApportionmentMethod.Arinc && current.Works == 0)
        {
            const string Fix = "Check it and -MissionTime, or use another -Method.";
            row.Fault(units.StatedIn(row)!, $"means certain failure, which would take all of the target. {Fix}");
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

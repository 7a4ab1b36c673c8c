namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads a design whose parts have lives, so that it can be measured at any time.</summary>
internal static class LifeReader
{
    /// <param name="missionTime">The hours over which a bare reliability holds, in rows that have none.</param>
    public static LifeCurve Read(Table table, double? missionTime, string[]? terminals)
    {
        var options = new BlockOptions { MissionTime = UnitReader.AnyTime, Terminals = terminals };
        var (blocks, design) = DesignReader.Read(table, options);
        var (assumed, missions) = (new List<string>(), new HashSet<double>());
        var curve = new LifeCurve(design, LifeOf, table.Context.Cancellation);
        table.ThrowIfFaulty();
        if (assumed.Count > 0)
        {
            string names = Prose.Names([.. assumed.Distinct()]);
            const string Fix = "For a part that wears out, give a WeibullShape and a WeibullScale.";
            table.Warn($"The reliability of {names} is taken to come from a constant failure rate. {Fix}");
        }
        else if (missionTime is not null)
        {
            table.Warn($"-MissionTime changes nothing here, since every part has a rate or a life. Use -Time or -To.");
        }

        if (missions.Count > 1)
        {
            const string Fix = "Scale the life of a part that runs only some of the time.";
            table.Warn($"The rows differ in MissionTime, but on the curve every part runs all the time. {Fix}");
        }

        return curve;

        Life LifeOf(Fitting fitting)
        {
            var row = blocks.RowOf(fitting.Part);
            double? hours = row.Number(Columns.MissionTime) ?? missionTime;
            if (fitting.Part.Curve is null && blocks.UnitReader.LifeOf(row) is { } life)
            {
                missions.UnionWith(hours is { } own ? [own] : []);
                return life;
            }

            if (fitting.Unit is { Works: > 0, Fails: > 0 })
            {
                assumed.Add(row.Name);
                if (hours is null)
                {
                    const string Fix = "Give an MTBF, a failure rate or a Weibull life; or, if its rate is constant, "
                        + "give the hours over which that reliability holds in -MissionTime.";
                    row.Fault($"a reliability alone does not say how the part fails over time. {Fix}");
                }
            }

            return new(fitting.Unit.Hazard / (hours ?? 1));
        }
    }
}

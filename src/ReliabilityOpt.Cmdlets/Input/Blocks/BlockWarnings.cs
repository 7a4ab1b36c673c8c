namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Speaks up where a block table can be read, but may not mean what its author thinks.</summary>
internal static class BlockWarnings
{
    /// <summary>
    /// Gives the reason why the block model leaves out each of the columns that engineers expect it to read.
    /// </summary>
    public static void ExplainUnmodelled(Table table)
    {
        for (int index = 0; index < table.Raw.Headers.Count; index++)
        {
            string? reason = table.Raw.Headers[index] switch
            {
                { Words: ["mttr" or "mdt" or "mtbr" or "mtbm" or "crews", ..] } =>
                    "The models have no repair during the mission. In the long run, -Availability reads MTTR.",
                { Key: "owned" } => "To count owned units as free, give an optimiser -Upgrade.",
                { Words: ["dormant" or "dormancy", ..] } =>
                    "Waiting units fail only in a Standby block that has a Dormancy or a DormantFailureRate.",
                { Key: "errorfactor" } => "Without -Uncertainty, each rate is taken to be exact.",
                { Key: "weibulllocation" } => "A location needs a WeibullScale beside it.",
                { Key: "failures" or "exposure" } =>
                    "Failures and Exposure are read together, in a row that states no rate or reliability.",
                var header when header.Names(Columns.Parts) => "For copies in series, use Quantity.",
                var header when header.Names(Columns.DutyCycle) || header.Names(Columns.OperatingTime) =>
                    "For a part that runs only some of the time, give its hours in a MissionTime column.",
                var header when header.Names(Columns.Optional.Redundancy)
                    && table.Sample(index).TrueForAll(Cell.IsNumber) && table.Account.ReadByContent(index) is null =>
                    $"Only -Column @{{Units={HeaderRoles.Literal(header)}}} makes it the number of units.",
                _ => null,
            };
            if (reason is not null)
            {
                table.Account.Explain(index, reason);
            }
        }
    }

    public static void Give(BlockTable blocks)
    {
        var (table, system) = (blocks.Table, blocks.System);
        if (blocks.Options is { MissionTime: not (null or UnitReader.AnyTime), LayoutBeside: null }
            && !blocks.UnitReader.UsedTime)
        {
            table.Warn($"-MissionTime changes nothing here, since no row gives a failure rate or a life.");
        }

        blocks.UnitReader.WarnOfCertainFailure();
        WarnOfUnusedUnits(blocks);
        WarnOfUnusedLocations(table);
        WarnOfLiftedLimits(table, blocks.Options);
        var copied = system.Form is null ? [] : system.Blocks.Where(block => block.IsShared && IsCopied(block));
        if (!table.IsResult && copied.Select(system.LabelOf).ToArray() is [_, ..] shared)
        {
            const string Fix = "If one serves them all, list each copy as a block, and name those in its Parent.";
            table.Warn($"{Prose.Names(shared)}: each copy of the train or group above has one of its own. {Fix}");
        }

        var lone = system.Blocks.Where(block =>
            block is { Quantity: > 1, Parent: { Gate: ParallelGate, Children.Count: 1 } });
        if (!table.IsResult && lone.Select(system.LabelOf).ToArray() is [_, ..] names)
        {
            const string Fix = "For parallel ones, use Units or list each copy as a child.";
            string copies = $"The copies of {Prose.Names(names)}";
            table.Warn($"{copies} are in series, as Quantity always is, so nothing backs them up. {Fix}");
        }
    }

    /// <summary>Warns of blocks whose Quantity was probably meant as their number of units.</summary>
    /// <param name="readsUnits">Whether Units would be read for them. If not, MinUnits keeps their count.</param>
    public static void WarnOfQuantityAsUnits(Table table, IReadOnlyCollection<string> names, bool readsUnits)
    {
        if (names.Count > 0 && !table.IsResult && table.IndexOf(Columns.Quantity) is { } index)
        {
            var header = table.Raw.Headers[index];
            string role = readsUnits ? "Units" : "MinUnits";
            string column = $"-Column @{{{role}={HeaderRoles.Literal(header)}}}";
            string fix = $"If it counts units that back each other up, add {column}.";
            string subject = $"For {Prose.Names(names)}, '{header.Written}'";
            table.Warn($"{subject} counts copies in series, all of which must work. {fix}");
        }
    }

    private static bool IsCopied(Block block) => block.Parent is { } parent && (parent.HasCopies || IsCopied(parent));

    /// <summary>A solver reads Units only beside notation, and on the trains of an upgrade.</summary>
    private static void WarnOfUnusedUnits(BlockTable blocks)
    {
        var table = blocks.Table;
        var upgraded = blocks.System.Groups.Where(group => blocks.Options.Upgrade && group.Train is not null).ToList();
        bool IsRead(TableRow row) => blocks.Arrangements.CountOf(row) is not null
            || upgraded.Exists(train => blocks.FirstRows[train.Index] == row.Index);
        if (!blocks.Options.IsDesign && !table.IsResult && table.IndexOf(Columns.UnitCount) is { } index
            && table.Rows.Any(row => Cell.Value(table.Raw.Rows[row.Index][index]) is not null && !IsRead(row)))
        {
            string column = $"-Column @{{MinUnits={HeaderRoles.Literal(table.Raw.Headers[index])}}}";
            string fix = $"To keep units that are already fitted, add {column}.";
            table.Warn($"The Units column is not used, since the solver chooses the counts. {fix}");
        }
    }

    private static void WarnOfUnusedLocations(Table table)
    {
        static bool IsUnused(TableRow row) =>
            row.Has(Columns.WeibullLocation) && !row.Has(Columns.WeibullScale)
            && Cell.WholeNumber(row.Raw(Columns.WeibullLocation)) != 0;

        if (table.Has(Columns.WeibullLocation) && table.HasValues(Columns.WeibullScale)
            && table.Rows.Where(IsUnused).Select(row => row.Name).Distinct().ToArray() is [_, ..] names)
        {
            const string Fix = "For a constant rate that starts late, give a WeibullShape of 1 and a WeibullScale.";
            table.Warn($"The WeibullLocation of {Prose.Names(names)} is not used without a Weibull life. {Fix}");
        }
    }

    private static void WarnOfLiftedLimits(Table table, BlockOptions options)
    {
        bool StillApplies(string name) =>
            options.Limits.Any(limit => Columns.Resource(limit.Name).Keys.Contains(Header.KeyOf(name)));

        var earlier = DesignReader.TotalledColumns(table).Select(limit => limit.Name);
        if (earlier.Where(name => !StillApplies(name)).ToArray() is [_, ..] lifted)
        {
            table.Warn($"These rows were solved with a -Limit on {Prose.Names(lifted)}, which no longer applies.");
        }
    }
}

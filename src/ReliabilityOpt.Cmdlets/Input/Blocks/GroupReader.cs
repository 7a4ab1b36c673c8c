using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Structure;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads the gate of a block with children, and whether it is a train.</summary>
internal sealed class GroupReader(Table table, BlockOptions options, NetworkReader networks)
{
    public (Gate Gate, Train? Train) Read(OutlineNode group, StructureWord? word)
    {
        var row = group.Rows[0];
        int? required = PartReader.UnitCount(row, Columns.Required);
        if (word is StructureWord.Standby or StructureWord.WarmStandby or StructureWord.Link)
        {
            const string Fix = "A block with children must be Series, Parallel, KOutOfN or Network.";
            row.Fault(Columns.Structure, $"is for a row with no children. {Fix}", ErrorKind.NotSupported);
        }
        else if (word == StructureWord.KOutOfN)
        {
            return (VoteOf(group, required), null);
        }
        else if (required > 1 && word != StructureWord.Series)
        {
            string fix = $"Write Series in Structure if {required} whole copies of the block must work, "
                + $"or KOutOfN if {required} of its children must.";
            row.Fault(Columns.Required, $"could count copies or children. {fix}", ErrorKind.NotSupported);
        }

        var gate = word == StructureWord.Network ? networks.Read(group) ?? Gate.Series
            : word == StructureWord.Parallel ? Gate.Parallel
            : Gate.Series;
        var train = TrainOf(row, required ?? 1);
        if (train is not null && gate == Gate.Parallel && group.Children > 1 && !table.IsResult)
        {
            const string Fix =
                "If each copy needs all its children, write Series. The copies back each other up anyway.";
            table.Warn($"'{group.Name}' is Parallel, so any one child of any one copy keeps it working. {Fix}");
        }

        return (gate, train);
    }

    private Gate VoteOf(OutlineNode group, int? required)
    {
        var row = group.Rows[0];
        if (required is null || required > group.Children)
        {
            string fix = $"Give in Required how many of its {group.Children} children must work.";
            row.Fault($"a KOutOfN block needs a Required from 1 to {group.Children}. {fix}");
            return Gate.Series;
        }

        // Units that equal the number of children only describe the vote, as in 2 of 3.
        if (Array.Find([Columns.MinUnits, Columns.MaxUnits, Columns.UnitCount], column =>
            Cell.WholeNumber(row.Raw(column)) is > 1 and var count
            && (column != Columns.UnitCount || count != group.Children)) is { } copies)
        {
            const string Fix = "For copies of the whole vote, put it under a Series block that has the count.";
            row.Fault(copies, $"has no meaning for a vote among children. {Fix}", ErrorKind.NotSupported);
        }

        return new VotingGate(required.Value, group.Children, group.Name, table.Context);
    }

    /// <summary>Counts of 0 or 1 say no more than blanks do, and so make no train.</summary>
    private Train? TrainOf(TableRow row, int required)
    {
        int? least = PartReader.UnitCount(row, Columns.MinUnits), most = PartReader.UnitCount(row, Columns.MaxUnits);
        int? units = options.IsDesign || options.Upgrade ? PartReader.UnitCount(row, Columns.UnitCount) : null;
        if (!(required > 1 || least > 1 || most > 1 || units > 1))
        {
            return null;
        }

        int fewest = Math.Max(required, least ?? 0), count = units ?? (fewest == most ? fewest : required);
        if (options.IsDesign)
        {
            if (count < fewest || count > most)
            {
                const string Outside = "are below Required or outside MinUnits and MaxUnits";
                table.Warn($"The Units of '{row.Name}' {Outside}. The design is measured as it stands.");
            }

            return new(required, count, count);
        }

        // An upgrade starts from the copies that are there.
        if ((least ?? most) is null && count > required)
        {
            return new(required, count, count);
        }

        if ((least ?? most) is null && Cell.WholeNumber(row.Raw(Columns.UnitCount)) is { } stated && stated > required)
        {
            string fix = $"To keep {Cell.Text(stated)}, give that in its MinUnits and MaxUnits.";
            table.Warn($"'{row.Name}' is solved with only its {required} Required copies. {fix}");
        }

        if (most < fewest)
        {
            row.Fault(Columns.MaxUnits, $"is below the {fewest} copies of Required or MinUnits. Raise it.");
        }

        return new(required, fewest, most ?? (least is null ? required : Limits.UnitsPerBlock));
    }
}

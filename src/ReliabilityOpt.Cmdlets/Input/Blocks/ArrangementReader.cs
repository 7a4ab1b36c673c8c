using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>How the units of one part back each other up.</summary>
/// <param name="Count">The number of units that the row's notation fixes, if it has one.</param>
/// <param name="IsStated">Whether the row says any of this, as against leaving the defaults.</param>
internal readonly record struct Arrangement(UnitStructure Structure, int Required, int? Count, bool IsStated);

/// <summary>Reads Structure, Required and redundancy notation together, and settles what they disagree on.</summary>
internal sealed class ArrangementReader(Table table, BlockOptions options)
{
    private const int MostExplained = 12;

    private readonly NotationColumns columns = new(table);
    private readonly Dictionary<OutlineNode, Gate> groups = [];

    /// <summary>By row, the cells whose counts were read, and what they came to.</summary>
    private readonly Dictionary<int, (NotationCell[] Cells, int Count)> counted = [];

    /// <summary>By the words of a warning, the blocks that it is about.</summary>
    private readonly Dictionary<string, List<string>> doubts = [];
    private readonly List<string> readings = [];

    /// <summary>Whether the notation of any row gives its number of units.</summary>
    public bool HasCounts => counted.Count > 0;

    /// <summary>
    /// The heading under which a result keeps the counts written in Structure, where it puts the plain word. Null if
    /// there are none.
    /// </summary>
    public string? HeadingForCounts =>
        counted.Values.Any(entry => entry.Cells.Any(cell => cell.IsInStructure))
            ? NotationColumns.Headings.FirstOrDefault(heading =>
                !table.Raw.Headers.Any(header => Header.KeyOf(heading) is var key
                    && (header.Key == key || new Header(header.Text).Key == key)))
            : null;

    /// <summary>The notation with a count in a row's Structure, as <see cref="Rewrite"/> left it.</summary>
    public string? CountsInStructure(int row) =>
        counted.TryGetValue(row, out var entry) && Array.Find(entry.Cells, cell => cell.IsInStructure) is { } own
            ? Cell.Text(table.Carried(row, own.Index))
            : null;

    /// <summary>The number of units that the notation of a row gives.</summary>
    public int? CountOf(TableRow row) => counted.TryGetValue(row.Index, out var entry) ? entry.Count : null;

    /// <summary>Reads a block with children, before any of them.</summary>
    public (Gate Gate, Train? Train) ReadGroup(OutlineNode group, GroupReader reader)
    {
        var (keyword, cells) = columns.Read(group.Rows[0]);

        // In the Structure column a word with no count is the structure, as 'hot' is Parallel.
        var worded = Array.Find(cells, cell => cell is { IsInStructure: true, Notation.HasCount: false });
        var (gate, train) = reader.Read(group, keyword ?? worded?.Notation.Mode);
        groups[group] = gate;
        bool DescribesTrain(NotationCell cell) => train is not null && train.Least == train.Most
            && !IsWaiting(cell.Notation.Mode) && cell.Notation.Describes(train.Required, train.Least);
        CheckDescriptions(group, Array.FindAll(cells, cell => !DescribesTrain(cell)), [group, .. BackedUpIn(group)]);
        return (gate, train);
    }

    public bool IsSeries(OutlineNode group) => groups[group] == Gate.Series;

    public Arrangement ReadPart(OutlineNode leaf, TableRow row)
    {
        var (word, cells) = columns.Read(row);
        int? required = PartReader.UnitCount(row, Columns.Required);
        if (cells.Length > 0 && BackedUpIn(leaf) is [_, ..] parents)
        {
            CheckDescriptions(leaf, cells, parents);
            cells = [];
        }

        CheckKeyword(row, word);
        bool isStated = word is not null || required is not null || cells.Length > 0;
        int? count = null;
        if (cells.Length > 0)
        {
            word = ModeOf(leaf, row, word, cells);
            (required, count) = CountsOf(leaf, row, required, cells);
            Explain(cells, word, required ?? 1, count);
        }

        if (word == StructureWord.KOutOfN && required is null)
        {
            const string Fix = "Give k in Required.";
            table.Warn($"A KOutOfN row has no Required, so one working unit is taken to be enough. {Fix}");
        }

        var structure = IsWaiting(word) ? UnitStructure.Standby
            : word == StructureWord.Link ? UnitStructure.Link
            : word == StructureWord.KOutOfN || required > 1 ? UnitStructure.KOutOfN
            : UnitStructure.Parallel;
        return new(structure, required ?? 1, count, isStated);
    }

    /// <summary>Speaks once of each kind of doubt, after all rows are read.</summary>
    public void Report(List<OutlineNode> nodes)
    {
        NoteUnitsListedApart(nodes);
        foreach (var doubt in doubts)
        {
            table.Warn($"{Prose.Names([.. doubt.Value.Distinct()])}: {doubt.Key}");
        }

        if (readings.Count > 0)
        {
            table.Tell($"Redundancy notation is read: {string.Join("; ", readings)}.");
        }
    }

    /// <summary>Brings the notation of a result's rows into line with the design.</summary>
    public void Rewrite(IEnumerable<IReadOnlyList<Fitting>> leaves)
    {
        foreach (var fittings in counted.Count > 0 ? leaves : [])
        {
            int units = fittings.Sum(fitting => fitting.Units);
            foreach (var part in fittings.Select(fitting => fitting.Part).Where(part => units >= part.Required))
            {
                var cells = counted.TryGetValue(part.Tag, out var entry) ? entry.Cells : [];
                foreach (var cell in cells.Where(cell => !cell.Notation.Describes(part.Required, units)))
                {
                    table.Rewrite(table.Rows[part.Tag], cell.Index, cell.Notation.For(part.Required, units));
                }
            }
        }
    }

    private static bool IsWaiting(StructureWord? mode) => mode is StructureWord.Standby or StructureWord.WarmStandby;

    /// <summary>Units is read leniently here, since a solver has no other use for it. A 0 means not chosen.</summary>
    private static int? UnitsIn(TableRow row) =>
        Cell.WholeNumber(row.Raw(Columns.UnitCount)) is > 0 and var units ? units : null;

    private static void CheckKeyword(TableRow row, StructureWord? word)
    {
        if (word == StructureWord.Series)
        {
            const string Fix =
                "Leave it blank; use Quantity for copies in series, and MaxUnits 1 for a part that can't be doubled.";
            row.Fault(Columns.Structure, $"is for a block with children, and this row has none. {Fix}");
        }
        else if (word == StructureWord.Network)
        {
            const string Fix = "Give each of its links this row's name as their Parent.";
            row.Fault(Columns.Structure, $"is for a block with children, and this row has none. {Fix}");
        }
    }

    private OutlineNode[] BackedUpIn(OutlineNode node) =>
        [.. node.Parents.Where(parent => groups[parent] is ParallelGate or VotingGate)];

    /// <summary>Notation on a group, or on a child of a parallel block or vote, may only describe the tree.</summary>
    private void CheckDescriptions(OutlineNode node, NotationCell[] cells, OutlineNode[] described)
    {
        int RequiredIn(OutlineNode group) =>
            groups[group] is VotingGate vote ? vote.Required : groups[group] == Gate.Parallel ? 1 : group.Children;

        static bool Fits(RedundancyNotation notation, OutlineNode group, StructureWord mode, int required) =>
            (notation.Mode ?? mode) == mode && (!notation.HasCount || notation.Describes(required, group.Children));

        bool Describes(RedundancyNotation notation, OutlineNode group) =>
            Fits(notation, group, IsSeries(group) ? StructureWord.Series : StructureWord.Parallel, RequiredIn(group));

        foreach (var cell in cells.Where(cell => !described.Any(group => Describes(cell.Notation, group))))
        {
            var (group, notation) = (described[0], cell.Notation);
            string model = groups[group] switch
            {
                ParallelGate => "any one of which will do",
                VotingGate vote => $"{Cell.Text(vote.Required)} of which must work",
                NetworkGate => "joined as a network",
                _ => "all of which must work",
            };
            string tree = $"'{group.Name}' has {Cell.Text(group.Children)} under it, {model}";
            string fix = groups[group] != Gate.Parallel && Fits(notation, group, StructureWord.Parallel, 1)
                ? "If any one of them will do, write Parallel in its Structure."
                : group == node && notation.HasCount && !IsWaiting(notation.Mode)
                ? "For a vote among them, give KOutOfN in Structure and Required. "
                    + "For copies of the whole block, give Series, Required, and Units or MaxUnits."
                : "Give identical units one row of their own, outside any parallel block.";
            Doubt(node, $"{cell} is not read, and disagrees with the tree: {tree}. {fix}");
        }
    }

    private StructureWord? ModeOf(OutlineNode leaf, TableRow row, StructureWord? keyword, NotationCell[] cells)
    {
        var worded = Array.FindAll(cells, cell => cell.Notation.Mode is not (null or StructureWord.Series));
        if (Array.Find(cells, cell => cell.Notation.Mode == StructureWord.Series) is { } series && UnitsIn(row) > 1)
        {
            row.Fault($"{series} does not suit Units, which back each other up. Give copies in series in Quantity.");
        }

        if (worded.Length == 0)
        {
            return keyword;
        }

        bool isWaiting = IsWaiting(keyword ?? worded[0].Notation.Mode);
        var odd = Array.Find(worded, cell => IsWaiting(cell.Notation.Mode) != isWaiting);
        if (odd is not null && keyword is not null)
        {
            Doubt(leaf, $"Structure disagrees with {odd}, and is used. Correct one of them.");
            return keyword;
        }

        if (odd is not null)
        {
            row.Fault($"{worded[0]} contradicts {odd}. Correct one of them.");
        }
        else if (Array.Find(worded, cell => cell.Notation.Mode == StructureWord.WarmStandby) is { } warm
            && !DormancyReader.IsStated(row))
        {
            const string Fix =
                "Write hot, which is on the safe side if the switch is perfect, or cold if waiting units don't fail.";
            const string Needs = "needs a Dormancy: a waiting unit's failure rate as a share of a running unit's";
            row.Fault($"{warm} is warm standby, which {Needs}. Is it not known? {Fix}", ErrorKind.NotSupported);
        }

        bool hasCount = row.Has(Columns.UnitCount) || cells.Any(cell => cell.Notation.HasCount);
        bool promisesSpares = !worded[0].IsInStructure && ColumnContent.IsNotation(worded[0].Notation.Text);
        if (options.IsDesign && promisesSpares && !hasCount)
        {
            Doubt(leaf, $"{worded[0]} gives no count, so no spare unit is fitted. Give their number in Units.");
        }

        return keyword ?? worded[0].Notation.Mode;
    }

    private (int? Required, int? Count) CountsOf(OutlineNode leaf, TableRow row, int? stated, NotationCell[] all)
    {
        var cells = Array.FindAll(all, cell => cell.Notation.HasCount);
        if (cells.Length == 0)
        {
            return (stated, null);
        }

        var (first, units) = (cells[0], UnitsIn(row));
        int? written = cells.Select(cell => cell.Notation.Required).FirstOrDefault(count => count is not null);
        int? implied = (stated ?? written) is null && units is { } fitted ? first.Notation.RequiredFor(fitted) : null;
        int required = stated ?? written ?? implied ?? 1;
        int count = first.Notation.UnitsFor(required);
        int n = written ?? required;
        if (Array.Find(cells, cell => !cell.Notation.Describes(n, first.Notation.UnitsFor(n))) is { } odd)
        {
            row.Fault($"{first} contradicts {odd}. Correct one of them.");
        }

        if (count > Limits.UnitsPerBlock)
        {
            const string Limit = "the limit on the units of a block";
            row.Fault($"{first} is above {Limits.UnitsPerBlock:N0}, {Limit}.", ErrorKind.LimitExceeded);
        }

        if (implied > 1)
        {
            Doubt(leaf, $"the N of {first} is worked out from Units. To confirm it, give it in Required.");
        }

        if (written is not null && written != required)
        {
            Doubt(leaf, $"Required disagrees with {first}, and is used. Correct one of them.");
        }

        // Mixed parts each have their share of the block's units.
        if (units is { } own && own != count && leaf.Rows.Sum(option => (long?)UnitsIn(option)) != count)
        {
            Doubt(leaf, $"Units disagrees with {first}, and is used. Correct one of them.");
            count = own;
        }

        counted[row.Index] = (cells, Math.Max(count, required));
        return (required, Math.Max(count, required));
    }

    /// <summary>Equipment lists often give P-101A and P-101B a row each, and write 2x100% beside both.</summary>
    private void NoteUnitsListedApart(List<OutlineNode> nodes)
    {
        var alike = nodes.Where(node => node.Name.Length > 1 && CountOf(node.Rows[0]) > 1 && !table.IsResult)
            .GroupBy(node => (node.Parent, Stem: node.Name[..^1], counted[node.Rows[0].Index].Cells[0]));
        foreach (var twins in alike.Where(twins => twins.Count() == CountOf(twins.First().Rows[0])))
        {
            foreach (var node in twins)
            {
                string notation = twins.Key.Item3.ToString();
                Doubt(node, $"each is read as a whole group of {notation}. If they are its units, keep one row.");
            }
        }
    }

    private void Explain(NotationCell[] cells, StructureWord? word, int required, int? count)
    {
        if (readings.Count < MostExplained)
        {
            string counts = count is null ? "" : FormattableString.Invariant($"{required} of {count}, ");
            string mode = word == StructureWord.Standby ? "cold standby" : IsWaiting(word) ? "warm standby" : "active";
            string reading = $"{string.Join(" and ", cells.AsEnumerable())} as {counts}{mode}";
            readings.AddRange(readings.Contains(reading) ? [] : [reading]);
        }
    }

    private void Doubt(OutlineNode node, string words) =>
        (doubts.TryGetValue(words, out var names) ? names : doubts[words] = []).Add(node.Name);
}

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>
/// Tells the columns that can't change an answer. Leaving a word out of these lists costs only a warning.
/// </summary>
internal static class HarmlessColumns
{
    private static readonly HashSet<string> Identifying = Set(
        "part item serial drawing dwg catalog catalogue cat model order line row index pos position tag asset find",
        "material article lot batch sheet page id code ref refs reference references des designator designators refdes",
        "sku pn mpn ipn nsn cage barcode rev revision version date url link datasheet footprint package name title",
        "description desc note notes comment comments remark remarks supplier vendor distributor maker manufacturer",
        "mfr mfg brand oem location room rack slot bay equipment component rohs reach compliant lifecycle currency");

    private static readonly HashSet<string> Numbering = Set("no nr num number # p n s");

    private static readonly HashSet<string> Resources = Set("weight mass volume wt");

    /// <summary>In a table of generators or flows these may be a capacity or a part of the objective.</summary>
    private static readonly HashSet<string> ResourcesOfParts =
        Set("power cost price area length width height size space lead leadtime kw kg");

    private static readonly HashSet<string> ResourceQualifiers =
        Set("unit per each total extended ext line net gross dry wet list draw consumption time in rated nominal peak");

    /// <summary>Columns of our results and of remote sessions, under names that mean nothing else.</summary>
    private static readonly HashSet<string> OwnAnywhere = Set(
        "blockreliability blockunreliability blockcost systemreliability systemunreliability systemfailurerate",
        "shadowprice marginalvalue birnbaum criticality riskachievement riskreduction allocatedreliability",
        "allocatedunreliability allocatedfailurerate allocatedmtbf currentunreliability systemeffort totalcost",
        "totalflow totalbenefit totaleffort outputvalue given gives direction ignoredcolumns resultkind blockunits",
        "blockavailability blockunavailability systemavailability systemunavailability downtimeperyear failuresperyear",
        "meandowntime meanuptime lifecyclecost stockcost totalbackorders systemconfidence lowerunreliability",
        "upperunreliability lowerunavailability upperunavailability resultquestion",
        "allocatedunitreliability allocatedunitunreliability uncertaintyshare mostuncertain",
        "pscomputername psshowcomputername runspaceid pssourcejobinstanceid");

    /// <summary>Columns of our results, under names that mean something else in a user's table.</summary>
    private static readonly HashSet<string> OwnInResult = Set(
        "status bound gap depth position share currentreliability method temperature load total unused",
        "targetfailurerate effort multiplier lambda theta objective isbreak problem density flowunit",
        "buy backorders fillrate confidence");

    /// <summary>Known columns that shape the model though they hold only text.</summary>
    private static readonly Column[] Shaping =
    [
        Columns.Parent, Columns.Level, Columns.Structure, Columns.Option, Columns.CostModel, Columns.MeasuredPoints,
    ];

    private static readonly Column[] OfRedundancy =
        [Columns.Structure, Columns.Required, Columns.UnitCount, Columns.MinUnits, Columns.Optional.Redundancy];

    private static readonly Column[] OfApportionment =
        [Columns.Parts, Columns.Importance, Columns.DutyCycle, Columns.OperatingTime];

    private static readonly Column[] OfContinuousTables =
    [
        Columns.K, Columns.P, Columns.B, Columns.C, Columns.Output, Columns.Flow, Columns.Amount, Columns.Gain,
        Columns.Exponent, Columns.ReferenceRate, Columns.Curve, Columns.MeasuredPoints,
    ];

    /// <param name="header">The heading to judge the column at <paramref name="index"/> by.</param>
    public static bool Includes(Table table, int index, Header header)
    {
        if (IsOwn(table, header))
        {
            return true;
        }

        var content = ColumnContent.Of(table, index);
        var known = Columns.Find(header);
        if (content == Content.Empty || header.Words is [_, .., "note"] || known == Columns.Name)
        {
            return true;
        }

        if (Shaping.Contains(known) || IsLinkEnd(table, header) || Objection(table, index) is not null)
        {
            return false;
        }

        return content switch
        {
            Content.Text => !IsPartsList(table) || !SpeaksOfStructure(header),
            Content.Outline => IsRemark(header) || IsResource(header, IsPartsList(table)),
            Content.RowNames => IsRemark(header),
            Content.Redundancy => Identifies(header) && !table.Sample(index).TrueForAll(ColumnContent.IsNotation),
            Content.Numbers => Identifies(header) || IsResource(header, IsPartsList(table))
                || NumbersRows(table, index, header) || IsComponentValue(table, index, header)
                || (header.Words.Any(IsTotalWord) && RollUp.IsLineTotal(table, index)),
            Content.ModelWords => IsUnitColumn(table, index)
                || (Identifies(header) && !table.Sample(index).TrueForAll(ColumnContent.IsModelWord)),
            _ => Identifies(header),
        };
    }

    /// <summary>Why a column of remarks or values is not harmless after all, if one cell makes it so.</summary>
    public static string? Objection(Table table, int index)
    {
        string Says(string cell) => $"In '{table.Raw.Headers[index].Written}', {Cell.Quote(cell)}";

        if (ColumnContent.NotFitted(table, index) is { } notFitted)
        {
            return $"{Says(notFitted)} leaves no row out: write no in an Enabled column.";
        }

        return ColumnContent.CountInRemark(table, index) is { } counted && !StatesRedundancy(table)
            && !table.Sample(index).TrueForAll(ColumnContent.IsNotation)
                ? $"{Says(counted)} fits no spare unit: give the notation alone, in a Redundancy column."
                : null;
    }

    /// <summary>Whether the heading is a resource that parts lists usually have, such as 'Unit weight (kg)'.</summary>
    public static bool IsResource(Header header, bool ofParts)
    {
        bool Names(string word) => Resources.Contains(word) || (ofParts && ResourcesOfParts.Contains(word));
        bool Qualifies(string word) => ResourceQualifiers.Contains(word) || NumberSource.IsOwnUnit(word);
        return header.Words.Any(Names) && header.Words.All(word => Names(word) || Qualifies(word));
    }

    private static HashSet<string> Set(params string[] lines) => [.. lines.SelectMany(line => line.Split(' '))];

    private static bool IsPartsList(Table table) => !OfContinuousTables.Any(table.Has);

    private static bool IsTotalWord(string word) => word is "total" or "subtotal" or "ext" or "extended" or "line";

    private static bool SpeaksOfStructure(Header header) =>
        header.Words is ["parent", ..]
        || header.Words.Any(word => word is "redundancy" or "redundant" or "sparing" or "voting");

    /// <summary>Whether remarks on redundancy may only repeat what other columns say, or can't apply.</summary>
    private static bool StatesRedundancy(Table table) => !IsPartsList(table) || OfRedundancy.Any(table.Has);

    /// <summary>A column of apportionment in any other result was added to it, or left unread by its solve.</summary>
    private static bool IsKnownInResult(Table table, Header header) =>
        Columns.Find(header) is { } known
        && (!OfApportionment.Contains(known) || table.Raw.Headers.Any(other => other.Key == "allocatedreliability"));

    /// <summary>A result's known columns were read by the solve that made it, or were named in its warning.</summary>
    public static bool IsOwn(Table table, Header header) =>
        OwnAnywhere.Contains(header.Key)
        || (table.IsResult && (OwnInResult.Contains(header.Key) || IsKnownInResult(table, header)
            || header.Key == "mttr"
            || table.Raw.Headers.Any(other => $"total{other.Key}" == header.Key || other.Key == $"total{header.Key}")));

    /// <summary>
    /// Such as 'Part no.', 'Supplier code' or 'Mouser part number', but not 'No.' or 'Supplier MTBF'.
    /// </summary>
    private static bool Identifies(Header header) =>
        Identifying.Contains(header.Key)
        || header.Words is [.., "part" or "serial" or "drawing" or "stock", "no" or "number" or "#"] or [.., "p", "n"]
        || (header.Words.Any(Identifying.Contains)
            && header.Words is not ["no" or "number" or "num" or "#", _, ..]
            && header.Words.All(word => Identifying.Contains(word) || Numbering.Contains(word)));

    private static bool IsRemark(Header header) =>
        header.Key is "description" or "note" or "notes" or "comment" or "comments" or "rev" or "revision" or "version";

    /// <summary>Rows that are links of a network are not in series.</summary>
    private static bool IsLinkEnd(Table table, Header header) =>
        header.Key is "from" or "to" && IsPartsList(table)
        && table.Raw.Headers.Count(other => other.Key is "from" or "to") == 2;

    /// <summary>Under '#' or 'No.' there may be counts, unless the cells run 1, 2, 3.</summary>
    private static bool NumbersRows(Table table, int index, Header header)
    {
        bool CountsFrom(int first) => table.Rows.All(row =>
            Cell.WholeNumber(table.Raw.Rows[row.Index][index]) == first + table.PositionOf(row) - 1);

        return (header.Words.All(Numbering.Contains) || header.Key == "h1") && (CountsFrom(1) || CountsFrom(0));
    }

    /// <summary>The Value of an electronic bill of materials, which holds the likes of 10k and 100nF.</summary>
    private static bool IsComponentValue(Table table, int index, Header header) =>
        header.Key == "value" && IsPartsList(table) && !table.Sample(index).TrueForAll(Cell.IsNumber);

    /// <summary>A column of units that only repeats the unit in which a column is read.</summary>
    private static bool IsUnitColumn(Table table, int index) =>
        table.Bindings.Any(bound => Qualifiers.RepeatUnit(table.Sample(index), bound));
}

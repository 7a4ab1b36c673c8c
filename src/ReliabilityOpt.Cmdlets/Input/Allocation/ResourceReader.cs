using System.Management.Automation;
using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Allocation;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads a table of benefit curves: model families, measured points and script blocks.</summary>
internal sealed class ResourceReader : ItemReader
{
    private static readonly Column[] Parameters = [Columns.P, Columns.K, Columns.A, Columns.B, Columns.C];
    private static readonly Column[] FormulaColumns = [Columns.Model, Columns.Curve, .. Parameters];
    private static readonly string[] FamilyKeys = [.. typeof(Family).GetEnumNames().Select(Header.KeyOf)];

    private ResourceReader(Table table)
        : base(table, AllocationKind.Resource, FormulaColumns)
    {
    }

    private enum Family
    {
        Reciprocal,
        Power,
        Congestion,
        Logarithmic,
        Saturation,
        SquareRoot,
        Exponential,
        Quadratic,
    }

    protected override string Needs => "a column called Model, with P and K; or script blocks in Curve";

    public static AllocationTable Read(Table table)
    {
        if (table.HasValues(Columns.E) && table.HasValues(Columns.F))
        {
            string fix = table.Rows.Any(row => OwnModelOf(row, allowQuadratic: true) is not null)
                ? "They don't go with this table's models: give every row a cost in A, B and C, or rename E and F."
                : "Use that or, if they are notes, rename them.";
            throw ProblemException.NotSupported(
                $"The columns E and F give valve points, which only Invoke-EconomicDispatch models. {fix}");
        }

        var read = new ResourceReader(table).ReadItems(Columns.Concave);
        QuadraticReader.WarnIfSwapped(read);
        return read;
    }

    /// <summary>
    /// For the other readers, which would take a resource table's K or B for their own. A Model may also be a product's
    /// name.
    /// </summary>
    public static void RefuseItsTable(Table table, bool allowQuadratic)
    {
        foreach (var row in table.Has(Columns.Model) || table.Has(Columns.Curve) ? table.Rows : [])
        {
            if (OwnModelOf(row, allowQuadratic) is { } what)
            {
                const string Fix = "Use that or, if the column is a note, rename it.";
                throw ProblemException.NotSupported(
                    $"{row.Label} has {what}, which only Invoke-ResourceAllocation solves. {Fix}");
            }
        }
    }

    /// <summary>What the row has that no other table takes; null if there is nothing.</summary>
    private static string? OwnModelOf(TableRow row, bool allowQuadratic)
    {
        string model = Header.KeyOf(Cell.Text(row.Raw(Columns.Model)) ?? "");
        bool isFamily = Array.Exists(FamilyKeys, key => key == model) && !(allowQuadratic && model == "quadratic");
        return isFamily ? $"the Model {Cell.Quote(row.Raw(Columns.Model))}"
            : row.Raw(Columns.Curve) is ScriptBlock ? "a script block in Curve"
            : null;
    }

    protected override BenefitCurve ReadCurve(TableRow row, double min, double max)
    {
        if (row.Has(Columns.Curve))
        {
            return ReadScript(row, min, max);
        }

        var family = row.Keyword<Family>(Columns.Model) ?? row.Missing(Columns.Model, Family.Quadratic);
        if (row.IsFaulty)
        {
            return QuadraticLoss.Constant(0);
        }

        Column[] used = family switch
        {
            Family.Quadratic => [Columns.A, Columns.B, Columns.C],
            Family.SquareRoot => [Columns.P],
            _ => [Columns.P, Columns.K],
        };
        foreach (var column in Parameters)
        {
            if (Array.IndexOf(used, column) < 0 && row.Number(column) is not (null or 0))
            {
                string names = string.Join(", ", used.Select(own => own.Name));
                row.Fault(column, $"has no part in the {family} model, which uses {names}. Leave it blank.");
            }
        }

        return family == Family.Quadratic ? QuadraticReader.Read(row) : ReadFamily(row, family);
    }

    private static BenefitCurve ReadFamily(TableRow row, Family family)
    {
        var signOfP = family == Family.Congestion ? Sign.Positive : Sign.NotNegative;
        double p = row.Number(Columns.P, signOfP) ?? row.Missing(Columns.P, 0.0);
        var sign = family is Family.Saturation or Family.Congestion ? Sign.Positive : Sign.NotNegative;
        double k = family == Family.SquareRoot ? 1 : row.Number(Columns.K, sign) ?? row.Missing(Columns.K, 1.0);
        if (family == Family.Power && k < 1)
        {
            const string Other = "for a gain that flattens, use SquareRoot or a script block";
            row.Fault(Columns.K, $"is below 1. The Power model is the loss P·x^K, with K of 1 or more; {Other}.");
        }

        return family switch
        {
            _ when p == 0 || k == 0 => QuadraticLoss.Constant(family == Family.Reciprocal ? p : 0),
            Family.Reciprocal => new ReciprocalGain(p, k),
            Family.Power => k == 1 ? new QuadraticLoss(0, p, 0) : new PowerLoss(p, k),
            Family.Congestion => new CongestionLoss(p, k),
            Family.Logarithmic => new LogarithmicGain(p, k),
            Family.Saturation => new SaturationGain(p, k),
            Family.SquareRoot => new SquareRootGain(p),
            _ => new ExponentialGain(p, k),
        };
    }

    private BenefitCurve ReadScript(TableRow row, double min, double max)
    {
        if (Array.Find(FormulaColumns, column => column != Columns.Curve && row.Has(column)) is { } other)
        {
            row.Fault(other, $"stands beside a Curve. Give one or the other; a script block gets only the amount.");
        }

        if (row.Raw(Columns.Curve) is not ScriptBlock script)
        {
            const string Fix = "Pipe in objects whose Curve is a script block";
            const string Example = "{ param($x) [Math]::Log(1 + $x) }";
            row.Fault(Columns.Curve, $"is text, which is never run as code. {Fix}, such as {Example}.");
            return QuadraticLoss.Constant(0);
        }

        var curve = new ScriptCurve(script, row.Label);
        if (curve.Warning is { } warning)
        {
            Table.Warn($"{warning}");
        }

        return new OpaqueCurve(curve.ValueAt, min, max, row.IsYes(Columns.Concave));
    }
}

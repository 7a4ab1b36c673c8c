using ReliabilityOpt.Core;
using ReliabilityOpt.Core.Numerics;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads the curve along which a unit's reliability is bought.</summary>
internal static class CurveReader
{
    public static readonly Column[] Known =
        [Columns.CostAlpha, Columns.CostBeta, Columns.CostModel, Columns.MinReliability, Columns.MaxReliability];

    /// <summary>Null for a catalogue part.</summary>
    public static CostCurve? Read(TableRow row)
    {
        var model = row.Keyword<CostModel>(Columns.CostModel) ?? CostModel.Inverse;
        var least = row.Chance(Columns.MinReliability) ?? Probability.Failed;
        var most = row.Chance(Columns.MaxReliability) ?? Probability.Perfect;
        if (!row.Has(Columns.CostAlpha) && !row.Has(Columns.CostBeta))
        {
            var bound = least.Works > 0 ? Columns.MinReliability : most.Fails > 0 ? Columns.MaxReliability : null;
            if (bound is not null)
            {
                const string Fix = "Give CostAlpha and CostBeta, or clear the cell.";
                row.Fault(bound, $"applies only to a part with a cost curve. {Fix}", ErrorKind.NotSupported);
            }

            return null;
        }

        if (least.Fails == 0)
        {
            row.Fault(Columns.MinReliability, $"can't be bought at any price. Give a value below 1.");
        }
        else if (most.Works == 0 || least.Fails < most.Fails)
        {
            row.Fault(Columns.MaxReliability, $"must be above 0 and no lower than MinReliability.");
        }

        double alpha = row.Number(Columns.CostAlpha) ?? row.Missing(Columns.CostAlpha, 1.0);
        double beta = row.Number(Columns.CostBeta) ?? row.Missing(Columns.CostBeta, 1.0);
        return new(model, alpha, beta)
        {
            MinReliability = least,
            MaxReliability = most,
        };
    }
}

using System.Runtime.CompilerServices;

namespace ReliabilityOpt.Core.Design;

/// <summary>Moves a branch's reference towards the optimum of its relaxation, where its bound is tightest.</summary>
/// <remarks>
/// Each variable may take any ln q on the convex hull of its choices' sizes. A damped Newton step, with the variables
/// taken apart, makes each one's criticality proportional to the slope of its hull, and spends all the room.
/// </remarks>
internal sealed class HullRelaxation(DiagramChoices choices, JensenBound bound)
{
    private const int MostTrials = 24;

    /// <summary>The places of the hulls' corners, variable after variable, from the most reliable on.</summary>
    private readonly int[] corners = new int[choices.Designs.Length];
    private readonly int[] firstCorner = new int[choices.Variables + 1];
    private readonly double[] logFails = new double[choices.Designs.Length];

    /// <summary>By corner: the ln q at which the edge after it is worth buying, at a multiplier of 1.</summary>
    private readonly double[] balance = new double[choices.Designs.Length];

    /// <summary>By variable: the corner at or after its ln q, and the share of the corner before that.</summary>
    private readonly (int Corner, double Share)[] points = new (int, double)[choices.Variables];

    /// <summary>Each variable's nearest choice on the cheaper side, after <see cref="Step"/>.</summary>
    public int[] RoundedDown(DiagramBranch branch) =>
        Array.ConvertAll(points, point => branch.Open[corners[point.Corner]]);

    /// <summary>After <see cref="JensenBound.Of"/>, while the branch has the same choices.</summary>
    /// <param name="damping">The curvature assumed. It is 1 for a variable that shares no cut set with another.</param>
    /// <param name="slack">By resource: the capacity beyond the cheapest choices.</param>
    public void Step(DiagramBranch branch, double damping, double[] capacity, double[] slack)
    {
        for (int variable = 0; variable < choices.Variables; variable++)
        {
            AddHull(branch, variable, damping);
        }

        // The size falls as the shift, ln(multiplier)/damping, rises. Regula falsi finds where it meets the room.
        (double At, double Excess)? over = null, under = null;
        double shift = Math.Log(Math.Max(branch.Multiplier, 1e-15)) / damping, stride = 0.1;
        for (int trial = 0; trial < MostTrials; trial++, stride *= 2)
        {
            double excess = SizeAt(shift) - bound.Room;
            (excess > 0 ? ref over : ref under) = (shift, excess);
            if (Math.Abs(excess) < 1e-2 || (stride > 100 && (over is null || under is null)))
            {
                break;
            }

            shift = over is { } left && under is { } right
                ? left.At + ((right.At - left.At) * Math.Clamp(left.Excess / (left.Excess - right.Excess), 0.1, 0.9))
                : shift + (excess > 0 ? stride : -stride);
        }

        for (int variable = 0; variable < choices.Variables; variable++)
        {
            var (corner, share) = points[variable];
            double step = share > 0 ? share * (logFails[corner] - logFails[corner - 1]) : 0;
            branch.Reference[variable] = logFails[corner] - step;
        }

        Reweigh(branch, capacity, slack);
    }

    [MethodImpl(Jit.AtOnce)]
    private void AddHull(DiagramBranch branch, int variable, double damping)
    {
        var (sizes, start) = (bound.Sizes, firstCorner[variable]);
        int end = start;
        double Slope(int corner, double size, double next) =>
            (sizes[corners[corner]] - size) / (next - logFails[corner]);
        for (int place = branch.First[variable]; place < branch.First[variable + 1]; place++)
        {
            var (size, own) = (sizes[place], choices.LogFails[branch.Open[place]]);
            if (end == start || size < sizes[corners[end - 1]])
            {
                while (end > start && (own <= logFails[end - 1] || (end > start + 1
                    && Slope(end - 2, sizes[corners[end - 1]], logFails[end - 1]) <= Slope(end - 1, size, own))))
                {
                    end--;
                }

                (corners[end], logFails[end]) = (place, own);
                end++;
            }
        }

        for (int corner = start; corner < end - 1; corner++)
        {
            double slope = Slope(corner, sizes[corners[corner + 1]], logFails[corner + 1]);
            double criticality = Math.Max(bound.Criticality[variable], 1e-100);
            balance[corner] = branch.Reference[variable] + (Math.Log(slope / criticality) / damping);
        }

        firstCorner[variable + 1] = end;
    }

    [MethodImpl(Jit.AtOnce)]
    private double SizeAt(double shift)
    {
        var (sizes, total) = (bound.Sizes, 0.0);
        for (int variable = 0; variable < points.Length; variable++)
        {
            var (corner, last, share) = (firstCorner[variable], firstCorner[variable + 1] - 1, 0.0);
            while (share <= 0 && corner < last && balance[corner] + shift > logFails[corner])
            {
                share = (logFails[corner + 1] - balance[corner] - shift) / (logFails[corner + 1] - logFails[corner]);
                corner++;
            }

            points[variable] = (corner, Math.Max(0, share));
            double size = sizes[corners[corner]];
            total += size + (share > 0 ? share * (sizes[corners[corner - 1]] - size) : 0);
        }

        return total;
    }

    /// <summary>Raises the weights of the limits that the relaxed design passes, and scales the slack to 1.</summary>
    [MethodImpl(Jit.AtOnce)]
    private void Reweigh(DiagramBranch branch, double[] capacity, double[] slack)
    {
        var (weights, total) = (branch.Weights, 0.0);
        for (int resource = 0; resource < weights.Length && weights.Length > 1; resource++)
        {
            double UsageAt(int corner) => choices.Usage[(branch.Open[corners[corner]] * weights.Length) + resource];
            double used = 0;
            foreach (var (corner, share) in points)
            {
                used += UsageAt(corner) + (share > 0 ? share * (UsageAt(corner - 1) - UsageAt(corner)) : 0);
            }

            double excess = Math.Clamp((used - capacity[resource]) / slack[resource], -1, 1);
            double least = weights[resource] > 0 ? 1e-2 / slack[resource] : 0;
            weights[resource] = Math.Max(weights[resource] * Math.Exp(0.8 * excess), least);
        }

        for (int resource = 0; resource < weights.Length; resource++)
        {
            total += weights[resource] * slack[resource];
        }

        for (int resource = 0; resource < weights.Length && total > 0; resource++)
        {
            weights[resource] /= total;
        }

        branch.Multiplier *= total;
    }
}

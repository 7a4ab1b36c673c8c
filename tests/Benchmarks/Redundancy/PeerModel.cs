using System.Diagnostics;
using Google.OrTools.LinearSolver;

namespace ReliabilityOpt.Benchmarks.Redundancy;

/// <param name="Amounts">The cost, then the use of each limit.</param>
internal sealed record PeerChoice(double Hazard, decimal[] Amounts);

/// <summary>A design problem for a general solver: a binary variable for each choice of each stage.</summary>
/// <param name="Caps">The budget, if any, then the other limits.</param>
/// <param name="Step">Every amount is a whole multiple of it.</param>
/// <param name="HazardCap">If there is one, the cost is minimised; otherwise the hazard.</param>
internal sealed record PeerModel(PeerChoice[][] Stages, decimal?[] Caps, decimal Step, double? HazardCap = null)
{
    /// <summary>The peers' tolerances are absolute. On the hazard as it is, they call worse designs optimal.</summary>
    private const double HazardScale = 1e7;

    /// <summary>Only the solve is timed, not the building of the model.</summary>
    public Outcome Solve(string peer, double seconds)
    {
        using var solver = Solver.CreateSolver(peer.ToUpperInvariant().Replace('-', '_'))
            ?? throw new InvalidOperationException($"OR-Tools has no {peer}.");

        // CP-SAT works in whole numbers.
        var choices = Build(solver, peer == "CP-SAT" ? 1 / Step : 1);
        solver.SetTimeLimit((long)(1000 * seconds));
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, Proof.ExactTolerance);
        if (peer == "HiGHS")
        {
            // Its interface drops the common parameter.
            solver.SetSolverSpecificParametersAsString("mip_rel_gap=1e-9");
        }
        else if (peer == "CP-SAT")
        {
            solver.SetNumThreads(Environment.ProcessorCount);
        }

        long start = Stopwatch.GetTimestamp();
        var status = solver.Solve(parameters);
        double elapsed = Stopwatch.GetElapsedTime(start).TotalSeconds;
        bool isProved = status == Solver.ResultStatus.OPTIMAL;
        double value = double.PositiveInfinity;
        if (isProved || status == Solver.ResultStatus.FEASIBLE)
        {
            // A design that fits only within the peer's tolerances counts as none.
            var taken = choices.Where(each => each.Taken.SolutionValue() > 0.5).Select(each => each.Choice).ToList();
            decimal Total(int resource) => taken.Sum(choice => choice.Amounts[resource]);
            double hazard = taken.Sum(choice => choice.Hazard);
            bool fits = !(hazard > HazardCap) && !Caps.Where((cap, resource) => Total(resource) > cap).Any();
            value = !fits ? value : HazardCap is null ? hazard : (double)Total(0);
        }

        return new(isProved ? elapsed : Math.Max(elapsed, seconds), value, isProved, Contestant.PeakBytes());
    }

    private List<(Variable Taken, PeerChoice Choice)> Build(Solver solver, decimal scale)
    {
        Constraint? AtMost(double? cap) =>
            cap is { } most ? solver.MakeConstraint(double.NegativeInfinity, most) : null;
        var limits = Array.ConvertAll(Caps, cap => AtMost((double?)(scale * cap)));
        var target = AtMost(HazardCap is null ? null : HazardScale);
        var choices = new List<(Variable, PeerChoice)>();
        foreach (var stage in Stages)
        {
            var exactlyOne = solver.MakeConstraint(1, 1);
            foreach (var choice in stage)
            {
                var taken = solver.MakeBoolVar("");
                double hazard = HazardScale * choice.Hazard / (HazardCap ?? 1);
                choices.Add((taken, choice));
                exactlyOne.SetCoefficient(taken, 1);
                target?.SetCoefficient(taken, hazard);
                solver.Objective().SetCoefficient(taken, target is null ? hazard : (double)(scale * choice.Amounts[0]));
                for (int resource = 0; resource < limits.Length; resource++)
                {
                    limits[resource]?.SetCoefficient(taken, (double)(scale * choice.Amounts[resource]));
                }
            }
        }

        solver.Objective().SetMinimization();
        return choices;
    }
}

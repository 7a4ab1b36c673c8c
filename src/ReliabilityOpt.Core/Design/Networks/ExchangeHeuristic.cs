using System.Runtime.CompilerServices;
using ReliabilityOpt.Core.Search;

namespace ReliabilityOpt.Core.Design;

/// <summary>Makes a selection fit its limits, then changes one or two choices at a time while that helps.</summary>
/// <remarks>Moves are ranked by Birnbaum's measure, and the best few are evaluated.</remarks>
internal sealed class ExchangeHeuristic(DiagramChoices choices, WorkLimit work)
{
    /// <summary>How far a variable looks along its list, the moves kept each way, and those evaluated.</summary>
    private const int Reach = 10, MovesKept = 40, MovesTried = 6;

    private readonly int resources = choices.Resources;

    /// <summary>Works in place. Returns false if it can't make the selection fit.</summary>
    /// <param name="weights">By resource, to rank the moves.</param>
    public bool Improve(int[] selection, double[] capacity, double[] weights)
    {
        for (int round = 0; round < 20 * selection.Length; round++)
        {
            var chances = choices.ChancesOf(selection);
            double fails = choices.Fails(chances);
            choices.Differentiate(chances);
            double[] slack = [.. capacity.Select((most, i) => most - selection.Sum(choice => Usage(choice, i)))];
            var moves = Moves(selection, weights);
            if (slack.Min() >= 0)
            {
                if (!Exchange(selection, moves, slack, fails))
                {
                    return true;
                }
            }
            else if (CheapestRelief(moves, slack, weights) is { } relief)
            {
                selection[relief.Variable] = relief.To;
            }
            else
            {
                return false;
            }
        }

        return true;
    }

    private double Usage(int choice, int resource) => choices.Usage[(choice * resources) + resource];

    private double Added(Move move, int resource) => Usage(move.To, resource) - Usage(move.From, resource);

    [MethodImpl(Jit.AtOnce)]
    private List<Move> Moves(int[] selection, double[] weights)
    {
        var moves = new List<Move>();
        for (int variable = 0; variable < selection.Length; variable++)
        {
            int from = selection[variable], end = Math.Min(from + Reach + 1, choices.First[variable + 1]);
            double birnbaum = choices.IfFails[variable] - choices.IfWorks[variable];
            for (int to = Math.Max(from - Reach, choices.First[variable]); to < end; to++)
            {
                double size = 0;
                for (int resource = 0; resource < resources; resource++)
                {
                    size += weights[resource] * (Usage(to, resource) - Usage(from, resource));
                }

                double loss = birnbaum * (choices.Chances[to].Fails - choices.Chances[from].Fails);
                moves.Add(new(variable, from, to, loss, size));
            }
        }

        work.Spend((10L * moves.Count) + (MovesKept * MovesKept));
        return moves;
    }

    /// <summary>The move that loses least for the excess that it removes; null if none removes any.</summary>
    private Move? CheapestRelief(List<Move> moves, double[] slack, double[] weights)
    {
        var (best, bestRate) = ((Move?)null, double.PositiveInfinity);
        foreach (var move in moves)
        {
            double relief = 0;
            for (int resource = 0; resource < resources; resource++)
            {
                double excessAfter = Math.Max(0, Added(move, resource) - slack[resource]);
                relief += weights[resource] * (Math.Max(0, -slack[resource]) - excessAfter);
            }

            if (relief > 0 && move.Loss / relief < bestRate)
            {
                (best, bestRate) = (move, move.Loss / relief);
            }
        }

        return best;
    }

    [MethodImpl(Jit.AtOnce)]
    private bool Exchange(int[] selection, List<Move> moves, double[] slack, double fails)
    {
        var gains = moves.Where(move => move.Loss < 0).OrderBy(move => move.Loss / Math.Max(move.Size, 1e-9));
        var savings = moves.Where(move => move.Size < 0).OrderBy(move => move.Loss / -move.Size);
        Move[] partners = [new(-1, 0, 0, 0, 0), .. savings.Take(MovesKept)];
        var pairs = new List<(Move Gain, Move Saving)>();
        foreach (var gain in gains.Take(MovesKept))
        {
            foreach (var saving in partners)
            {
                bool helps = gain.Variable != saving.Variable && gain.Loss + saving.Loss < -Losses.Tie * fails;
                for (int resource = 0; helps && resource < resources; resource++)
                {
                    helps = Added(gain, resource) + Added(saving, resource) <= slack[resource];
                }

                if (helps)
                {
                    pairs.Add((gain, saving));
                }
            }
        }

        foreach (var (gain, saving) in pairs.OrderBy(pair => pair.Gain.Loss + pair.Saving.Loss).Take(MovesTried))
        {
            int[] trial = [.. selection];
            trial[Math.Max(saving.Variable, 0)] += saving.To - saving.From;
            trial[gain.Variable] = gain.To;
            if (choices.Fails(choices.ChancesOf(trial)) < fails)
            {
                trial.CopyTo(selection, 0);
                return true;
            }
        }

        return false;
    }

    /// <param name="Loss">What it adds to Q.</param>
    /// <param name="Size">What it adds to the weighted usage.</param>
    private readonly record struct Move(int Variable, int From, int To, double Loss, double Size);
}

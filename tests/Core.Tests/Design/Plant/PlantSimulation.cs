namespace ReliabilityOpt.Core.Tests.Design;

/// <summary>A discrete-event simulation of repaired blocks, unit by unit, which knows no chain or formula.</summary>
internal sealed class PlantSimulation(int seed)
{
    private readonly Random random = new(seed);
    private readonly PriorityQueue<Action, double> events = new();
    private double now;

    private enum Duty
    {
        Running,
        Waiting,
        Failed,
    }

    /// <summary>Adds a block with those units, and returns whether it is up at the time of asking.</summary>
    public Func<bool> Add(params PlantBlock[] units)
    {
        var block = units[0];
        int positions = block.Dormancy is null ? units.Length : block.Required, freeCrews = block.Crews ?? units.Length;
        double beta = units.Length > 1 ? block.Beta : 0;
        var (duties, spells, queue) = (new Duty[units.Length], new int[units.Length], new Queue<int>());
        bool isStruck = false;
        for (int unit = 0; unit < units.Length; unit++)
        {
            Assign(unit, unit < positions ? Duty.Running : Duty.Waiting);
        }

        AwaitCommonCause();
        return () => !isStruck && Running() >= block.Required;

        int Running() => duties.Count(duty => duty == Duty.Running);

        void AwaitCommonCause()
        {
            isStruck = false;
            After(block.Mtbf / beta, () =>
            {
                isStruck = true;
                After(block.Mttr, AwaitCommonCause);
            });
        }

        // A failure that was drawn for an earlier spell of duty is void.
        void Assign(int unit, Duty duty)
        {
            (duties[unit], int spell) = (duty, ++spells[unit]);
            double stress = duty == Duty.Running ? 1 : duty == Duty.Waiting ? block.Dormancy.Value : 0;
            After(units[unit].Mtbf / (stress * (1 - beta)), () => Fail(unit, spell));
        }

        void Fail(int unit, int spell)
        {
            if (spell == spells[unit])
            {
                int spare = duties[unit] == Duty.Running ? Array.IndexOf(duties, Duty.Waiting) : -1;
                Assign(unit, Duty.Failed);
                if (spare >= 0 && random.NextDouble() < block.Switch)
                {
                    Assign(spare, Duty.Running);
                }

                queue.Enqueue(unit);
                StartRepair();
            }
        }

        void StartRepair()
        {
            if (freeCrews > 0 && queue.TryDequeue(out int unit))
            {
                freeCrews--;
                After(units[unit].Mttr, () =>
                {
                    freeCrews++;
                    Assign(unit, Running() < positions ? Duty.Running : Duty.Waiting);
                    StartRepair();
                });
            }
        }
    }

    /// <summary>Runs until the system has failed so often.</summary>
    public (double Unavailability, double Frequency) Run(Func<bool> isUp, int failures)
    {
        double downtime = 0;
        bool wasUp = isUp();
        for (int seen = 0; seen < failures && events.TryDequeue(out var happen, out double time);)
        {
            (downtime, now) = (downtime + (wasUp ? 0 : time - now), time);
            happen();
            bool up = isUp();
            (seen, wasUp) = (seen + (wasUp && !up ? 1 : 0), up);
        }

        return (downtime / now, failures / now);
    }

    private void After(double meanHours, Action happen)
    {
        if (double.IsFinite(meanHours))
        {
            events.Enqueue(happen, now - (meanHours * Math.Log(1 - random.NextDouble())));
        }
    }
}

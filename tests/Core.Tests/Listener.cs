namespace ReliabilityOpt.Core.Tests;

internal sealed class Listener : ISolveListener
{
    public List<string> Warnings { get; } = [];

    public List<string> Statuses { get; } = [];

    public void Warning(string message) => Warnings.Add(message);

    public void Verbose(string message)
    {
    }

    public void Progress(string status, double? fraction) => Statuses.Add(status);
}

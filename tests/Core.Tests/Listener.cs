namespace ReliabilityOpt.Core.Tests;

internal sealed class Listener : ISolveListener
{
    public List<Fact> Facts { get; } = [];

    public List<string> Warnings => Facts.ConvertAll(fact => fact.ToString());

    public List<string> Statuses { get; } = [];

    public void Warning(Fact fact) => Facts.Add(fact);

    public void Verbose(string message)
    {
    }

    public void Progress(string status, double? fraction) => Statuses.Add(status);
}

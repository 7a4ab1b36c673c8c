using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>Reads the events under one top gate from Open-PSA files, and tells of whatever it leaves out.</summary>
internal sealed class FaultTreeReader
{
    private readonly PsaModel model;
    private readonly PsaExpressions expressions;
    private readonly PsaBasicEvents basicEvents;
    private readonly PsaFormulas formulas;
    private readonly Action<string> warn;

    public FaultTreeReader(
        IEnumerable<PsaElement> files, double? missionTime, Action<string> warn, CancellationToken cancellation)
    {
        this.warn = warn;
        model = new(files, warn);
        expressions = new(model, missionTime, cancellation);
        basicEvents = new(model, expressions);
        formulas = new(model, basicEvents, cancellation);
    }

    /// <param name="topName">A gate's name or path; by default the one gate that no other uses.</param>
    public FaultTreeTable Read(string? topName)
    {
        var gate = topName is null ? OnlyTop() : GateNamed(topName);
        var top = formulas.ValueOf(gate);
        if (top.IsConstant)
        {
            bool occurs = top == FaultEvent.Always;
            warn($"House events or constants make {Cell.Quote(gate.Name)} {(occurs ? "certain" : "impossible")}.");
            top = new() { Definition = gate, Chance = new PsaValue.Constant(occurs ? 1 : 0) };
        }

        var table = new FaultTreeTable(top, warn);
        model.Others.ForEach(RefuseIfItBears);
        WarnOf(
            table.Events.Where(row => row is { Inputs.Count: 0, Chance: null }).Select(row => row.Definition!),
            names => $"No probability is given for {names}. Add the file with their data, or fill in Unreliability.");
        WarnOf(
            model.Others.Where(other => other.Tag != "define-substitution"),
            names => $"Event trees and phases are not read, so {names} had no effect.");
        WarnOf(
            basicEvents.TimedGroups,
            names => $"The common-cause shares of {names} depend on time, so each is a life and a share in parallel, "
                + "and counts twice in a cut set's order. For one block each, give Import-FaultTree a -MissionTime.");
        WarnOf(
            expressions.InOtherUnits,
            names => $"The units of {names} are converted to hours only where a rate or life meets a time whose unit "
                + "is known, such as the mission time. In arithmetic, numbers are taken as written.");
        if (formulas.RepeatingVotes is [var vote, ..])
        {
            warn($"{vote} lists an event more than once. Each mention counts as a vote.");
        }

        return table;
    }

    private static string PathOf(PsaElement gate) => gate.Scope!.PathOf(gate.Name);

    private void WarnOf(IEnumerable<PsaElement> elements, Func<string, string> message)
    {
        if (elements.Select(element => element["name"] ?? element.Tag).Distinct().ToArray() is [_, ..] names)
        {
            warn(message(Prose.Names(names)));
        }
    }

    private PsaElement OnlyTop()
    {
        // Every gate is read, so that a misspelt reference or a cycle is not taken for a second top gate, or for none.
        var used = new HashSet<PsaElement?>();
        foreach (var gate in model.Gates)
        {
            formulas.ValueOf(gate);
            used.UnionWith(gate.Descendants().Where(PsaModel.IsEventReference).Select(model.Find));
        }

        return model.Gates.Where(gate => !used.Contains(gate)).ToArray() switch
        {
            [var top] => top,
            [] => throw ProblemException.InvalidInput($"There is no top gate. Add the file that holds the fault tree."),
            var tops => throw ProblemException.InvalidInput(
                $"There are {tops.Length} top gates: {Prose.Names([.. tops.Select(PathOf)])}. Choose one with -Top."),
        };
    }

    private PsaElement GateNamed(string name)
    {
        var exact = Named(StringComparison.Ordinal);
        var matches = exact.Length > 0 ? exact : Named(StringComparison.OrdinalIgnoreCase);
        if (matches is [var only])
        {
            return only;
        }

        string choices = Prose.Names([.. (matches.Length > 0 ? matches : model.Gates).Select(PathOf)]);
        string fault = matches.Length > 0 ? "several gates are" : "no gate is";
        throw ProblemException.InvalidInput($"-Top: {fault} called {Cell.Quote(name)}. Give one of {choices}.");

        PsaElement[] Named(StringComparison comparison) =>
        [
            .. model.Gates.Where(gate => name.Equals(gate.Name, comparison)
                || (name.EndsWith(gate.Name, comparison) && name.Equals(PathOf(gate), comparison))),
        ];
    }

    /// <summary>A substitution bears on the top through its events, and a phase through house events.</summary>
    private void RefuseIfItBears(PsaElement other)
    {
        bool IsUsed(PsaElement? definition) => definition is not null && formulas.HasReached(definition);

        foreach (var part in other.Descendants())
        {
            if (other.Tag == "define-substitution" && PsaModel.IsEventReference(part) && IsUsed(model.Find(part)))
            {
                throw other.Unsupported($"rewrites cut sets with {Cell.Quote(part.Name)}. Write it as gates.");
            }

            if (other.Tag == "define-alignment" && part.Tag == "set-house-event" && IsUsed(model.Find(part)))
            {
                throw other.Unsupported($"sets {Cell.Quote(part.Name)} by phase. Import each phase alone.");
            }
        }
    }
}

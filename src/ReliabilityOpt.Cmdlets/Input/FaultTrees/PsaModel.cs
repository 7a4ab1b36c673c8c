using ReliabilityOpt.Core;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>The definitions of one or more Open-PSA files, and what each reference in them means.</summary>
/// <remarks>Names are case-sensitive. A public definition is known everywhere; a private one by its path.</remarks>
internal sealed class PsaModel
{
    public const string Gate = "gate", BasicEvent = "basic-event", HouseEvent = "house-event", Parameter = "parameter";

    private static readonly string[] EventKinds = [Gate, BasicEvent, HouseEvent];

    private readonly PsaScope whole = new(null, "");
    private readonly List<PsaElement> gates = [];
    private readonly List<(PsaElement Group, bool IsPrivate)> groups = [];
    private readonly Dictionary<PsaElement, PsaElement> groupOfMember = [];
    private readonly Dictionary<PsaElement, PsaElement> replacements = [];

    public PsaModel(IEnumerable<PsaElement> files, Action<string> warn)
    {
        foreach (var file in files)
        {
            ReadContainer(file, whole, isPrivate: false);
        }

        groups.ForEach(group => ReadMembers(group.Group, group.IsPrivate));
        gates.RemoveAll(replacements.ContainsKey);
        if (replacements.Count > 0)
        {
            string names = Prose.Names([.. replacements.Keys.Select(definition => definition.Name).Distinct()]);
            string example = $"{replacements.First().Value} replaces the one on {replacements.First().Key.Place}";
            warn($"Of several definitions of {names}, the last is used, as the format says: {example}.");
        }
    }

    public IReadOnlyList<PsaElement> Gates => gates;

    /// <summary>Substitutions, phases and event trees, which are no part of a fault tree but may bear on it.</summary>
    public List<PsaElement> Others { get; } = [];

    public static bool IsEventReference(PsaElement element) =>
        element.Tag is "event" or Gate or BasicEvent or HouseEvent;

    public PsaElement? CommonCauseGroupOf(PsaElement basicEvent) =>
        groupOfMember.TryGetValue(basicEvent, out var group) ? group : null;

    /// <summary>The definition that a reference to an event or a parameter means, if there is one.</summary>
    public PsaElement? Find(PsaElement reference)
    {
        string[] kinds = KindOf(reference) is { } stated ? [stated] : EventKinds;
        return Find(reference, kinds);
    }

    /// <summary>The same, but a basic event needs no definition: its first reference stands in for one.</summary>
    public PsaElement Resolve(PsaElement reference)
    {
        reference.Arguments(0, 0);
        if (Find(reference) is { } definition)
        {
            return definition;
        }

        if (reference.Tag != Parameter && Find(reference, EventKinds) is { } other)
        {
            throw reference.Invalid($"is no {KindOf(reference)}: it is defined by {other}.");
        }

        return KindOf(reference) is null or BasicEvent
            ? whole.Definitions[(BasicEvent, reference.Name)] = reference
            : throw reference.Invalid($"is not defined. Correct its name or path, or add the file that defines it.");
    }

    private static string? KindOf(PsaElement reference) => reference.Tag == "set-house-event" ? HouseEvent
        : reference.Tag != "event" ? reference.Tag
        : reference["type"] is null or Gate or BasicEvent or HouseEvent ? reference["type"]
        : throw reference.Invalid($"has an unknown type. Give {Prose.Either(EventKinds)}.");

    private static bool IsPrivate(PsaElement element, bool byDefault) => element["role"] switch
    {
        null => byDefault,
        "private" => true,
        "public" => false,
        var role => throw element.Invalid($"has the role {Cell.Quote(role)}. Give private or public."),
    };

    /// <summary>Looks in the reference's own container, then among public names, then in those between.</summary>
    private PsaElement? Find(PsaElement reference, string[] kinds)
    {
        var found = In(reference.Scope!) ?? In(whole);
        for (var scope = reference.Scope!.Outer; found is null && scope is not null; scope = scope.Outer)
        {
            found = In(scope);
        }

        return found;

        PsaElement? In(PsaScope scope)
        {
            PsaElement? first = null;
            foreach (string kind in kinds)
            {
                if (scope.Find(kind, reference.Name) is { } match)
                {
                    first = first is null
                        ? match
                        : throw reference.Invalid($"may mean {first} or {match}. Give its type.");
                }
            }

            while (first is not null && replacements.TryGetValue(first, out var later))
            {
                first = later;
            }

            return first;
        }
    }

    private void ReadContainer(PsaElement container, PsaScope scope, bool isPrivate)
    {
        if (scope.Depth > Limits.Levels)
        {
            throw ProblemException.LimitExceeded($"{container} lies more than {Limits.Levels} containers deep.");
        }

        foreach (var element in container.Children)
        {
            switch (element.Tag)
            {
                case "model-data" when container.Tag == "opsa-mef":
                    ReadContainer(element, scope, isPrivate);
                    continue;
                case "define-fault-tree" or "define-component":
                    ReadContainer(element, scope.Open(element.Name), IsPrivate(element, isPrivate));
                    continue;
                case "define-gate" or "define-basic-event" or "define-house-event" or "define-parameter":
                    Define(element.Tag["define-".Length..], element, scope, IsPrivate(element, isPrivate));
                    break;
                case "define-CCF-group":
                    groups.Add((element, IsPrivate(element, isPrivate)));
                    break;
                case "define-substitution" or "define-alignment" or "define-event-tree":
                    Others.Add(element);
                    break;
                case "define-initiating-event" or "define-initiating-event-group" or "define-consequence"
                    or "define-consequence-group" or "define-rule"
                    or "define-extern-library" or "define-extern-function":
                    continue;
                case "include":
                    throw element.Unsupported($"names another file. Remove it, and give all the files to -Path.");
                default:
                    throw element.Unsupported($"is not known inside <{container.Tag}>. Correct it, or remove it.");
            }

            foreach (var part in element.Descendants())
            {
                part.Scope = scope;
            }
        }
    }

    private void Define(string kind, PsaElement definition, PsaScope scope, bool isPrivate)
    {
        var key = (kind, definition.Name);
        foreach (var holder in isPrivate || scope == whole ? [scope] : new[] { scope, whole })
        {
            if (holder.Definitions.TryGetValue(key, out var earlier))
            {
                replacements[earlier] = definition;
            }

            holder.Definitions[key] = definition;
        }

        if (kind == Gate)
        {
            gates.Add(definition);
        }
    }

    /// <summary>Being listed in a common-cause group defines a basic event that has no other definition.</summary>
    private void ReadMembers(PsaElement group, bool isPrivate)
    {
        var lists = group.Children.FindAll(child => child.Tag == "members");
        foreach (var member in lists is [var list] ? list.Arguments(1) : throw group.Invalid($"needs one <members>."))
        {
            if (member.Tag != BasicEvent || member.Children.Count > 0)
            {
                throw member.Invalid($"can't be a member of a common-cause group. Give an empty <basic-event>.");
            }

            bool isOwn = isPrivate && !member.Name.Contains('.');
            if ((isOwn ? group.Scope!.Find(BasicEvent, member.Name) : Find(member)) is not { } definition)
            {
                Define(BasicEvent, definition = member, group.Scope!, isPrivate);
            }

            groupOfMember[definition] = CommonCauseGroupOf(definition) is { } other
                ? throw member.Invalid($"is already a member of {other}.")
                : group;
        }
    }
}

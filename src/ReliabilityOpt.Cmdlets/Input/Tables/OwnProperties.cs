using System.Collections.ObjectModel;
using System.Management.Automation;
using System.Reflection;

namespace ReliabilityOpt.Cmdlets.Input;

/// <summary>
/// Reads a custom object that is built like one already read, several times as fast as its Properties can be listed.
/// </summary>
/// <remarks>
/// Listing Properties merges the object's members with those of its types into a new dictionary, which takes longer
/// than importing the row did. Looking names up is fast, but would miss a column that only later rows have. So this
/// lists the object's own members, which PowerShell keeps internal. In a host that has them elsewhere, no row counts
/// as alike.
/// </remarks>
internal sealed class OwnProperties
{
    private static readonly Func<PSObject, PSMemberInfoCollection<PSMemberInfo>>? MembersOf =
        Internal<PSMemberInfoCollection<PSMemberInfo>>("InstanceMembers");

    /// <summary>The public TypeNames gives each object a copy of its own.</summary>
    private static readonly Func<PSObject, Collection<string>> TypeNamesOf =
        Internal<Collection<string>>("InternalTypeNames") ?? (item => item.TypeNames);

    private string[] typeNames = [];

    /// <summary>The properties of the object last learnt from.</summary>
    public List<string> Names { get; } = [];

    /// <summary>Those of the object last read, in the order of <see cref="Names"/>.</summary>
    public List<object?> Values { get; } = [];

    /// <summary>
    /// Starts to learn from an object, all of whose properties the caller then adds to <see cref="Names"/>.
    /// </summary>
    public void Learn(PSObject item)
    {
        typeNames = [.. item.TypeNames];
        Names.Clear();
    }

    /// <summary>
    /// Fills <see cref="Values"/>, if the object has the same types and exactly those names, all as plain values.
    /// </summary>
    public bool TryRead(PSObject item)
    {
        if (MembersOf is null || !HasSameTypes(item))
        {
            return false;
        }

        Values.Clear();
        foreach (var member in MembersOf(item))
        {
            if (member is not PSNoteProperty || Values.Count == Names.Count || member.Name != Names[Values.Count])
            {
                return false;
            }

            Values.Add(member.Value);
        }

        return Values.Count == Names.Count;
    }

    private static Func<PSObject, T>? Internal<T>(string property) =>
        typeof(PSObject).GetProperty(property, BindingFlags.NonPublic | BindingFlags.Instance)?.GetMethod is { } getter
            ? Delegate.CreateDelegate(typeof(Func<PSObject, T>), getter, throwOnBindFailure: false) as Func<PSObject, T>
            : null;

    private bool HasSameTypes(PSObject item)
    {
        var own = TypeNamesOf(item);
        bool same = own.Count == typeNames.Length;
        for (int place = 0; same && place < typeNames.Length; place++)
        {
            same = own[place] == typeNames[place];
        }

        return same;
    }
}

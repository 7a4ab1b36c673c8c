using System.Collections.ObjectModel;
using System.Collections.Specialized;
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
    private const BindingFlags Hidden = BindingFlags.NonPublic | BindingFlags.Instance;

    private static readonly Func<PSObject, object>? MembersOf = Internal<object>("InstanceMembers");

    /// <summary>Enumerating the members would first copy them to a new list.</summary>
    private static readonly FieldInfo? MemberTable = InternalProperty("InstanceMembers")?.PropertyType
        .GetFields(Hidden).FirstOrDefault(field => field.FieldType == typeof(OrderedDictionary));

    /// <summary>The public TypeNames gives each object a copy of its own.</summary>
    private static readonly Func<PSObject, Collection<string>> TypeNamesOf =
        Internal<Collection<string>>("InternalTypeNames") ?? (item => item.TypeNames);

    private string[] typeNames = [];

    /// <summary>Set if the object last learnt from is a result row, whose class is made at run time.</summary>
    private (Type Class, PropertyInfo[] Columns)? result;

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
        var type = item.BaseObject.GetType();
        bool isResult = type is { Namespace: "ReliabilityOpt", Assembly.IsDynamic: true };
        result = isResult ? (type, type.GetProperties()) : null;
        Names.Clear();
    }

    /// <summary>Fills <see cref="Values"/>, if the object has the same types and names, and plain values.</summary>
    public bool TryRead(PSObject item)
    {
        if (MembersOf is null || !HasSameTypes(item)
            || MemberTable?.GetValue(MembersOf(item)) is not OrderedDictionary members || members.Count != Names.Count)
        {
            return false;
        }

        Values.Clear();
        for (int place = 0; place < Names.Count; place++)
        {
            if (members[place] is not PSNoteProperty member || member.Name != Names[place])
            {
                return false;
            }

            Values.Add(member.Value);
        }

        return true;
    }

    /// <summary>The same for a result row of the same class, to which no member has been added.</summary>
    public bool TryReadResult(PSObject item)
    {
        if (result is not var (type, columns) || item.BaseObject.GetType() != type || columns.Length != Names.Count
            || MembersOf is null || !HasSameTypes(item)
            || MemberTable?.GetValue(MembersOf(item)) is not OrderedDictionary { Count: 0 })
        {
            return false;
        }

        Values.Clear();
        for (int place = 0; place < columns.Length && columns[place].Name == Names[place]; place++)
        {
            Values.Add(columns[place].GetValue(item.BaseObject));
        }

        return Values.Count == Names.Count;
    }

    private static PropertyInfo? InternalProperty(string name) => typeof(PSObject).GetProperty(name, Hidden);

    private static Func<PSObject, T>? Internal<T>(string property) =>
        InternalProperty(property)?.GetMethod is { } getter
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

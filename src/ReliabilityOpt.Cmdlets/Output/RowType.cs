using System.Collections.Concurrent;
using System.Reflection;
using System.Reflection.Emit;

namespace ReliabilityOpt.Cmdlets.Output;

/// <summary>Makes a class with a typed property for each column of a result.</summary>
/// <remarks>
/// The columns depend on the user's table, so the classes can't be written in advance, and a PSObject with note
/// properties costs many times as much to make and to hold. Each column is a field, so numbers are not boxed.
/// </remarks>
internal static class RowType
{
    private const MethodAttributes Accessor =
        MethodAttributes.Public | MethodAttributes.SpecialName | MethodAttributes.HideBySig;

    private static readonly ConcurrentDictionary<string, Func<Delegate[], int, object>> Factories = new();

    /// <summary>A function from the index of a row to the row.</summary>
    /// <param name="typeName">What the default views select on.</param>
    public static Func<int, object> Factory(string typeName, IReadOnlyList<ResultColumn> columns)
    {
        var create = Factories.GetOrAdd(
            string.Join("\0", columns.Select(column => $"{column.Name}\0{column.Type}").Prepend(typeName)),
            _ => Emit(typeName, columns));
        Delegate[] readers = [.. columns.Select(column => column.ValueAt)];
        return index => create(readers, index);
    }

    private static Func<Delegate[], int, object> Emit(string typeName, IReadOnlyList<ResultColumn> columns)
    {
        var assembly = AssemblyBuilder.DefineDynamicAssembly(new("ReliabilityOpt.Rows"), AssemblyBuilderAccess.Run);
        var type = assembly.DefineDynamicModule("Rows").DefineType(
            typeName, TypeAttributes.Public | TypeAttributes.Sealed, typeof(object), [typeof(ICloneable)]);

        // $row.PSObject.Copy() clones what it can, and would otherwise share the values.
        const MethodAttributes Implementing = MethodAttributes.Public | MethodAttributes.Virtual;
        var code = type.DefineMethod(nameof(ICloneable.Clone), Implementing, typeof(object), []).GetILGenerator();
        code.Emit(OpCodes.Ldarg_0);
        var clone = typeof(object).GetMethod(nameof(MemberwiseClone), BindingFlags.NonPublic | BindingFlags.Instance)!;
        code.Emit(OpCodes.Call, clone);
        code.Emit(OpCodes.Ret);

        // Create(readers, index) => new Row { field0 = ((Func<int, T0>)readers[0])(index), ... }
        const MethodAttributes Hidden = MethodAttributes.Private | MethodAttributes.Static;
        code = type.DefineMethod("Create", Hidden, typeof(object), [typeof(Delegate[]), typeof(int)]).GetILGenerator();
        code.Emit(OpCodes.Newobj, type.DefineDefaultConstructor(MethodAttributes.Private));
        for (int place = 0; place < columns.Count; place++)
        {
            var reader = typeof(Func<,>).MakeGenericType(typeof(int), columns[place].Type);
            code.Emit(OpCodes.Dup);
            code.Emit(OpCodes.Ldarg_0);
            code.Emit(OpCodes.Ldc_I4, place);
            code.Emit(OpCodes.Ldelem_Ref);
            code.Emit(OpCodes.Castclass, reader);
            code.Emit(OpCodes.Ldarg_1);
            code.Emit(OpCodes.Callvirt, reader.GetMethod(nameof(Action.Invoke))!);
            code.Emit(OpCodes.Stfld, DefineProperty(type, columns[place]));
        }

        code.Emit(OpCodes.Ret);
        var create = type.CreateTypeInfo()!.GetMethod("Create", BindingFlags.NonPublic | BindingFlags.Static)!;
        return (Func<Delegate[], int, object>)Delegate.CreateDelegate(typeof(Func<Delegate[], int, object>), create);
    }

    /// <returns>The field that holds its value.</returns>
    private static FieldBuilder DefineProperty(TypeBuilder type, ResultColumn column)
    {
        bool isCell = column.Type == typeof((object, double?));
        var shown = isCell ? typeof(object) : column.Type;
        var field = type.DefineField($"<{column.Name}>", column.Type, FieldAttributes.Private);
        var getter = type.DefineMethod($"get_{column.Name}", Accessor, shown, Type.EmptyTypes);
        var setter = type.DefineMethod($"set_{column.Name}", Accessor, typeof(void), [shown]);
        ILGenerator get = getter.GetILGenerator(), set = setter.GetILGenerator();
        set.Emit(OpCodes.Ldarg_0);
        set.Emit(OpCodes.Ldarg_1);
        if (isCell)
        {
            // get => field.Item1 ?? field.Item2; set => field = (value, null)
            var done = get.DefineLabel();
            LoadPart("Item1");
            get.Emit(OpCodes.Dup);
            get.Emit(OpCodes.Brtrue_S, done);
            get.Emit(OpCodes.Pop);
            LoadPart("Item2");
            get.Emit(OpCodes.Box, typeof(double?));
            get.MarkLabel(done);
            set.Emit(OpCodes.Ldloc, set.DeclareLocal(typeof(double?)));
            set.Emit(OpCodes.Newobj, column.Type.GetConstructors()[0]);
        }
        else
        {
            get.Emit(OpCodes.Ldarg_0);
            get.Emit(OpCodes.Ldfld, field);
        }

        get.Emit(OpCodes.Ret);
        set.Emit(OpCodes.Stfld, field);
        set.Emit(OpCodes.Ret);

        var property = type.DefineProperty(column.Name, PropertyAttributes.None, shown, null);
        property.SetGetMethod(getter);
        property.SetSetMethod(setter);
        return field;

        void LoadPart(string name)
        {
            get.Emit(OpCodes.Ldarg_0);
            get.Emit(OpCodes.Ldflda, field);
            get.Emit(OpCodes.Ldfld, column.Type.GetField(name)!);
        }
    }
}

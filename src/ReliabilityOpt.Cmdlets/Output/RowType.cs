using System.Collections.Concurrent;
using System.Reflection;
using System.Reflection.Emit;

namespace ReliabilityOpt.Cmdlets.Output;

/// <summary>Makes a class with a typed property for each column of a result.</summary>
/// <remarks>
/// The columns depend on the user's table, so the classes can't be written in advance, and a PSObject with note
/// properties costs many times as much to make and to hold. Each row keeps its values in one array.
/// </remarks>
internal static class RowType
{
    private const MethodAttributes Accessor = MethodAttributes.Public | MethodAttributes.SpecialName | MethodAttributes.HideBySig;

    private static readonly ConcurrentDictionary<string, Func<object?[], object>> Factories = new();

    /// <summary>A function from the values of the columns to a row.</summary>
    /// <param name="typeName">What the default views select on.</param>
    public static Func<object?[], object> Factory(string typeName, IReadOnlyList<ResultColumn> columns) =>
        Factories.GetOrAdd(
            string.Join("\0", columns.Select(column => $"{column.Name}\0{column.Type}").Prepend(typeName)),
            _ => Emit(typeName, columns));

    private static Func<object?[], object> Emit(string typeName, IReadOnlyList<ResultColumn> columns)
    {
        var assembly = AssemblyBuilder.DefineDynamicAssembly(new("ReliabilityOpt.Rows"), AssemblyBuilderAccess.Run);
        var type = assembly.DefineDynamicModule("Rows").DefineType(typeName, TypeAttributes.Public | TypeAttributes.Sealed, typeof(object), [typeof(ICloneable)]);
        var values = type.DefineField("values", typeof(object[]), FieldAttributes.Private | FieldAttributes.InitOnly);

        var constructor = type.DefineConstructor(MethodAttributes.Private, CallingConventions.Standard, [typeof(object[])]);
        var code = constructor.GetILGenerator();
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Call, typeof(object).GetConstructor(Type.EmptyTypes)!);
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Ldarg_1);
        code.Emit(OpCodes.Stfld, values);
        code.Emit(OpCodes.Ret);

        code = type.DefineMethod("Create", MethodAttributes.Private | MethodAttributes.Static, typeof(object), [typeof(object[])]).GetILGenerator();
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Newobj, constructor);
        code.Emit(OpCodes.Ret);

        // $row.PSObject.Copy() clones what it can, and would otherwise share the values.
        code = type.DefineMethod(nameof(ICloneable.Clone), MethodAttributes.Public | MethodAttributes.Virtual, typeof(object), Type.EmptyTypes).GetILGenerator();
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Ldfld, values);
        code.Emit(OpCodes.Callvirt, typeof(Array).GetMethod(nameof(Array.Clone))!);
        code.Emit(OpCodes.Castclass, typeof(object[]));
        code.Emit(OpCodes.Newobj, constructor);
        code.Emit(OpCodes.Ret);

        for (int place = 0; place < columns.Count; place++)
        {
            DefineProperty(type, values, columns[place], place);
        }

        var create = type.CreateTypeInfo()!.GetMethod("Create", BindingFlags.NonPublic | BindingFlags.Static)!;
        return (Func<object?[], object>)Delegate.CreateDelegate(typeof(Func<object?[], object>), create);
    }

    private static void DefineProperty(TypeBuilder type, FieldInfo values, ResultColumn column, int place)
    {
        ILGenerator AtValue(MethodBuilder accessor)
        {
            var body = accessor.GetILGenerator();
            body.Emit(OpCodes.Ldarg_0);
            body.Emit(OpCodes.Ldfld, values);
            body.Emit(OpCodes.Ldc_I4, place);
            return body;
        }

        var getter = type.DefineMethod($"get_{column.Name}", Accessor, column.Type, Type.EmptyTypes);
        var code = AtValue(getter);
        code.Emit(OpCodes.Ldelem_Ref);
        code.Emit(OpCodes.Unbox_Any, column.Type);
        code.Emit(OpCodes.Ret);

        var setter = type.DefineMethod($"set_{column.Name}", Accessor, typeof(void), [column.Type]);
        code = AtValue(setter);
        code.Emit(OpCodes.Ldarg_1);
        code.Emit(OpCodes.Box, column.Type);
        code.Emit(OpCodes.Stelem_Ref);
        code.Emit(OpCodes.Ret);

        var property = type.DefineProperty(column.Name, PropertyAttributes.None, column.Type, null);
        property.SetGetMethod(getter);
        property.SetSetMethod(setter);
    }
}

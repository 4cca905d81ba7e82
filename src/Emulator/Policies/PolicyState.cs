using System.Collections;
using System.Reflection;
using System.Text;
using MecActors.Policies;

namespace MecActors.Emulator.Policies;

/// <summary>
/// Finds state that a policy would lose when its UE moves to another node or its run resumes. Such a policy works in
/// one process, and gives other numbers on a cluster without any sign of it.
/// </summary>
internal static class PolicyState
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static
        | BindingFlags.DeclaredOnly;

    /// <summary>What is wrong, as the rest of a sentence about the class; null if nothing is.</summary>
    public static string? FaultOf(Type policy)
    {
        var fields = FieldsOf(policy);
        if (fields.Find(field => field is { IsStatic: true, IsLiteral: false }
            && (!field.IsInitOnly || IsPlainlyMutable(field.FieldType))) is { } shared)
        {
            return $"has the static field '{NameOf(shared)}', "
                + "which can change and which all its instances in a process would share. "
                + "Make it an instance field or, if it never changes, readonly and of an immutable type";
        }

        var methods = policy.GetInterfaceMap(typeof(IPolicy)).TargetMethods
            .Count(method => method.DeclaringType != typeof(IPolicy));
        return (methods, fields.Find(MayChange)) switch
        {
            (1, _) => "implements only one of Save and Load",
            (0, { } field) =>
                $"has the field '{NameOf(field)}' but no public Save and Load, "
                + "so a cluster or a resumed run would give other numbers. "
                + "Implement both; they may be empty if no field carries anything from one decision to the next",
            _ => null,
        };
    }

    private static List<FieldInfo> FieldsOf(Type? type) =>
        type is null ? [] : [.. type.GetFields(Declared), .. FieldsOf(type.BaseType)];

    // C# keeps a primary constructor's parameter in a field "<name>P", which it never marks as readonly.
    private static bool MayChange(FieldInfo field) =>
        !field.IsStatic && !((field.IsInitOnly || field.Name is ['<', .., '>', 'P']) && IsPlainValue(field.FieldType));

    private static bool IsPlainValue(Type type) => type.IsPrimitive || type.IsEnum || type == typeof(string);

    private static bool IsPlainlyMutable(Type type) =>
        type.IsAssignableTo(typeof(Random)) || type == typeof(StringBuilder)
        || IsMadeFrom(type, typeof(PriorityQueue<,>))
        || (type.IsAssignableTo(typeof(IEnumerable)) && !IsConstantTable(type));

    // An array can change, but it is the usual way to write a table of constants.
    private static bool IsConstantTable(Type collection) =>
        collection.IsArray || collection == typeof(string) || IsMadeFrom(collection, typeof(IEnumerable<>))
        || collection is { Namespace: "System.Collections.Immutable" or "System.Collections.Frozen", IsNested: false }
        || collection.Name.Contains("ReadOnly", StringComparison.Ordinal);

    private static bool IsMadeFrom(Type type, Type generic) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == generic;

    private static string NameOf(FieldInfo field) => field.Name.TrimStart('<').Split('>')[0];
}

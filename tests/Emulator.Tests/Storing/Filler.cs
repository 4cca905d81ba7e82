using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using MecActors.Policies;
using MecActors.Queues;
using MecActors.Signalling;

namespace MecActors.Emulator.Tests.Storing;

/// <summary>
/// Makes an object in which every field, however deep or private, has a value of its own. It finds the fields by
/// reflection, so a test that uses it covers one that is added tomorrow.
/// </summary>
/// <param name="changedLeaf">The one value, by its place in <see cref="Paths"/>, that differs from the usual.</param>
/// <param name="real">If given, the value of every double.</param>
internal sealed class Filler(int changedLeaf = -1, double? real = null)
{
    /// <summary>A length that task queues and interference estimates can have too.</summary>
    private const int Items = 8;

    /// <summary>What is made again from the scenario, and so need not be stored.</summary>
    private static readonly string[] Derived =
        ["Link.Parameters", "Scenario.Movement", "Scenario.Arrivals", "Scenario.UeIds", "Leg.Line"];

    /// <summary>Of the values made so far. The items of a list share theirs.</summary>
    public List<string> Paths { get; } = [];

    /// <summary>A line for every value in an object, to the bit.</summary>
    public static IEnumerable<string> Describe(object? value, string path = "") => value switch
    {
        null => [$"{path} is null"],
        double number => [$"{path} = {BitConverter.DoubleToInt64Bits(number):x}"],
        IConvertible plain => [$"{path} = {plain}"],
        IEnumerable items => items.Cast<object>().SelectMany((item, index) => Describe(item, $"{path}[{index}]")),
        _ => FieldsOf(value.GetType()).SelectMany(field => Describe(field.GetValue(value), $"{path}.{NameOf(field)}")),
    };

    /// <summary>The paths of the values that a hash of the object depends on, and of those that it does not.</summary>
    public static ILookup<bool, string> Sensitivity<T>(Func<T, object> hash)
    {
        var filler = new Filler();
        var usual = hash(filler.Make<T>());
        return filler.Paths.Index().GroupBy(leaf => leaf.Item, leaf => leaf.Index).ToLookup(
            leaves => !hash(new Filler(leaves.Last()).Make<T>()).Equals(usual),
            leaves => leaves.Key);
    }

    public T Make<T>() => (T)Make(typeof(T), "");

    private static IEnumerable<FieldInfo> FieldsOf(Type type) =>
        type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Where(field => !Derived.Contains($"{type.Name}.{NameOf(field)}"));

    private static string NameOf(FieldInfo field) => field.Name.TrimStart('<').Split('>')[0];

    private static void Set(object target, string name, object value) =>
        FieldsOf(target.GetType()).Single(field => NameOf(field) == name).SetValue(target, value);

    private object Make(Type type, string path) => type switch
    {
        _ when Nullable.GetUnderlyingType(type) is { } inner => Make(inner, path),
        _ when type.IsAssignableTo(typeof(IConvertible)) => MakeLeaf(type, path),
        { IsArray: true } => MakeArray(type.GetElementType()!, path, Items),
        _ when type.IsAssignableTo(typeof(IDictionary)) => MakeDictionary(type, path),
        _ when type.IsAssignableTo(typeof(IEnumerable)) =>
            Activator.CreateInstance(type, [(object)MakeArray(type.GenericTypeArguments[0], path, Items)])!,
        _ => MakeObject(type, path),
    };

    private object MakeLeaf(Type type, string path)
    {
        var number = (2 * Paths.Count) + (Paths.Count == changedLeaf ? 2 : 1);
        Paths.Add(path.TrimStart('.'));
        var isUsual = number % 2 == 1;
        return type switch
        {
            { IsEnum: true } => Enum.GetValues(type).Cast<object>().ElementAt(isUsual ? ^1 : ^2),
            _ when type == typeof(double) => real ?? (number + 0.1),
            _ when type == typeof(bool) => isUsual,
            _ when type == typeof(byte) => (byte)number,
            _ => Convert.ChangeType(number, type, CultureInfo.InvariantCulture),
        };
    }

    private Array MakeArray(Type item, string path, int length)
    {
        var array = Array.CreateInstance(item, length);
        for (var index = 0; index < length; index++)
            array.SetValue(Make(item, path), index);
        return array;
    }

    private IDictionary MakeDictionary(Type type, string path)
    {
        var dictionary = (IDictionary)Activator.CreateInstance(type)!;
        var parts = type.GetInterface("IDictionary`2")!.GenericTypeArguments;
        for (var index = 0; index < Items; index++)
            dictionary[Make(parts[0], path)] = Make(parts[1], path);
        return dictionary;
    }

    private object MakeObject(Type type, string path)
    {
        var made = RuntimeHelpers.GetUninitializedObject(type);
        foreach (var field in FieldsOf(type))
            field.SetValue(made, Make(field.FieldType, $"{path}.{NameOf(field)}"));
        MakeConsistent(made, path);
        return made;
    }

    // Fields that follow from others.
    private void MakeConsistent(object made, string path)
    {
        switch (made)
        {
            case { } when made.GetType().Name == typeof(Ring<>).Name:
                Set(made, "head", 0);
                Set(made, nameof(Ring<>.Count), Items);
                break;
            case TaskQueue queue:
                Set(queue, nameof(queue.Bits), queue.ToArray().Sum(batch => batch.Bits));
                break;
            case InterferenceEstimate estimate:
                Set(estimate, "samples", (long)estimate.Counts.Sum());
                break;
            case Ledger ledger:
                Set(ledger, "byType", MakeArray(typeof(Traffic), path, MessageFormat.All.Count));
                break;
        }
    }
}

using System.Reflection;
using MecActors.Policies;
using MecActors.Settings;
using static System.FormattableString;

namespace MecActors.Emulator.Policies;

/// <summary>A class that has been checked to be usable as a policy, with its name and parameters.</summary>
internal sealed class PolicyType
{
    private readonly Type type;
    private readonly PolicyAttribute attribute;
    private readonly ConstructorInfo constructor;
    private readonly ParameterInfo[] parameters;

    /// <exception cref="InputException">The class cannot be used; the message says what to change.</exception>
    public PolicyType(Type type)
    {
        this.type = type;
        if (!Is<IOffloadingPolicy>() && !Is<ISchedulingPolicy>() && !Is<IAssociationPolicy>())
        {
            throw Unusable(
                $"implements none of {nameof(IOffloadingPolicy)}, "
                + $"{nameof(ISchedulingPolicy)} and {nameof(IAssociationPolicy)}");
        }

        attribute = type.GetCustomAttribute<PolicyAttribute>() is { Name: not null } named
            ? named
            : throw Unusable("has no name. Mark it with [Policy(\"its-name\")]");
        if (Name is not [>= 'a' and <= 'z', ..]
            || !Name.All(letter => letter is (>= 'a' and <= 'z') or (>= '0' and <= '9') or '-'))
        {
            throw Unusable($"is named '{Name}'. Use lower-case letters, digits and hyphens, and start with a letter");
        }

        if (type.IsAbstract || type.ContainsGenericParameters || type.GetConstructors() is not [var only])
            throw Unusable("must be neither abstract nor generic, and have one public constructor");

        constructor = only;
        parameters = only.GetParameters();
        if (Array.Find(parameters, parameter => !IsNumberWithDefault(parameter)) is { } other)
        {
            throw Unusable(
                $"has the constructor parameter '{other.Name}', which must be a double or an int, "
                + "with a default value");
        }

        if (PolicyState.FaultOf(type) is { } fault)
            throw Unusable(fault);
    }

    public string Name => attribute.Name;

    /// <summary>The class and its assembly, for messages.</summary>
    public string Title => $"{type.Name} in {type.Module.ScopeName}";

    public string[] ParameterNames => Array.ConvertAll(parameters, parameter => parameter.Name!);

    public bool Is<TPolicy>() => type.IsAssignableTo(typeof(TPolicy));

    /// <summary>
    /// Makes one instance at once, so that a value which the policy refuses is bad input and not a failed run.
    /// </summary>
    public PolicyMaker<TPolicy> MakerWith<TPolicy>(PolicyParameter[] values)
        where TPolicy : IPolicy
    {
        var arguments = Array.ConvertAll(parameters, parameter => ArgumentFor(parameter, values));
        var invoker = ConstructorInvoker.Create(constructor);
        var maker = new PolicyMaker<TPolicy>(Name, () => (TPolicy)invoker.Invoke(arguments.AsSpan()))
        {
            Needs = new PolicyNeeds(attribute.UsesTaskAges, attribute.UsesTaskOutcomes),
        };
        try
        {
            maker.Make(state: null);
        }
        catch (RunFailedException failure) when (failure.InnerException is ArgumentException refusal)
        {
            throw new InputException(
                $"policy.parameters: policy '{Name}' refuses a value: {refusal.Message.ReplaceLineEndings(" ")}",
                refusal);
        }

        return maker;
    }

    private static bool IsNumberWithDefault(ParameterInfo parameter) =>
        parameter.HasDefaultValue
        && (parameter.ParameterType == typeof(double) || parameter.ParameterType == typeof(int));

    private object? ArgumentFor(ParameterInfo parameter, PolicyParameter[] values) => Array.Find(
        values, value => value.Name == parameter.Name) switch
    {
        null => parameter.DefaultValue,
        { Value: var number } when parameter.ParameterType == typeof(double) => (object)number,
        { Value: var number } when number == (int)number => (object)(int)number,
        { Value: var number } => throw new InputException(
            Invariant($"policy.parameters: policy '{Name}' takes a whole number within ±{int.MaxValue} for ")
            + Invariant($"{parameter.Name}, not {number}.")),
    };

    private InputException Unusable(string reason) => new($"The policy class {Title} {reason}.");
}

namespace MecActors.Policies;

/// <summary>
/// Makes a class a policy that scenarios can choose. Its constructor's parameters, each a <see cref="double"/> or an
/// <see cref="int"/> with a default, are set by name from <c>policy.parameters</c>. To refuse a value, the constructor
/// throws an <see cref="ArgumentException"/>.
/// </summary>
/// <param name="name">Lower-case letters, digits and hyphens, starting with a letter.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class PolicyAttribute(string name) : Attribute
{
    /// <summary>What a scenario calls the policy.</summary>
    public string Name { get; } = name;
}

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

    /// <summary>
    /// Whether an offloading policy reads <see cref="UeView.Outcomes"/>. Servers then report each task that ends, and
    /// the ledger counts those messages.
    /// </summary>
    public bool UsesTaskOutcomes { get; set; }

    /// <summary>
    /// Whether a scheduling policy calls <see cref="ServerView.TasksOf"/>. Each offloaded task then has a header, and
    /// the ledger counts those.
    /// </summary>
    public bool UsesTaskAges { get; set; }
}

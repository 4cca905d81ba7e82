namespace MecActors.Policies;

/// <summary>What must be sent for policies, as their <see cref="PolicyAttribute"/> says.</summary>
internal readonly record struct PolicyNeeds(bool TaskAges, bool TaskOutcomes)
{
    public static InvalidOperationException Undeclared(string member, string flag) => new(
        $"{member} takes messages, which are sent only for a policy that asks for them. "
        + $"Add {flag} = true to its [Policy] attribute.");
}

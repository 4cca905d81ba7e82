namespace MecActors.Policies;

/// <summary>
/// Makes the instances of a chosen policy, moves their state, and puts its name on whatever goes wrong in it.
/// </summary>
internal sealed class PolicyMaker<TPolicy>(string name, Func<TPolicy> create)
    where TPolicy : IPolicy
{
    public PolicyNeeds Needs { get; init; }

    /// <summary>A new instance, with the state from <see cref="Save"/> if there is one.</summary>
    public TPolicy Make(byte[]? state)
    {
        try
        {
            var policy = create();
            if (state is { Length: > 0 })
            {
                using var reader = new BinaryReader(new MemoryStream(state));
                policy.Load(reader);
                if (reader.BaseStream.Position < state.Length)
                {
                    throw new InvalidDataException(
                        $"Load read {reader.BaseStream.Position} of the {state.Length} bytes that Save wrote.");
                }
            }

            return policy;
        }
        catch (Exception cause)
        {
            throw Threw("while it was set up", cause);
        }
    }

    public byte[] Save(TPolicy policy)
    {
        try
        {
            using var state = new MemoryStream();
            using var writer = new BinaryWriter(state);
            policy.Save(writer);
            writer.Flush();
            return state.ToArray();
        }
        catch (Exception cause)
        {
            throw Threw("while it saved its state", cause);
        }
    }

    public RunFailedException Threw(string where, Exception cause) =>
        new($"Policy '{name}' threw {cause.GetType().Name} {where}: {cause.Message}", cause);

    /// <summary>The parts of a long text are joined by spaces.</summary>
    public RunFailedException Broke(params FormattableString[] rule) =>
        new($"Policy '{name}' {string.Join(' ', rule.Select(FormattableString.Invariant))}.");
}

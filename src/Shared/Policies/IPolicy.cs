namespace MecActors.Policies;

/// <summary>
/// What all policies have in common. Every UE, every server and the coordinator has an instance of its own, which one
/// thread uses at a time. A result repeats only if a policy decides from what it is shown and what it saves, and
/// nothing else.
/// </summary>
public interface IPolicy
{
    /// <summary>Writes the policy's fields, for a checkpoint or for a UE's move to another node.</summary>
    void Save(BinaryWriter writer)
    {
    }

    /// <summary>Reads into a new instance what <see cref="Save"/> wrote.</summary>
    void Load(BinaryReader reader)
    {
    }
}

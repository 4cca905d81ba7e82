using MecActors.Policies;

namespace MecActors.Model.Tests.Roles;

public sealed class PolicyStateTests
{
    private static readonly PolicyMaker<Counting> Policies = new("counting", () => new Counting());

    [Fact]
    public void A_new_instance_loads_what_was_saved_and_nothing_if_that_is_empty()
    {
        Assert.Equal(41, Policies.Make(Policies.Save(new Counting { Count = 41 })).Count);
        Assert.Equal(0, Policies.Make([]).Count);
    }

    [Fact]
    public void A_fault_in_saving_or_loading_names_the_policy_and_the_cause()
    {
        Assert.Equal(
            "Policy 'counting' threw InvalidOperationException while it saved its state: negative",
            Assert.Throws<RunFailedException>(() => Policies.Save(new Counting { Count = -1 })).Message);
        Assert.StartsWith(
            "Policy 'counting' threw EndOfStreamException while it was set up: ",
            Assert.Throws<RunFailedException>(() => Policies.Make([1])).Message);
    }

    private sealed class Counting : IPolicy
    {
        public int Count { get; set; }

        public void Save(BinaryWriter writer) =>
            writer.Write(Count >= 0 ? Count : throw new InvalidOperationException("negative"));

        public void Load(BinaryReader reader) => Count = reader.ReadInt32();
    }
}

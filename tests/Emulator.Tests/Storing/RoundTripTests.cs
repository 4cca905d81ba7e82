using Google.Protobuf;
using MecActors.Coordination;
using MecActors.Emulator.Checkpoints;
using MecActors.Queues;
using MecActors.Servers;
using MecActors.Settings;
using MecActors.Signalling;
using MecActors.Storing;
using MecActors.Ues;

namespace MecActors.Emulator.Tests.Storing;

/// <summary>If one of these fails for a field that you have added, docs/formats.md says how to store it.</summary>
public sealed class RoundTripTests
{
    private static readonly Scenario Usual = TestScenarios.With();

    /// <summary>Unequal values; −0; a NaN with a payload; the least and the greatest double.</summary>
    public static TheoryData<long?> Doubles => [null, long.MinValue, 0x7FF8_0000_0000_0123, 1, 0x7FF0_0000_0000_0000];

    [Theory]
    [MemberData(nameof(Doubles))]
    public void Every_field_of_a_UE_is_stored(long? bits) =>
        AssertKept<UeState>(bits, state => StoredUe.Decode(StoredUe.Encode(state), usualTaskBits: 0));

    [Theory]
    [MemberData(nameof(Doubles))]
    public void Every_field_of_a_server_is_stored(long? bits) =>
        AssertKept<ServerState>(bits, state => StoredServer.Decode(StoredServer.Encode(state), Usual));

    [Theory]
    [MemberData(nameof(Doubles))]
    public void Every_field_of_the_coordinator_is_stored(long? bits) =>
        AssertKept<CoordinatorState>(bits, state => StoredCoordinator.Decode(StoredCoordinator.Encode(state)));

    [Theory]
    [MemberData(nameof(Doubles))]
    public void Every_key_and_recording_option_is_stored(long? bits) => AssertKept<RunOrigin>(
        bits, origin => RunOrigin.From(Schema.Origin.Parser.ParseFrom(origin.ToStored().ToByteArray())));

    [Theory]
    [MemberData(nameof(Doubles))]
    public void Every_total_of_the_run_is_stored(long? bits) => AssertKept<RunProgress>(
        bits, progress => RunProgress.From(Schema.Progress.Parser.ParseFrom(progress.ToStored().ToByteArray())));

    [Fact]
    public void The_coordinator_of_a_large_network_keeps_its_UEs_in_order()
    {
        var state = CoordinatorState.Initial(ues: 10_000, servers: 3);
        state.Handovers = [.. Enumerable.Range(0, 10_000)];

        Assert.Equal(state.Handovers, StoredCoordinator.Decode(StoredCoordinator.Encode(state)).Handovers);
    }

    [Fact]
    public void What_is_absent_is_as_in_a_new_actor()
    {
        var ue = new Schema.UeState { Control = new() }.ToByteArray();
        var server = new Schema.ServerState { Links = { new Schema.Link() } }.ToByteArray();
        var coordinator = new Schema.CoordinatorState { Ues = { new Schema.CoordinatedUe() } }.ToByteArray();
        var newCoordinator = CoordinatorState.Initial(ues: 1, servers: 0);
        newCoordinator.Policy = [];
        newCoordinator.CountsDelayParts = false;

        AssertSame(new UeState { Control = new(), Policy = [] }, StoredUe.Decode(ue, usualTaskBits: 0));
        AssertSame(new ServerState { Links = [new Link()], Policy = [] }, StoredServer.Decode(server, Usual));
        AssertSame(newCoordinator, StoredCoordinator.Decode(coordinator));
        AssertSame(new RunProgress(0, new(), []), RunProgress.From(new()));
        AssertSame(Recording.RecordingOptions.None, RunOrigin.From(new()).Recording);
    }

    [Theory]
    [InlineData(29_000, 21_000, 8000)]
    [InlineData(5000, 0, 5000)]
    public void A_batch_without_a_size_has_the_profiles_and_sets_a_cut_part_apart(int bits, int whole, int part)
    {
        var link = new Schema.Link { Queue = new() { Bits = bits } };
        link.Tasks.Add(new Schema.TaskBatch { Slot = 3, Bits = bits, CutBits = 4000 });

        var live = StoredServer.Decode(new Schema.ServerState { Slot = 7, Links = { link } }.ToByteArray(), Usual);

        TaskBatch[] expected = [new(3, 12_000, whole), new(3, 0, part)];
        Assert.Equal(expected.Where(batch => batch.Bits > 0), live.Links[0].Tasks.ToArray());
        Assert.Equal([new Receipt(6, bits)], live.Links[0].Receipts.ToArray());
    }

    [Fact]
    public void A_message_that_is_not_a_number_differs_from_none()
    {
        var link = new Link { SentQueueState = new Payload(BitConverter.Int64BitsToDouble(0x7FF8_0000_0000_0123)) };
        var state = new ServerState { Links = [link], Policy = [] };

        AssertSame(state, StoredServer.Decode(StoredServer.Encode(state), Usual));
    }

    [Fact]
    public void Any_key_that_differs_refuses_a_resume_and_changes_the_fingerprint()
    {
        var usual = new Filler().Make<Scenario>();

        Assert.Empty(Filler.Sensitivity<Scenario>(other => ScenarioDifferences.Describe(usual, other).Count)[false]);
        Assert.Empty(Filler.Sensitivity<Scenario>(other => Schema.Canonical.HashOf(other.ToStored()))[false]);
    }

    private static void AssertKept<T>(long? bits, Func<T, T> storeAndRead)
    {
        var made = new Filler(real: bits is null ? null : BitConverter.Int64BitsToDouble(bits.Value)).Make<T>();
        AssertSame(made, storeAndRead(made));
    }

    private static void AssertSame<T>(T expected, T actual)
    {
        Assert.Empty(Filler.Describe(expected).Except(Filler.Describe(actual)));
        Assert.Empty(Filler.Describe(actual).Except(Filler.Describe(expected)));
    }
}

using Google.Protobuf;
using MecActors.Emulator.Checkpoints;
using MecActors.Emulator.Running;
using MecActors.Settings;
using Serilog.Core;

namespace MecActors.Emulator.Tests.Checkpoints;

/// <summary>
/// Checkpoints of builds whose schema is smaller or larger than this one's. To a build that lacked some of today's
/// members, this build is the one that has added them.
/// </summary>
public sealed class OtherBuildTests : IDisposable
{
    /// <summary>The member 1000 with the value 1.</summary>
    private static readonly byte[] Novelty = [0xC0, 0x3E, 0x01];

    private readonly ScratchFolder folder = new();
    private readonly Transcript transcript = new();

    private RunOptions Options => new() { Sink = transcript, Recording = Transcript.Everything };

    private string Latest => folder.Files[^1];

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_checkpoint_from_before_a_member_and_a_key_resumes_with_their_defaults()
    {
        var scenario = await SaveWithoutAsync();

        var result = await scenario.OnActorsAsync(Options.Resuming(folder.Path));

        Assert.Equal(25, result.Facts.ResumedFromSlot);
        Assert.Equal(Transcript.Expected(scenario), transcript.With(result));

        // The added counter starts at the checkpoint.
        var uncounted = Samples.Moving("slots=25").InLoop().Coordinator.ActorMessages;
        Assert.Equal(scenario.InLoop().Coordinator.ActorMessages - uncounted, result.Coordinator.ActorMessages);
    }

    [Fact]
    public async Task A_key_that_the_checkpoint_lacks_may_have_its_default_only()
    {
        await SaveWithoutAsync();

        var refusal = await Assert.ThrowsAsync<InputException>(() =>
            Samples.Moving("signalling.header=0 B").OnActorsAsync(Options.Resuming(folder.Path)));

        Assert.Contains("signalling header bytes (8 then, 0 now)", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task What_only_a_later_build_knows_is_refused_rather_than_skipped()
    {
        await Samples.InterruptAsync(Samples.Moving("signalling.delay=2"), Options, folder.Path, slot: 25);

        AssertRefused<Schema.Radio>(radio => radio.MergeFrom(Novelty), "member of Origin");
        AssertRefused<Schema.Traffic>(traffic => traffic.MergeFrom(Novelty), "member of Progress");
        AssertRefused<Schema.CoordinatedUe>(ue => ue.MergeFrom(Novelty), "member of CoordinatorState");
        AssertRefused<Schema.Link>(link => link.MergeFrom(Novelty), "member of ServerState");
        AssertRefused<Schema.InFlight>(message => message.MergeFrom(Novelty), "member of UeState");
        AssertRefused<Schema.Radio>(radio => radio.Fading = (Schema.FadingModel)77, "value 77 of FadingModel");
        AssertRefused<Schema.Traffic>(traffic => traffic.Type = (Schema.MessageType)77, "value 77 of MessageType");
    }

    [Theory]
    [InlineData(0, 0, "format version 3")]
    [InlineData(4, 77, "unknown kind of block")]
    public void A_later_framing_is_refused_rather_than_taken_for_damage(int place, byte kind, string reason)
    {
        var blocks = new Blocks(File.ReadAllBytes(TestScenarios.DataFile("version-2.ckpt")));
        blocks.Insert(place, ((BlockKind)kind, [3, 0, 0, 0]));
        File.WriteAllBytes(Path.Join(folder.Path, "slot-0000000020.ckpt"), Blocks.Pack(blocks));

        AssertRefused(reason);
    }

    private async Task<Scenario> SaveWithoutAsync()
    {
        var scenario = Samples.Moving();
        await Samples.InterruptAsync(scenario, Options, folder.Path, slot: 25);
        Blocks.Rewrite<Schema.CoordinatorState>(Latest, coordinator => coordinator.ClearActorMessages());
        Blocks.Rewrite<Schema.Recording>(Latest, recording => recording.ClearLastLoggedSlot());
        Blocks.Rewrite<Schema.Signalling>(Latest, signalling => signalling.ClearHeaderBytes());
        Blocks.Rewrite<Schema.UeProfile>(Latest, profile => profile.Workload = null);
        return scenario;
    }

    private void AssertRefused<T>(Action<T> change, string reason)
    {
        var whole = File.ReadAllBytes(Latest);
        Blocks.Rewrite(Latest, change);
        AssertRefused(reason);
        File.WriteAllBytes(Latest, whole);
    }

    private void AssertRefused(string reason)
    {
        var refusal = Assert.Throws<InputException>(() => new CheckpointStore(folder.Path).FindLatest(Logger.None));
        Assert.All([Latest, reason], part => Assert.Contains(part, refusal.Message, StringComparison.Ordinal));
    }
}

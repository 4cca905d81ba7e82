using MecActors.Emulator.Checkpoints;
using MecActors.Emulator.Tests.Wire;

namespace MecActors.Emulator.Tests.Checkpoints;

public sealed class CheckpointFuzzTests : IDisposable
{
    private const int Draws = 1000;

    private readonly ScratchFolder folder = new();

    public static TheoryData<string> Files => ["version-1.ckpt", "version-2.ckpt"];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Files))]
    public void Any_damage_is_noticed(string file)
    {
        var whole = Read(file);
        for (var seed = 0; seed < Draws; seed++)
        {
            var problem = Record.Exception(() => Verify(new Random(seed).Mutate(whole)));
            Assert.True(problem is InvalidDataException, $"Seed {seed} gave {problem?.ToString() ?? "no error"}");
        }
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void A_missing_block_is_noticed_even_under_right_checksums(string file)
    {
        var whole = Read(file);
        var blocks = new Blocks(whole);
        var start = Blocks.Pack(blocks[..4]).Length;
        var end = Blocks.Pack(blocks[..5]).Length;

        Assert.Throws<InvalidDataException>(() => Verify([.. whole[..start], .. whole[end..]]));
        Assert.Throws<InvalidDataException>(() => Verify(Blocks.Pack([.. blocks[..4], .. blocks[5..]])));
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void Nonsense_under_a_right_checksum_is_read_or_cleanly_refused(string file)
    {
        var whole = Read(file);
        var origin = Verify(whole).Origin;
        var refusals = 0;
        for (var seed = 0; seed < Draws; seed++)
        {
            var random = new Random(seed);
            var blocks = new Blocks(whole);
            var index = random.Next(blocks.Count - 1);
            blocks[index] = (blocks[index].Kind, random.Mutate(blocks[index].Content));

            var problem = Record.Exception(() => Verify(Blocks.Pack(blocks)).Origin.Require(origin));

            Assert.True(problem is null or InvalidDataException or InputException, $"Seed {seed} gave {problem}");
            refusals += problem is null ? 0 : 1;
        }

        Assert.InRange(refusals, 1, Draws - 1);
    }

    [Fact]
    public void A_state_that_no_run_can_have_is_refused_with_the_reason()
    {
        AssertRefused<Schema.Progress>(progress => progress.Frame = 12, "no run");
        AssertRefused<Schema.Progress>(progress => progress.Files.Add(new Schema.FileLength { Bytes = -1 }), "length");
        AssertRefused<Schema.Distribution>(distribution => distribution.Count.Add(1), "columns are unequal");
        AssertRefused<Schema.RunTotals>(run => run.Distributions.DelaySlots.Index[^1] = 1 << 20, "out of order");
        AssertRefused<Schema.RunTotals>(run => run.Distributions.DelaySlots.Count[0] = long.MaxValue, "count");
        AssertRefused<Schema.CoordinatorState>(coordinator => coordinator.Frame++, "another frame");
        AssertRefused<Schema.Activity>(activity => activity.ComputedServerBits++, "the run's bits");
        AssertRefused<Schema.CoordinatedUe>(ue => ue.Server = 4, "other UEs or servers");
        AssertRefused<Schema.ActorState>(actor => actor.Id /= 2, "twice");
        AssertRefused<Schema.ActorState>(actor => actor.Id--, "one too many");
        AssertRefused<Schema.UeState>(ue => ue.ServedBits++, "a UE's bits");
        AssertRefused<Schema.UeState>(ue => ue.Slots++, "more slots");
        AssertRefused<Schema.ServerKnowledge>(knowledge => knowledge.Estimates.Clear(), "knows no server");
        AssertRefused<Schema.InterferenceEstimate>(estimate => estimate.Count[0] = -1, "impossible interference");
        AssertRefused<Schema.TaskBatch>(batch => batch.Bits = 0, "no size");
        AssertRefused<Schema.TaskBatch>(batch => batch.Slot = 20, "arrives outside");
        AssertRefused<Schema.ServerState>(server => server.Slot--, "another slot");
        AssertRefused<Schema.ServerState>(server => server.ComputedBits++, "a server's bits");
        AssertRefused<Schema.Link>(link => link.Ue += 6, "unknown or out of order");
        AssertRefused<Schema.Link>(link => link.Queue.Bits = 1L << 40, "bits of no task");
        AssertRefused<Schema.Link>(link => link.Parts.Add(new Schema.TaskPart()), "not in its queue");
        AssertRefused<Schema.CoordinatorState>(all => all.CutTasks.Add(new Schema.CutTask()), "impossible cut task");
        AssertRefused<Schema.CoordinatorState>(
            state => state.CutTasks.Add(new Schema.CutTask { WaitingParts = 1 }), "parts of a cut task");
    }

    private static byte[] Read(string file) => File.ReadAllBytes(TestScenarios.DataFile(file));

    private void AssertRefused<T>(Action<T> change, string reason)
    {
        var path = Verify(Read("version-2.ckpt")).Path;
        Blocks.Rewrite(path, change);

        var refusal = Assert.Throws<InvalidDataException>(() => Checkpoint.Verify(path));
        Assert.Contains(reason, refusal.Message, StringComparison.Ordinal);
    }

    // A new file each time: some file systems flush one that is written over.
    private Checkpoint Verify(byte[] bytes)
    {
        var path = Path.Join(folder.Path, "slot-0000000020.ckpt");
        File.Delete(path);
        File.WriteAllBytes(path, bytes);
        return Checkpoint.Verify(path);
    }
}

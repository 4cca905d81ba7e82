using MecActors.Emulator.Checkpoints;
using MecActors.Emulator.Tests.Wire;

namespace MecActors.Emulator.Tests.Checkpoints;

public sealed class CheckpointFuzzTests : IDisposable
{
    private const int Draws = 1000;

    private readonly ScratchFolder folder = new();
    private readonly byte[] whole = File.ReadAllBytes(TestScenarios.DataFile("version-1.ckpt"));

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Any_damage_is_noticed()
    {
        for (var seed = 0; seed < Draws; seed++)
        {
            var problem = Record.Exception(() => Verify(new Random(seed).Mutate(whole)));
            Assert.True(problem is InvalidDataException, $"Seed {seed} gave {problem?.ToString() ?? "no error"}");
        }
    }

    [Fact]
    public void A_missing_block_is_noticed()
    {
        var blocks = Blocks();
        var start = Pack(blocks[..4]).Length;
        var end = Pack(blocks[..5]).Length;

        Assert.Throws<InvalidDataException>(() => Verify([.. whole[..start], .. whole[end..]]));
    }

    [Fact]
    public void Nonsense_under_a_right_checksum_is_read_or_cleanly_refused()
    {
        var origin = Verify(whole).Origin;
        var refusals = 0;
        for (var seed = 0; seed < Draws; seed++)
        {
            var random = new Random(seed);
            var blocks = Blocks();
            var index = random.Next(blocks.Count - 1);
            blocks[index] = (blocks[index].Kind, random.Mutate(blocks[index].Content));

            var problem = Record.Exception(() =>
            {
                var checkpoint = Verify(Pack(blocks));
                checkpoint.Origin.Require(origin);
                checkpoint.ReadCoordinator();
                _ = checkpoint.ReadStates().ToList();
            });

            Assert.True(
                problem is null or InvalidDataException or InputException or RunFailedException,
                $"Seed {seed} gave {problem}");
            refusals += problem is null ? 0 : 1;
        }

        Assert.InRange(refusals, 1, Draws - 1);
    }

    [Fact]
    public void A_later_version_is_refused_rather_than_taken_for_damage()
    {
        var blocks = Blocks();
        blocks[0] = (BlockKind.Version, [2, 0, 0, 0]);

        Assert.Contains(
            "format version 2",
            Assert.Throws<InputException>(() => Verify(Pack(blocks))).Message,
            StringComparison.Ordinal);
    }

    private static byte[] Pack(List<(BlockKind Kind, byte[] Content)> blocks)
    {
        using var stream = new MemoryStream();
        var file = new BlockFile(stream);
        file.WriteSignature();
        blocks.ForEach(block => file.Write(block.Kind, block.Content));
        return stream.ToArray();
    }

    private List<(BlockKind Kind, byte[] Content)> Blocks()
    {
        using var stream = new MemoryStream(whole);
        var file = new BlockFile(stream);
        file.ReadSignature();
        List<(BlockKind, byte[])> blocks = [];
        while (stream.Position < stream.Length)
        {
            var content = file.Read(out var kind);
            blocks.Add((kind, content.ToArray()));
        }

        return blocks;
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

using Google.Protobuf;
using MecActors.Emulator.Checkpoints;

namespace MecActors.Emulator.Tests.Checkpoints;

/// <summary>A checkpoint taken apart, to be changed and put together again under right checksums.</summary>
internal sealed class Blocks : List<(BlockKind Kind, byte[] Content)>
{
    public Blocks(byte[] checkpoint)
    {
        using var stream = new MemoryStream(checkpoint);
        var file = new BlockFile(stream);
        file.ReadSignature();
        while (stream.Position < stream.Length)
        {
            var content = file.Read(out var kind);
            Add((kind, content.ToArray()));
        }
    }

    public static byte[] Pack(IEnumerable<(BlockKind Kind, byte[] Content)> blocks)
    {
        using var stream = new MemoryStream();
        var file = new BlockFile(stream);
        file.WriteSignature();
        foreach (var (kind, content) in blocks)
            file.Write(kind, content);
        return stream.ToArray();
    }

    /// <summary>Changes every message of a type in a file of format 2, wherever it lies.</summary>
    public static void Rewrite<T>(string path, Action<T> change)
    {
        var blocks = new Blocks(File.ReadAllBytes(path));
        var rewritten = blocks.Select(block => (block.Kind, Rewrite(block.Kind, block.Content, change)));
        File.WriteAllBytes(path, Pack(rewritten));
    }

    private static byte[] Rewrite<T>(BlockKind kind, byte[] content, Action<T> change) => kind switch
    {
        BlockKind.Origin => Visit(Schema.Origin.Parser.ParseFrom(content), change).ToByteArray(),
        BlockKind.Progress => Visit(Schema.Progress.Parser.ParseFrom(content), change).ToByteArray(),
        BlockKind.Coordinator => Visit(Schema.CoordinatorState.Parser.ParseFrom(content), change).ToByteArray(),
        BlockKind.Servers => RewriteChunk(content, Schema.ServerState.Parser, change),
        BlockKind.Ues => RewriteChunk(content, Schema.UeState.Parser, change),
        _ => content,
    };

    private static byte[] RewriteChunk<T>(byte[] content, MessageParser states, Action<T> change)
    {
        var chunk = Schema.StateChunk.Parser.ParseFrom(content);
        foreach (var actor in chunk.Actors)
            actor.State = Visit(states.ParseFrom(actor.State), change).ToByteString();
        return Visit(chunk, change).ToByteArray();
    }

    private static IMessage Visit<T>(IMessage message, Action<T> change)
    {
        if (message is T wanted)
            change(wanted);
        foreach (var field in message.Descriptor.Fields.InFieldNumberOrder())
        {
            var value = field.Accessor.GetValue(message);
            foreach (var part in value as IEnumerable<IMessage> ?? new[] { value }.OfType<IMessage>())
                Visit(part, change);
        }

        return message;
    }
}

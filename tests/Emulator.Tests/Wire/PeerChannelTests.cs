using MecActors.Emulator.Running;
using MecActors.Emulator.Tests.Checkpoints;
using MecActors.Emulator.Wire;
using MecActors.Messages;
using MecActors.Recording;
using MecActors.Signalling;
using MecActors.Statistics;
using MemoryPack;

namespace MecActors.Emulator.Tests.Wire;

public sealed class PeerChannelTests
{
    private const int AkkaFrameBytes = 128_000;

    private readonly List<byte[]> sent = [];
    private readonly PeerChannel sender;
    private readonly PeerChannel receiver;

    public PeerChannelTests()
    {
        sender = NewChannel();
        receiver = NewChannel();
    }

    private static INodeMessage[] Messages =>
    [
        new Setup(
            Samples.Moving(),
            Transcript.Everything,
            IsRealTime: true,
            [new Peer("akka.tcp://mec@127.0.0.1:1", 1)],
            [1],
            new(SavesStates: true, Threads: 2, Processes: 3, MaxActorEntries: 4)),
        StatesOf(100),
        new Release([1, 2]),
        new RunCells(1, [new CellAssignment(0, 1, [default], [default])], TimeSpan.Zero),
        new CellsDone([new CellReport(0, 1, 2, [3], default, [default], 5)], [0]),
        new Collected(
            new FrameLog(
                new Ledger(), [], [new LoggedMessage(0, 1, 2, MessageType.QueueState, 3, false, [4])], [default]),
            1,
            2),
        new Drained(Distributions.Empty),
        new Outcomes([new UeResult(0, default, default, default)], [new ServerResult(0, 1, 2, 3, default, [])]),
        new Failed("Ça ne va pas"),
        new Overloaded("the free memory"),
        new CellsUnderWay(1),
        new MessageBatch(new RoutedMessage[]
        {
            new(0, 1, new SlotTick(2, default, new Payload(3))),
            new(0, RoutedMessage.ToServer, new Transmission(2, 0, 1, 1, 8, [default], null)),
        }),
    ];

    [Theory]
    [InlineData(0)]
    [InlineData(Packet.MaxBodyBytes - 21)]
    [InlineData(Packet.MaxBodyBytes - 20)]
    [InlineData(Packet.MaxBodyBytes - 19)]
    [InlineData(10_000_000)]
    public void A_message_of_any_size_arrives_in_packets_below_the_frame_limit(int bytes)
    {
        var message = StatesOf(bytes);
        sender.Send(new(7, message));
        sender.Send(new(8, new Done()));

        var arrived = sent.Select(Receive).OfType<EpochMessage>().ToList();

        Assert.All(sent, packet => Assert.InRange(packet.Length, 1, AkkaFrameBytes / 2));
        Assert.Equal([7, 8], arrived.Select(received => received.Epoch));
        Assert.True(
            message.Chunk.States[0].Bytes.AsSpan().SequenceEqual(((States)arrived[0].Message).Chunk.States[0].Bytes));
    }

    [Fact]
    public void Batches_arrive_as_they_were_written()
    {
        RoutedMessage[] messages =
        [
            new(70_000, 999_999, new SlotTick(
                int.MaxValue,
                new SlotOutcome(1.5, 1L << 40, 300, double.Epsilon),
                new Payload(1, -2, double.NaN, 4e300))),
            new(0, 0, new SlotTick(0, new SlotOutcome(0, 0, 0, Observation: 0), default(Payload))),
            new(0, 0, new SlotTick(0, default, null)),
            new(3, RoutedMessage.ToServer, new Transmission(200, 129, 0.1, 0.2, 1L << 33, null, null)),
            new(
                3,
                RoutedMessage.ToServer,
                new Transmission(200, 129, 0.1, 0.2, 5, null, new UeTrace(1, 2, 3, 4, 5, 6))),
            new(3, 4, new GrantReply(5, new Payload(6))),
        ];
        sender.Send(new(0, new MessageBatch(messages)));

        Assert.Equal(messages, ((MessageBatch)Receive(sent[0])!.Message).Messages.ToArray());
    }

    [Fact]
    public void The_loss_of_a_last_message_shows_with_the_next_number()
    {
        sender.Send(new(0, new Done()));
        sender.SendNextNumber();

        Assert.Throws<InvalidDataException>(() => Receive(sent[1]));
    }

    [Fact]
    public void The_next_number_of_a_whole_channel_changes_nothing()
    {
        sender.SendNextNumber();
        sender.Send(new(0, new Done()));
        sender.SendNextNumber();
        sender.Send(new(1, new Done()));

        Assert.Equal([null, 0, null, 1], sent.Select(packet => Receive(packet)?.Epoch));
    }

    [Fact]
    public void Any_damage_to_a_packet_is_noticed()
    {
        Array.ForEach(Messages, message => sender.Send(new(0, message)));
        for (var seed = 0; seed < 20_000; seed++)
            Assert.True(Packet.Unpack(new Random(seed).Mutate(sent[seed % sent.Count])) is null, $"Seed {seed}");
    }

    [Fact]
    public void Nonsense_under_a_right_checksum_is_read_or_cleanly_refused()
    {
        var bodies = Array.ConvertAll(
            Messages, message => MemoryPackSerializer.Serialize(new EpochMessage(1, message)));
        var hello = MemoryPackSerializer.Serialize<IHandshake>(new Hello("1.0.0+0a", "0b", "0c", 1, 2, 3));
        for (var seed = 0; seed < 5_000; seed++)
        {
            var random = new Random(seed);
            var packet = new Packet(PacketKind.LastFragment, Number: 0, random.Mutate(bodies[seed % bodies.Length]));
            var allocatedBefore = GC.GetAllocatedBytesForCurrentThread();

            Exception?[] problems =
            [
                Record.Exception(() => NewChannel().Receive(packet)),
                Record.Exception(() => Packing.Unpack<IHandshake>(random.Mutate(hello))),
            ];

            Assert.All(problems, problem =>
                Assert.True(problem is null or InvalidDataException, $"Seed {seed} gave {problem}"));
            Assert.True(
                GC.GetAllocatedBytesForCurrentThread() - allocatedBefore < 10_000_000, $"Seed {seed} took much memory");
        }
    }

    private static States StatesOf(int length)
    {
        var bytes = new byte[length];
        new Random(length).NextBytes(bytes);
        return new States(new StateChunk(ActorKind.Ue, [new SavedState(0, bytes)]));
    }

    private PeerChannel NewChannel() => new(packet => sent.Add(packet.Pack()));

    private EpochMessage? Receive(byte[] packet) => receiver.Receive(Packet.Unpack(packet)!.Value);
}

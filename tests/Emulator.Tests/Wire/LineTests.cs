using MecActors.Emulator.Running;
using MecActors.Emulator.Tests.Checkpoints;
using MecActors.Emulator.Wire;
using MecActors.Messages;
using MecActors.Recording;
using MecActors.Signalling;
using MecActors.Statistics;
using MemoryPack;

namespace MecActors.Emulator.Tests.Wire;

public sealed class LineTests : ITransport
{
    private const int AkkaFrameBytes = 128_000;
    private const int PatienceBeats = 3;

    private readonly List<byte[]> sent = [];
    private readonly Line sender;
    private readonly Line receiver;

    public LineTests() => (sender, receiver) = (NewLine(), NewLine());

    private static INodeMessage[] Messages =>
    [
        new Setup(Samples.Moving(), Transcript.Everything, IsRealTime: true, [new Peer(1, "127.0.0.1:1")], [1]),
        StatesOf(100),
        new Release([1, 2]),
        new RunCells(1, [new CellAssignment(0, 1, [default], [default])], TimeSpan.Zero),
        new CellsDone([new CellReport(0, 1, 2, [3], default, [default], 4, 5)], [0]),
        new Collected(new FrameLog(new Ledger(), [], [new LoggedMessage(0, 1, 2, MessageType.QueueState, 3, false, [4])], [default]), 1, 2),
        new Drained(Distributions.Empty),
        new Outcomes([new UeResult(0, default, default, default)], [new ServerResult(0, 1, 2, 3, default, [])]),
        new Failed("Ça ne va pas"),
        new Mail(new Letter[] { new(0, 1, new SlotTick(2, default, new Payload(3))), new(0, Letter.ToServer, new Transmission(2, 0, 1, 1, 8, [default], null)) }),
    ];

    [Theory]
    [InlineData(0)]
    [InlineData(Parcel.MaxBodyBytes - 21)]
    [InlineData(Parcel.MaxBodyBytes - 20)]
    [InlineData(Parcel.MaxBodyBytes - 19)]
    [InlineData(10_000_000)]
    public void A_message_of_any_size_arrives_in_parcels_below_the_frame_limit(int bytes)
    {
        var message = StatesOf(bytes);
        sender.Send(7, message);
        sender.Send(8, new Done());

        var arrived = sent.Select(Receive).OfType<Stamped>().ToList();

        Assert.All(sent, parcel => Assert.InRange(parcel.Length, 1, AkkaFrameBytes / 2));
        Assert.Equal([7, 8], arrived.Select(stamped => stamped.Epoch));
        Assert.True(message.Chunk.States[0].Bytes.AsSpan().SequenceEqual(((States)arrived[0].Message).Chunk.States[0].Bytes));
    }

    [Fact]
    public void Letters_arrive_as_they_were_written()
    {
        Letter[] letters =
        [
            new(70_000, 999_999, new SlotTick(int.MaxValue, new SlotOutcome(1.5, 1L << 40, 300, double.Epsilon), new Payload(1, -2, double.NaN, 4e300))),
            new(0, 0, new SlotTick(0, new SlotOutcome(0, 0, 0, Observation: 0), default(Payload))),
            new(0, 0, new SlotTick(0, default, null)),
            new(3, Letter.ToServer, new Transmission(200, 129, 0.1, 0.2, 1L << 33, null, null)),
            new(3, Letter.ToServer, new Transmission(200, 129, 0.1, 0.2, 5, null, new UeTrace(1, 2, 3, 4, 5, 6))),
            new(3, 4, new GrantReply(5, new Payload(6))),
        ];
        sender.Send(0, new Mail(letters));

        Assert.Equal(letters, ((Mail)Receive(sent[0])!.Message).Letters.ToArray());
    }

    [Fact]
    public void The_loss_of_a_last_message_shows_with_the_next_beat()
    {
        sender.Send(0, new Done());
        sender.Beat();

        Assert.Throws<InvalidDataException>(() => Receive(sent[1]));
    }

    [Fact]
    public void A_peer_that_only_beats_is_never_taken_for_dead_and_a_silent_one_is()
    {
        for (var beat = 0; beat < 10 * PatienceBeats; beat++)
        {
            Assert.True(receiver.Beat());
            sender.Beat();
            Receive(sent[^1]);
        }

        Assert.Equal([true, true, true, false], Enumerable.Range(0, PatienceBeats + 1).Select(_ => receiver.Beat()));
    }

    [Fact]
    public void Any_damage_to_a_parcel_is_noticed()
    {
        Array.ForEach(Messages, message => sender.Send(0, message));
        for (var seed = 0; seed < 20_000; seed++)
            Assert.True(Parcel.Unpack(new Random(seed).Mutate(sent[seed % sent.Count])) is null, $"Seed {seed}");
    }

    [Fact]
    public void Nonsense_under_a_right_checksum_is_read_or_cleanly_refused()
    {
        var bodies = Array.ConvertAll(Messages, message => MemoryPackSerializer.Serialize(new Stamped(1, message)));
        var hello = MemoryPackSerializer.Serialize<IGreeting>(new Hello("1.0.0+0a", "0b", "0c", NodeRole.Ue, 1, 2, 3));
        for (var seed = 0; seed < 5_000; seed++)
        {
            var random = new Random(seed);
            var parcel = new Parcel(ParcelKind.LastPart, 1, 2, Number: 0, random.Mutate(bodies[seed % bodies.Length]));
            var allocatedBefore = GC.GetAllocatedBytesForCurrentThread();

            Exception?[] problems = [Record.Exception(() => NewLine().Receive(parcel)), Record.Exception(() => Packing.Unpack<IGreeting>(random.Mutate(hello)))];

            Assert.All(problems, problem => Assert.True(problem is null or InvalidDataException, $"Seed {seed} gave {problem}"));
            Assert.True(GC.GetAllocatedBytesForCurrentThread() - allocatedBefore < 10_000_000, $"Seed {seed} took much memory");
        }
    }

    void ITransport.Send(string address, byte[] parcel) => sent.Add(parcel);

    void ITransport.Listen(ITransportListener listener) => throw new NotSupportedException();

    void ITransport.Expel(string address) => throw new NotSupportedException();

    private static States StatesOf(int length)
    {
        var bytes = new byte[length];
        new Random(length).NextBytes(bytes);
        return new States(new StateChunk(ActorKind.Ue, [new SavedState(0, bytes)]));
    }

    private Line NewLine() => new(this, ownId: 1, new Peer(2, "peer"), PatienceBeats) { IsWatched = true };

    private Stamped? Receive(byte[] parcel) => receiver.Receive(Parcel.Unpack(parcel)!.Value);
}

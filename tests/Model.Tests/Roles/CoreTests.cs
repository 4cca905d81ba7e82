using MecActors.Policies;
using MecActors.Servers;
using static MecActors.Model.Tests.Roles.UnequalNetwork;

namespace MecActors.Model.Tests.Roles;

/// <summary>How many cores a server has, what they compute, and what its policy is shown.</summary>
public sealed class CoreTests
{
    [Theory]
    [InlineData(0, 1, 76_923)]
    [InlineData(1, 1, 11_538)]
    [InlineData(1, 0, 33_333)]
    [InlineData(2, 2, 642_857)]
    public void A_core_computes_at_its_own_servers_speed_over_the_UEs_density(int server, int ue, long bits)
    {
        var cell = new ScriptedCell(With(), server);
        cell.StartFrame(ue);

        // An empty queue has no weight, so the bits get their core in the slot after they came.
        Assert.Equal(0, cell.Transmit((Snr: 1023, ArrivedBits: 720_000))[0].ComputedBits);
        Assert.Equal(bits, cell.Transmit((0, 0))[0].ComputedBits);
    }

    [Theory]
    [InlineData(0, true, true, true)]
    [InlineData(1, false, false, true)]
    [InlineData(2, true, false, true)]
    public void A_server_gives_its_own_number_of_cores_by_weight_over_density(int server, params bool[] served)
    {
        var cell = new ScriptedCell(With(), server);
        cell.StartFrame(0, 1, 2);

        // Bits over density are 11.1, 9.2 and 12.9.
        cell.Transmit((100, 10_000), (100, 24_000), (100, 9000));

        Assert.Equal(served, cell.Transmit((0, 0), (0, 0), (0, 0)).Select(outcome => outcome.ComputedBits > 0));
    }

    [Fact]
    public void The_policy_sees_its_own_server_and_each_queue_as_the_slot_found_it()
    {
        var policy = new NoCores();
        var cell = new ScriptedCell(With(), id: 2, policy);
        cell.StartFrame(2);
        cell.Transmit((3, 60_000));
        cell.EndFrame();
        cell.StartFrame(0);
        cell.Transmit((3, 50_000));
        cell.Transmit((1, 150_000));

        Assert.Equal((4, 0.05, 200_000, 2, 9e9), policy.Server);
        Assert.Equal(
            [(0, 900, 50_000, 100_000), (2, 700, 60_000, 0)],
            policy.Queues.Select(queue => (queue.Ue, queue.CyclesPerBit, queue.QueuedBits, queue.ReceivedBits)));
        AssertClose(0.25, policy.Queues[0].Weight);
        AssertClose(0.3, policy.Queues[1].Weight);
    }

    [Fact]
    public void The_policy_starts_each_slot_with_no_core_given_and_is_saved_with_the_server()
    {
        var cell = new ScriptedCell(With(), id: 1, new InTurn());
        cell.StartFrame(0, 1);

        Assert.Equal([500, 0], cell.Transmit((9, 500), (9, 700)).Select(outcome => outcome.ComputedBits));
        Assert.Equal([0, 700], cell.Transmit((9, 500), (0, 0)).Select(outcome => outcome.ComputedBits));
        cell.EndFrame();
        Assert.Equal([3], StoredServer.Decode(cell.Server.Save().Bytes!, With()).Policy);
    }

    private sealed class InTurn : ISchedulingPolicy
    {
        private byte turns;

        public void Schedule(in ServerView server, Span<bool> scheduled) => scheduled[turns++ % 2] = true;

        public void Save(BinaryWriter writer) => writer.Write(turns);
    }

    private sealed class NoCores : ISchedulingPolicy
    {
        public (int Slot, double SlotSeconds, double UnitBits, int Cores, double CoreHz) Server { get; private set; }

        public QueueView[] Queues { get; private set; } = [];

        public void Schedule(in ServerView server, Span<bool> scheduled)
        {
            Server = (server.Slot, server.SlotSeconds, server.WeightUnitBits, server.Cores, server.CoreHz);
            Queues = server.Queues.ToArray();
        }
    }
}

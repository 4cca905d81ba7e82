using MecActors.Messages;
using MecActors.Policies;
using MecActors.Recording;
using MecActors.Servers;
using MecActors.Servers.Policies;
using MecActors.Settings;
using MecActors.Signalling;
using MecActors.Statistics;

namespace MecActors.Model.Tests.Roles;

/// <summary>A server whose members do what a test says. Each slot starts as soon as it can.</summary>
internal sealed class ScriptedCell : ICellOutbox
{
    private readonly int id;
    private int frame;
    private ICellMessage[] received = [];
    private long[] arrivedBits = [];
    private long[] deliveredBits = [];
    private CellReport? report;

    public ScriptedCell(Scenario scenario, int id, ISchedulingPolicy? policy = null)
    {
        this.id = id;
        var policies = new PolicyMaker<ISchedulingPolicy>("tested", () => policy ?? new WeightedScheduler());
        Server = new ServerFactory(new SystemModel(scenario, RecordingOptions.None), policies)
            .Make(new SavedState(id, null));
    }

    public Server Server { get; }

    public Recorder Recorder { get; } = new();

    /// <summary>What each member was told at the start of the latest frame.</summary>
    public List<FrameStart> Starts { get; } = [];

    /// <summary>The members come with empty offload queues.</summary>
    public void StartFrame(params int[] ues)
    {
        received = new ICellMessage[ues.Length];
        arrivedBits = new long[ues.Length];
        deliveredBits = new long[ues.Length];
        report = null;
        Server.StartFrame(
            new CellAssignment(id, frame++, [.. ues.Select(ue => new Member(ue, default, 1))], []), Recorder, this);
        Starts.Clear();
        Starts.AddRange(received.Cast<FrameStart>());
        StartSlots();
    }

    /// <summary>Hands in each member's weight report, and returns their grants.</summary>
    public Payload?[] RequestGrants(params Payload?[] reports)
    {
        foreach (var (index, weights) in reports.Index())
            Server.Receive(new GrantRequest(Server.Slot, index, weights), Recorder, this);
        return [.. received.Cast<GrantReply>().Select(reply => reply.Grant)];
    }

    /// <summary>Ends the slot with each member's signal over the noise, and its new bits.</summary>
    public SlotOutcome[] Transmit(params (double Snr, long ArrivedBits)[] members)
    {
        foreach (var (index, (snr, bits)) in members.Index())
        {
            arrivedBits[index] += bits;
            Server.Receive(new Transmission(Server.Slot, index, 8 * snr, 0.125, bits, null, null), Recorder, this);
        }

        StartSlots();
        var outcomes = Array.ConvertAll(received, last => last is SlotTick tick ? tick.Last : ((FrameEnd)last).Last);
        foreach (var (index, outcome) in outcomes.Index())
            deliveredBits[index] += outcome.DeliveredBits;
        return outcomes;
    }

    /// <summary>The members stay silent for the rest of the frame.</summary>
    public CellReport EndFrame()
    {
        while (received is [SlotTick, ..])
            Transmit(new (double, long)[received.Length]);
        foreach (var (index, bits) in deliveredBits.Index())
        {
            var activity = new Activity { DeliveredBits = bits };
            Server.Receive(new UeReport(index, 0, arrivedBits[index] - bits, activity), Recorder, this);
        }

        return Assert.IsType<CellReport>(report);
    }

    void ICellOutbox.Send(int memberIndex, ICellMessage message) => received[memberIndex] = message;

    void ICellOutbox.Report(CellReport report) => this.report = report;

    private void StartSlots()
    {
        while (Server.IsBetweenSlots)
            Server.StartSlot(Recorder, this);
    }
}

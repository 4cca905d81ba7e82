using MecActors.Coordination;
using MecActors.Emulator.Results;
using MecActors.Messages;
using MecActors.Recording;
using MecActors.Servers;
using MecActors.Settings;
using MecActors.Ues;

namespace MecActors.Emulator.Running;

/// <summary>
/// Drives the state machines without actors, on the calling thread. It is the yardstick of tests and benchmarks:
/// the actors must give its digest, and what they cost is measured against its speed.
/// </summary>
internal sealed class PlainLoop : ICellOutbox
{
    private readonly Recorder recorder = new();
    private readonly Queue<(Ue Ue, ICellMessage Message)> inbox = new();
    private readonly Ue[] ues;
    private int[] members = [];
    private CellReport? report;

    private PlainLoop(Ue[] ues) => this.ues = ues;

    public static RunResult Run(Scenario scenario, RunOptions options)
    {
        var policies = options.Catalog.Choose(scenario.Policy);
        var model = new SystemModel(scenario, options.Recording, policies.Needs);
        var ueFactory = new UeFactory(model, policies.Offloading);
        var serverFactory = new ServerFactory(model, policies.Scheduling);
        var loop = new PlainLoop([.. scenario.Ues.Select((_, id) => ueFactory.Make(new SavedState(id, null)))]);
        Server[] servers = [.. scenario.Servers.Select((_, id) => serverFactory.Make(new SavedState(id, null)))];
        using var coordinator = new Coordinator(scenario, policies.Association, recording: options.Recording);
        var totals = RunTotals.AtStartOf(scenario);

        options.Sink?.Rewind(null);
        options.OnProgress?.Invoke(new FrameProgress(0, scenario.Slots));
        for (var frame = 0; frame < scenario.Frames; frame++)
        {
            var closed = coordinator.CloseFrame([.. coordinator.PlanFrame().Cells
                .Select(assignment => loop.RunCell(servers[assignment.Server], assignment))]);
            var (record, frameLog) = totals.Add(closed, FrameLog.Merge([loop.recorder.DrainFrameLog()]), []);
            if (RunTotals.IsMilestone(scenario, frame))
                totals.AddMilestone(record, loop.recorder.DrainDistributions());
            options.Sink?.Write(record, frameLog);
            options.OnProgress?.Invoke(new FrameProgress(record.FirstSlot + record.Slots, scenario.Slots));
        }

        return new RunResult(
            scenario,
            coordinator.Finish(),
            Array.ConvertAll(loop.ues, ue => ue.Finish(loop.recorder)),
            Array.ConvertAll(servers, server => server.Finish(loop.recorder)),
            totals,
            loop.recorder.DelaySlots.Drain());
    }

    void ICellOutbox.Send(int memberIndex, ICellMessage message) =>
        inbox.Enqueue((ues[members[memberIndex]], message));

    void ICellOutbox.Report(CellReport report) => this.report = report;

    private CellReport RunCell(Server server, CellAssignment assignment)
    {
        members = assignment.Ues();
        report = null;
        server.StartFrame(assignment, recorder, this);
        while (report is null)
        {
            if (server.IsBetweenSlots)
                server.StartSlot(recorder, this);
            while (inbox.TryDequeue(out var next))
            {
                if (next.Ue.Receive(next.Message, recorder) is { } reply)
                    server.Receive(reply, recorder, this);
            }
        }

        return report;
    }
}

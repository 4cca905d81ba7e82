using MecActors.Coordination;
using MecActors.Emulator.Policies;
using MecActors.Emulator.Results;
using MecActors.Messages;
using MecActors.Recording;
using MecActors.Servers;
using MecActors.Settings;
using MecActors.Ues;

namespace MecActors.Emulator.Tests.Engine;

/// <summary>The states of the coordinator and of the servers between two frames.</summary>
internal sealed record Saved(byte[] Coordinator, SavedState[] Servers);

/// <summary>
/// A run in which every state machine is made anew from its saved state for each frame, and replies arrive in a random
/// order.
/// </summary>
internal sealed class RestartedRun : ICellOutbox
{
    private readonly Recorder recorder = new();
    private readonly Random random = new(1);
    private readonly List<(int MemberIndex, ICellMessage Message)> sent = [];
    private CellReport? report;

    /// <summary>
    /// <paramref name="change"/> takes a frame and what was saved after it, and returns what to load.
    /// </summary>
    public RestartedRun(
        Scenario scenario,
        PolicyCatalog? catalog = null,
        Func<int, Saved, Saved>? change = null,
        RecordingOptions? recording = null)
    {
        var policies = (catalog ?? PolicyCatalog.BuiltIn).Choose(scenario.Policy);
        var model = new SystemModel(scenario, recording ?? RecordingOptions.None, policies.Needs);
        var ueFactory = new UeFactory(model, policies.Offloading);
        var serverFactory = new ServerFactory(model, policies.Scheduling);
        SavedState[] savedServers = [.. scenario.Servers.Select((_, id) => new SavedState(id, null))];
        SavedUes = [.. scenario.Ues.Select((_, id) => new SavedState(id, null))];
        byte[]? savedCoordinator = null;
        var totals = RunTotals.AtStartOf(scenario);
        for (var frame = 0; frame < scenario.Frames; frame++)
        {
            using var coordinator = new Coordinator(scenario, policies.Association, 1, savedCoordinator, recording);
            var ues = Array.ConvertAll(SavedUes, ueFactory.Make);
            var servers = Array.ConvertAll(savedServers, serverFactory.Make);
            var closed = coordinator.CloseFrame([.. coordinator.PlanFrame().Cells
                .Select(assignment => RunCell(servers[assignment.Server], assignment, ues))]);
            Tasks.AddRange(totals.Add(closed, FrameLog.Merge([recorder.DrainFrameLog()]), []).Log.Tasks);
            SavedUes = [.. ues.Select(ue => ue.Save())];
            savedServers = [.. servers.Select(server => server.Save())];
            savedCoordinator = coordinator.Save();
            if (change is not null)
                (savedCoordinator, savedServers) = change(frame, new Saved(savedCoordinator, savedServers));
            var ueBytes = SavedUes.Sum(ue => ue.Bytes!.Length);
            SavedBytes.Add([ueBytes, savedServers.Sum(server => server.Bytes!.Length), savedCoordinator.Length]);
        }

        using var last = new Coordinator(scenario, policies.Association, 1, savedCoordinator, recording);
        var lastUes = Array.ConvertAll(SavedUes, ueFactory.Make);
        var lastServers = Array.ConvertAll(savedServers, serverFactory.Make);
        totals.Add(recorder.DrainDistributions());
        Result = new RunResult(
            scenario,
            last.Finish(),
            [.. lastUes.Select(ue => ue.Finish(recorder))],
            [.. lastServers.Select(server => server.Finish(recorder))],
            totals,
            recorder.DelaySlots.Drain());
    }

    public RunResult Result { get; }

    /// <summary>Those that the frames have ended.</summary>
    public List<TaskRow> Tasks { get; } = [];

    /// <summary>After the last frame.</summary>
    public SavedState[] SavedUes { get; }

    /// <summary>After each frame: of all UEs, of all servers and of the coordinator.</summary>
    public List<int[]> SavedBytes { get; } = [];

    void ICellOutbox.Send(int memberIndex, ICellMessage message) => sent.Add((memberIndex, message));

    void ICellOutbox.Report(CellReport report) => this.report = report;

    private CellReport RunCell(Server server, CellAssignment assignment, Ue[] ues)
    {
        report = null;
        var members = assignment.Ues();
        server.StartFrame(assignment, recorder, this);
        while (report is null)
        {
            if (server.IsBetweenSlots)
                server.StartSlot(recorder, this);
            ICellMessage[] replies =
            [
                .. sent.Select(next => ues[members[next.MemberIndex]].Receive(next.Message, recorder))
                    .OfType<ICellMessage>(),
            ];
            sent.Clear();
            random.Shuffle(replies);
            foreach (var reply in replies)
                server.Receive(reply, recorder, this);
        }
        return report;
    }
}

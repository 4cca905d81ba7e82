using MecActors.Settings;

namespace MecActors.Coordination;

/// <summary>The servers as events leave them at the start of a frame.</summary>
internal sealed class LiveServers(SystemModel model, int threads)
{
    /// <summary>With their present cores.</summary>
    public ServerSite[] Sites { get; private set; } = model.Scenario.Servers;

    /// <summary>Of those that are not known to be down; of all, if all are.</summary>
    public Coverage Coverage { get; private set; } = new(model.Scenario, threads);

    public bool IsAnyUp { get; private set; } = true;

    public void MoveTo(int slot)
    {
        if (model.Events is not { } events)
            return;

        Sites = [.. model.Scenario.Servers];
        foreach (var server in events.ChangedServers)
            Sites[server] = Sites[server] with { Cores = events.ConditionOf(server, slot).Cores };

        int[] all = [.. Enumerable.Range(0, Sites.Length)];

        // The association comes before the slot, so it cannot know of a failure in that very slot.
        var up = Array.FindAll(
            all, server => !events.IsDown(server, slot) || !events.IsDown(server, Math.Max(0, slot - 1)));
        IsAnyUp = up.Length > 0;
        var covering = IsAnyUp ? up : all;
        if (!covering.SequenceEqual(Coverage.Servers))
            Coverage = new Coverage(model.Scenario, threads, covering);
    }
}

using MecActors.Settings;

namespace MecActors.Events;

/// <summary>What a server has to compute with in a slot.</summary>
internal readonly record struct ServerCondition(bool IsUp, int Cores, double CoreHz)
{
    /// <summary>Without any event.</summary>
    public static ServerCondition Of(ServerSite site) => new(IsUp: true, site.Cores, site.CoreHz);
}

/// <summary>
/// What a scenario's events make of the network in each slot. It follows from the scenario alone, so every node has
/// the same and no checkpoint holds it. Any thread may use it.
/// </summary>
internal sealed class EventSchedule
{
    private readonly Scenario scenario;
    private readonly Dictionary<int, StepFunction<ServerCondition>> servers;
    private readonly StepFunction<double?>? signallingLoss;

    public EventSchedule(Scenario scenario)
    {
        this.scenario = scenario;
        servers = scenario.Events
            .SelectMany(change => change.Servers, (change, server) => (Server: server, Event: change))
            .GroupBy(pair => pair.Server, pair => pair.Event)
            .ToDictionary(own => own.Key, own => ConditionsUnder(own, scenario.Servers[own.Key]));

        var losses = Array.FindAll(scenario.Events, change => change.SignallingLoss is not null);
        if (losses.Length > 0)
            signallingLoss = new(losses, holding => holding.Count > 0 ? holding[^1].SignallingLoss : null);
    }

    /// <summary>Those that an event changes.</summary>
    public IEnumerable<int> ChangedServers => servers.Keys;

    /// <summary>Null for a server that no event changes.</summary>
    public StepFunction<ServerCondition>? ChangesOf(int server) => servers.GetValueOrDefault(server);

    public ServerCondition ConditionOf(int server, int slot) =>
        ChangesOf(server)?.At(slot) ?? Unchanged(server);

    /// <summary>A server's conditions from one slot up to another, each with the slots that it holds in.</summary>
    public IEnumerable<(ServerCondition Value, int Slots)> ConditionsOf(int server, int firstSlot, int endSlot) =>
        ChangesOf(server)?.Between(firstSlot, endSlot) ?? [(Unchanged(server), endSlot - firstSlot)];

    public bool IsDown(int server, int slot) => ChangesOf(server)?.At(slot) is { IsUp: false };

    /// <summary>Null while the scenario's own losses apply.</summary>
    public double? SignallingLossAt(int slot) => signallingLoss?.At(slot);

    /// <summary>What follows from the arrival rate of a profile's UEs; null if no event changes that rate.</summary>
    public StepFunction<T>? LoadOf<T>(UeProfile profile, Func<double, T> fromBitsPerSecond)
    {
        var own = Array.FindAll(
            scenario.Events,
            change => change.ArrivalBitsPerSecond is not null && (change.Group ?? profile.Group) == profile.Group);
        return own.Length == 0 ? null : new(own, holding => fromBitsPerSecond(
            holding.Count > 0 ? holding[^1].ArrivalBitsPerSecond!.Value : profile.ArrivalBitsPerSecond));
    }

    private ServerCondition Unchanged(int server) => ServerCondition.Of(scenario.Servers[server]);

    private static StepFunction<ServerCondition> ConditionsUnder(IEnumerable<NetworkEvent> events, ServerSite site) =>
        new(events, holding => holding.Aggregate(ServerCondition.Of(site), (before, change) => new ServerCondition(
            !change.Down ?? before.IsUp, change.Cores ?? before.Cores, change.CoreHz ?? before.CoreHz)));
}

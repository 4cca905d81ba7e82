using MecActors.Scenarios.Values;
using static MecActors.Scenarios.Values.Dimensions;

namespace MecActors.Scenarios.Keys;

/// <summary>The keys of one entry of <c>events</c>, in the order in which they are written.</summary>
internal static class EventKeys
{
    public static readonly Key<double> At =
        Declare("at", new Quantity(Time, "0 s", "1e11 s"), "when it begins, from the start of the run");
    public static readonly Key<double> For =
        Declare("for", new Quantity(Time, "0 s", "1e11 s"), "how long it holds, a slot or more; without it, it lasts");
    public static readonly Key<long[]> Servers = Declare(
        "servers",
        new WholeNumbers(new(0, Limits.Servers - 1)),
        "the servers that it changes, each by its row, from 0, or its place in the grid");
    public static readonly Key<bool> Down = Declare("down", new Flag(), "whether those servers are down");
    public static readonly Key<long> Cores = Declare("cores", ScenarioKeys.CoresOfServer, "the cores of each");
    public static readonly Key<double> CoreSpeed =
        Declare("coreSpeed", ScenarioKeys.SpeedOfCore, "cycles per second of one of their cores");
    public static readonly Key<string> Group =
        Declare("group", new Label(), "the group whose rate it changes; without it, all UEs");
    public static readonly Key<double> ArrivalRate =
        Declare("arrivalRate", ScenarioKeys.ArrivalRate.Kind, "the mean rate of new work per UE");
    public static readonly Key<double> SignallingLoss = Declare(
        "signallingLoss", ScenarioKeys.Loss.Kind, "the chance that a slot's message is lost, in place of other losses");

    public static readonly Key[] OfServers = [Down, Cores, CoreSpeed];

    /// <summary>Those that change something, rather than say when and what.</summary>
    public static readonly Key[] Effects = [.. OfServers, ArrivalRate, SignallingLoss];

    public static readonly Key[] All = [At, For, Servers, .. OfServers, Group, ArrivalRate, SignallingLoss];

    private static Key<T> Declare<T>(string name, ValueKind<T> kind, string help) => new(name, null, kind, help);
}

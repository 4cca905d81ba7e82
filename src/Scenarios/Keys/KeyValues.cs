using MecActors.Scenarios.Yaml;

namespace MecActors.Scenarios.Keys;

/// <summary>
/// The values that the user gave, for the scenario, a group of UEs or an event, and where each was written.
/// </summary>
/// <param name="parent">For a group, the scenario, whose values count where the group has none.</param>
/// <param name="start">Where a group or an event starts.</param>
internal sealed class KeyValues(KeyValues? parent = null, Origin? start = null)
{
    private readonly Dictionary<Key, (object? Value, Origin? Origin)> given = [];

    public Origin? Start => start;

    /// <summary>Of an event, as in <c>events.0</c>. It stays when an override removes another.</summary>
    public string? Name { get; init; }

    /// <summary>Whether the scenario's file has a <c>formatVersion</c>, as every file does that we write.</summary>
    public bool StatesVersion { get; set; }

    /// <summary>Whether it looks like a scenario that we wrote, in this release or in 1.0.0.</summary>
    public bool NamesEveryKey => StatesVersion && Array.TrueForAll<Key>(
        [
            ScenarioKeys.ArrivalRate, ScenarioKeys.TaskSize, ScenarioKeys.CyclesPerBit, ScenarioKeys.MaxPower,
            ScenarioKeys.Kappa,
        ],
        Has);

    /// <summary>Whether the UEs' file has a column of deadlines that is unused, as in release 1.0.0.</summary>
    public bool SkipsRowDeadlines { get; set; }

    /// <summary>Whether it is read as release 1.0.0 read it.</summary>
    public bool HasFormerDefaults { get; set; }

    /// <summary>Whether its data files are.</summary>
    public bool HasFormerReading { get; set; }

    /// <summary>How each of its data files was read.</summary>
    public List<FileReading> Readings { get; } = [];

    /// <summary>For a group, the scenario; else itself.</summary>
    public KeyValues Root => parent ?? this;

    public List<KeyValues> Groups { get; } = [];

    public List<KeyValues> Events { get; } = [];

    /// <summary>The <see cref="Name"/> of each event that the built scenario has.</summary>
    public IReadOnlyList<string> EventNames { get; set; } = [];

    public SortedDictionary<string, (double Value, Origin Origin)> Parameters { get; } = new(StringComparer.Ordinal);

    /// <summary>The value in effect: the default, if none is given or the key does not apply.</summary>
    public T Get<T>(Key<T> key) => Applies(key) && Find(key) is { } found ? (T)found.Value! : key.Default;

    /// <summary>The value that is given here so far, or else the default, whether or not the key applies.</summary>
    public T Written<T>(Key<T> key) => given.TryGetValue(key, out var found) ? (T)found.Value! : key.Default;

    public int GetInt(Key<long> key) => checked((int)Get(key));

    public bool Applies(Key key) => key.Needs?.Holds(this) ?? true;

    /// <summary>Whether the key is given here, and not just inherited.</summary>
    public bool Has(Key key) => given.ContainsKey(key);

    public Origin? OriginOf(Key key) => Find(key)?.Origin;

    public void Set(Key key, object? value, Origin? origin) => given[key] = (value, origin);

    public void Remove(Key key) => given.Remove(key);

    /// <summary>The dotted name under which the user would set the key here.</summary>
    public string NameOf(Key key) =>
        Name is not null ? $"{Name}.{key.Name}"
        : parent is null ? key.Name
        : Invariant($"{ScenarioKeys.Groups}.{parent.Groups.IndexOf(this)}{key.Name["ues".Length..]}");

    /// <summary>A message about keys that do not go together, addressed to the one that was written last.</summary>
    public string Describe(string problem, params Key[] keys)
    {
        var key = keys.MaxBy(key => OriginOf(key)?.Layer ?? -1)!;
        var name = Has(key) || parent?.Has(key) != true ? NameOf(key) : key.Name;
        return (OriginOf(key) ?? start) is { } origin ? DescribeAt(origin, $"{name}: {problem}") : $"{name}: {problem}";
    }

    /// <summary>A message about a later line of an event, or an override of it, also says where it starts.</summary>
    public string DescribeAt(Origin origin, string problem) =>
        Name is not null && start is { Line: > 0 } && start != origin
            ? $"{origin}: {problem} The event is at {start}."
            : $"{origin}: {problem}";

    public InputException Error(string problem, params Key[] keys) => new(Describe(problem, keys));

    private (object? Value, Origin? Origin)? Find(Key key) =>
        given.TryGetValue(key, out var found) ? found : parent?.Find(key);
}

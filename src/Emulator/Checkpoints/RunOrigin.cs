using System.Reflection;
using MecActors.Emulator.Running;
using MecActors.Recording;
using MecActors.Settings;
using MemoryPack;

namespace MecActors.Emulator.Checkpoints;

/// <summary>What a run was started with. Only a run of the same origin may continue from its checkpoints.</summary>
[MemoryPackable]
internal sealed partial record RunOrigin(
    Scenario Scenario, RecordingOptions Recording, string Plugins, string Arithmetic, string Build)
{
    public static RunOrigin Of(Scenario scenario, RunOptions options) =>
        new(scenario, options.Recording, options.Catalog.Fingerprint, Platform.Arithmetic, Platform.Build);

    /// <exception cref="InputException"><paramref name="now"/> is another run.</exception>
    public void Require(RunOrigin now)
    {
        if (DifferencesFrom(now) is [_, ..] differences)
        {
            throw new InputException(
                "The run cannot be resumed, because these differ from what it was started with: "
                + $"{string.Join("; ", differences)}. "
                + "Give the same again, or start anew with --force instead of --resume.");
        }
    }

    /// <summary>What may change the numbers, but is no reason to give up a run.</summary>
    public IEnumerable<string> WarningsFor(RunOrigin now)
    {
        if (Build != now.Build)
        {
            yield return $"The checkpoint comes from build {Build}, and this is build {now.Build}. "
                + "If they compute differently, the results are a mix that neither will repeat.";
        }

        if (Arithmetic != now.Arithmetic)
        {
            yield return "The checkpoint comes from a machine whose arithmetic differs. "
                + "The results are valid, but neither machine alone will repeat them bit for bit.";
        }
    }

    private List<string> DifferencesFrom(RunOrigin now)
    {
        List<string> differences = [];
        var then = Scenario;
        var scenario = now.Scenario;
        Compare("name", then.Name, scenario.Name);
        Compare("seed", then.Seed, scenario.Seed);
        Compare("slots", then.Slots, scenario.Slots);
        Compare("warmup", then.WarmupSlots, scenario.WarmupSlots);
        Compare("slot", then.SlotSeconds, scenario.SlotSeconds);
        Compare("frame", then.FrameSlots, scenario.FrameSlots);
        Compare("area", then.Area, scenario.Area);
        Compare("radio", then.Radio, scenario.Radio);
        Compare("constraints", then.Constraints, scenario.Constraints);
        Compare("policy", then.Policy, scenario.Policy);
        Compare("signalling", then.Signalling, scenario.Signalling);
        Compare("the number of servers", then.Servers.Length, scenario.Servers.Length);
        Compare("the number of UEs", then.Ues.Length, scenario.Ues.Length);
        Compare("the UEs' settings", then.Profiles, scenario.Profiles);
        Note("the content of the trace files", then.TraceFingerprint != scenario.TraceFingerprint);

        // Positions follow from the seed, the area and the counts, so they are news only when nothing else is.
        if (differences.Count == 0)
        {
            Compare("the servers' positions or cores", then.Servers, scenario.Servers);
            Compare("the UEs' positions or groups", then.Ues, scenario.Ues);
        }

        Note("the scenario", differences.Count == 0 && !HaveSameBytes(then, scenario));
        Note("what is traced, logged or exported", !HaveSameBytes(Recording, now.Recording));
        Note("the plugins", Plugins != now.Plugins);
        return differences;

        void Compare<T>(string name, T before, T after) => differences.AddRange(Describe(name, before, after));

        void Note(string name, bool differs) => differences.AddRange(differs ? [name] : []);
    }

    private static bool HaveSameBytes<T>(T first, T second) =>
        MemoryPackSerializer.Serialize(first).AsSpan().SequenceEqual(MemoryPackSerializer.Serialize(second));

    private static IEnumerable<string> Describe(string name, object? before, object? after) => (before, after) switch
    {
        _ when Equals(before, after) => [],
        (null or IConvertible, _) or (_, null) => [FormattableString.Invariant($"{name} ({before} then, {after} now)")],
        (Array first, Array second) => first.Cast<object>().SequenceEqual(second.Cast<object>()) ? [] : [name],
        _ => before.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property => property.CanWrite)
            .SelectMany(property =>
                Describe($"{name} {InWords(property.Name)}", property.GetValue(before), property.GetValue(after))),
    };

    private static string InWords(string name) =>
        string.Concat(name.Select(letter => char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}"))
            .TrimStart();
}

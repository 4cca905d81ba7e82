using MecActors.Emulator.Running;
using MecActors.Recording;
using MecActors.Settings;
using MecActors.Storing;

namespace MecActors.Emulator.Checkpoints;

/// <summary>What a run was started with. Only a run of the same origin may continue from its checkpoints.</summary>
internal sealed record RunOrigin(
    Scenario Scenario,
    RecordingOptions Recording,
    string Plugins,
    string Arithmetic,
    string Build)
{
    public static RunOrigin Of(Scenario scenario, RunOptions options) =>
        new(scenario, options.Recording, options.Catalog.Fingerprint, Platform.Arithmetic, Platform.Build);

    public static RunOrigin From(Schema.Origin stored) =>
        new(stored.Scenario.ToLive(), stored.Recording.ToLive(), stored.Plugins, stored.Arithmetic, stored.Build);

    public Schema.Origin ToStored() => new()
    {
        Scenario = Scenario.ToStored(),
        Recording = Recording.ToStored(),
        Plugins = Plugins,
        Arithmetic = Arithmetic,
        Build = Build,
    };

    /// <exception cref="InputException"><paramref name="now"/> is another run.</exception>
    public void Require(RunOrigin now)
    {
        var differences = ScenarioDifferences.Describe(Scenario, now.Scenario);
        if (Schema.Differences.Between(Recording.ToStored(), now.Recording.ToStored()).Any())
            differences.Add("what is traced, logged or exported");
        if (Plugins != now.Plugins)
            differences.Add("the plugins");
        if (differences.Count == 0)
            return;

        throw new InputException(
            "The run cannot be resumed, because these differ from what it was started with: "
            + $"{string.Join("; ", differences)}. "
            + "Give the same again, or start anew with --force instead of --resume.");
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
}

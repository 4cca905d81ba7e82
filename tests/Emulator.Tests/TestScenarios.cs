using MecActors.Emulator.Policies;
using MecActors.Emulator.Results;
using MecActors.Emulator.Running;
using MecActors.Scenarios;
using MecActors.Settings;

namespace MecActors.Emulator.Tests;

internal static class TestScenarios
{
    /// <summary>The default scenario with <c>KEY=VALUE</c> overrides.</summary>
    public static Scenario With(params string[] overrides) => With(PolicyCatalog.BuiltIn, overrides);

    public static Scenario With(PolicyCatalog catalog, params string[] overrides) =>
        ScenarioLoader.Load(new ScenarioRequest(null, overrides, catalog.Names)).Scenario;

    public static string DataFile(string name) => Path.Combine(AppContext.BaseDirectory, "Data", name);

    public static RunResult InLoop(this Scenario scenario, RunOptions? options = null) =>
        PlainLoop.Run(scenario, options ?? new RunOptions());

    public static Task<RunResult> OnActorsAsync(this Scenario scenario, RunOptions? options = null) =>
        RunDriver.RunAsync(scenario, options ?? new RunOptions());
}

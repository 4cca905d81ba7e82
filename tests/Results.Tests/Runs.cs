using MecActors.Emulator.Policies;
using MecActors.Emulator.Results;
using MecActors.Emulator.Running;
using MecActors.Scenarios;
using MecActors.Studies.Results;

namespace MecActors.Results.Tests;

/// <summary>Runs the default scenario with <c>KEY=VALUE</c> overrides.</summary>
internal static class Runs
{
    public static RunResult Result(params string[] overrides) => PlainLoop.Run(
        ScenarioLoader.Load(new ScenarioRequest(null, overrides, PolicyCatalog.BuiltIn.Names)).Scenario,
        new RunOptions());

    public static Summary Summarise(params string[] overrides) => Summary.From(Result(overrides));
}

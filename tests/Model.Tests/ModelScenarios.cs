using MecActors.Scenarios;
using MecActors.Settings;

namespace MecActors.Model.Tests;

internal static class ModelScenarios
{
    private static readonly PolicyNames Names = new(
        [new("lyapunov", []), new(PolicySettings.Centralized, [])],
        [new("weighted", [])],
        [new("matching", []), new("rss", [])]);

    /// <summary>The paper's scenario.</summary>
    public static Scenario Paper { get; } = With();

    /// <summary>The paper's scenario with <c>KEY=VALUE</c> overrides.</summary>
    public static Scenario With(params string[] overrides) =>
        ScenarioLoader.Load(new ScenarioRequest(null, overrides, Names)).Scenario;

    /// <summary>A number whose logarithm is uniform.</summary>
    public static double Between(this Random random, double min, double max) =>
        min * Math.Pow(max / min, random.NextDouble());
}

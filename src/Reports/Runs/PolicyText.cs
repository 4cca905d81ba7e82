using MecActors.Settings;

namespace MecActors.Reports.Runs;

/// <summary>How the page and the terminal name a run's offloading policy.</summary>
internal static class PolicyText
{
    /// <summary>With V, unless no UE of the run goes by it. A plugin's policy may.</summary>
    public static string Offloading(Scenario scenario)
    {
        var policy = scenario.Policy;
        var ignoresV = policy.Offloading switch
        {
            "deadline" => DeadlineAnswer.UesWithoutDeadline(scenario) == 0,
            "local-only" or "offload-only" =>
                Array.Exists(policy.Parameters, parameter => parameter is { Name: "fullPower", Value: not 0 }),
            _ => false,
        };
        return ignoresV ? policy.Offloading : $"{policy.Offloading} with V\u00A0=\u00A0{NumberText.Number(policy.V)}";
    }
}

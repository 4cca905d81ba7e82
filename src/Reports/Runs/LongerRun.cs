using MecActors.Results.Estimates;
using static MecActors.Reports.NumberText;

namespace MecActors.Reports.Runs;

/// <summary>What stands in the way of running for as long as advised.</summary>
internal static class LongerRun
{
    /// <summary>A space and a sentence to follow the advice; empty if more slots are all it takes.</summary>
    public static string Obstacle(double slots, bool hasTraces) =>
        slots > RunBatches.MaxSlots ? $" No run can have more than {Count(RunBatches.MaxSlots, "slot")}."
        : hasTraces ? " The traces must last that long."
        : "";
}

namespace MecActors.Scenarios.Movement;

/// <summary>What the scenario says about the times of a movement file.</summary>
/// <param name="StepSeconds">The time between rows that have none; 0 if it is not given.</param>
/// <param name="SlotSeconds">For a table that counts slots.</param>
/// <param name="MaxGapSeconds">A longer gap between a node's positions is an absence; null to bridge all.</param>
internal sealed record TraceOptions(double StepSeconds, double SlotSeconds, double? MaxGapSeconds);

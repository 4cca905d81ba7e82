namespace MecActors.Scenarios.Movement;

/// <summary>The part of a trace's time that a run takes.</summary>
internal readonly record struct RunSpan(double StartSeconds, double EndSeconds);

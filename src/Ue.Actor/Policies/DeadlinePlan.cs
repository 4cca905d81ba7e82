namespace MecActors.Ues.Policies;

/// <summary>The delay to aim at for each task of a UE.</summary>
/// <param name="share">Of a task's deadline.</param>
/// <param name="longestSlots">The UE's longest deadline, which stands in for that of a task without one.</param>
internal readonly struct DeadlinePlan(double share, int longestSlots)
{
    public int SlotsFor(int? deadlineSlots) => Math.Max(1, (int)((share * (deadlineSlots ?? longestSlots)) + 1e-9));
}

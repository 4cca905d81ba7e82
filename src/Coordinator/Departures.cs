namespace MecActors.Coordination;

/// <summary>A UE that is absent, and may still have tasks to drop.</summary>
/// <param name="Ue">Its id.</param>
/// <param name="Server">Its last server.</param>
/// <param name="LastSlot">The latest deadline of a task that arrived in its last slot.</param>
internal readonly record struct Departure(int Ue, int Server, long LastSlot);

/// <summary>
/// An absent UE runs no slots, but its deadlines pass. So its last server tells it the time once a frame, until none is
/// left.
/// </summary>
internal sealed class Departures(CoordinatorState state, SystemModel model)
{
    private readonly bool areFollowed = Array.Exists(model.Parameters, parameters => parameters.DropsLateTasks);

    /// <summary>The UEs to tell in the next frame, by server. Call it while the state has the last frame's.</summary>
    /// <param name="servers">Each UE's server in the next frame; −1 if it is absent.</param>
    /// <returns>Null if no UE drops tasks.</returns>
    public ILookup<int, int>? Follow(int[] servers)
    {
        if (!areFollowed)
            return null;

        var firstSlot = model.Scenario.FirstSlotOf(state.Frame);
        for (var ue = 0; ue < servers.Length; ue++)
        {
            if (servers[ue] < 0 && state.Servers[ue] >= 0
                && model.ParametersOf(ue) is { DropsLateTasks: true, DeadlineSlots: { } deadlineSlots })
            {
                state.Departures.Add(new Departure(ue, state.Servers[ue], firstSlot - 2L + deadlineSlots));
            }
        }

        state.Departures.RemoveAll(departure => servers[departure.Ue] >= 0 || departure.LastSlot < firstSlot);
        return state.Departures.ToLookup(departure => departure.Server, departure => departure.Ue);
    }
}

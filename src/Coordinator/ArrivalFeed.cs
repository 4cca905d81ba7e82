using MecActors.Settings;
using MecActors.Traces;

namespace MecActors.Coordination;

/// <summary>Reads a replayed workload a frame at a time, so that only the coordinator needs the file.</summary>
internal sealed class ArrivalFeed(Scenario scenario) : IDisposable
{
    private readonly IEnumerator<Arrival> arrivals = (scenario.Arrivals?.Read() ?? []).GetEnumerator();
    private bool holdsNext;

    /// <summary>
    /// The arrivals of a frame, by the server of their UE and then by UE and slot. An absent UE makes no tasks.
    /// </summary>
    public ILookup<int, Arrival> Take(int frame, int[] servers)
    {
        var firstSlot = scenario.FirstSlotOf(frame);
        var endSlot = scenario.FirstSlotOf(frame + 1);
        var taken = new List<Arrival>();
        while ((holdsNext || (holdsNext = arrivals.MoveNext())) && arrivals.Current.Slot < endSlot)
        {
            var arrival = arrivals.Current;
            if (arrival.Slot >= firstSlot && servers[arrival.Ue] >= 0
                && scenario.ProfileOf(arrival.Ue).Workload.Model == WorkloadModel.Replay)
            {
                taken.Add(arrival);
            }

            holdsNext = false;
        }

        return taken.OrderBy(arrival => arrival.Ue).ToLookup(arrival => servers[arrival.Ue]);
    }

    public void Dispose() => arrivals.Dispose();
}

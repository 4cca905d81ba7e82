using MecActors.Settings;

namespace MecActors.Scenarios.Arrivals;

/// <summary>
/// Deals tasks that name no UE: in the order of their times, each goes to the next UE that replays and is present.
/// </summary>
internal static class Dealer
{
    public const string Rule = "the tasks are dealt in turn to the UEs that are present";

    /// <param name="rows">In the order of their times.</param>
    /// <param name="scenario">Gives the movement.</param>
    /// <param name="ues">Those that replay, in rising order.</param>
    public static IEnumerable<ArrivalRow> Deal(IEnumerable<ArrivalRow> rows, Scenario scenario, int[] ues)
    {
        using var presence = new Presence(scenario);
        var present = ues;
        var last = -1;
        foreach (var row in rows)
        {
            var isInRun = row.Slot >= 0 && row.Slot < scenario.Slots;
            if (isInRun && presence.MoveTo((int)row.Slot))
                present = Array.FindAll(ues, presence.Has);
            if (!isInRun || present.Length == 0)
            {
                yield return row with { Ue = ues[0] };
                continue;
            }

            var next = Array.BinarySearch(present, last + 1) is var found && found >= 0 ? found : ~found;
            var (each, extra) = Math.DivRem(row.Tasks, present.Length);
            for (var turn = 0; turn < Math.Min(row.Tasks, present.Length); turn++)
            {
                yield return row with
                {
                    Ue = present[(next + turn) % present.Length],
                    Tasks = each + (turn < extra ? 1 : 0),
                };
            }

            last = present[(next + row.Tasks - 1) % present.Length];
        }
    }
}

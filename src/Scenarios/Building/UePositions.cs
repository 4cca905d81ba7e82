using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Sites;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Values;
using MecActors.Settings;
using static MecActors.Scenarios.Keys.ScenarioKeys;

namespace MecActors.Scenarios.Building;

/// <summary>
/// Reads the UEs' file. Release 1.0.0 ignored a column of deadlines, whatever it held. So the column stays unused in
/// what that release stored, and a fault in it is an error only in a scenario whose own keys ask for deadlines.
/// </summary>
internal static class UePositions
{
    public static PositionFile Read(DataSource source, KeyValues values)
    {
        var warnings = source.Warnings;
        if (!IsOfFirstRelease(values) || source.Columns.ByRole.ContainsKey("deadline"))
            return ReadWithDeadlines(source, values);

        var positions = PositionFile.OfUes(source, readsDeadlines: false);
        values.SkipsRowDeadlines = positions.HasDeadlineColumn;
        if (positions.HasDeadlineColumn)
        {
            warnings.Add(
                $"{source.File.Name}: its deadlines are not used, because the scenario is one of release 1.0.0. "
                + $"To use them in a new run, add '{Deadline.Name}: null' to it.");
        }

        return positions;
    }

    /// <summary>The scenarios that we write name every key, so those of that release lack only the new ones.</summary>
    public static bool IsOfFirstRelease(KeyValues values) => (values.HasFormerDefaults || values.NamesEveryKey)
        && !values.Groups.Append(values).Any(owner => owner.Has(Deadline) || owner.Has(Late));

    public static bool AsksForDeadlines(KeyValues values) => values.Groups.Append(values)
        .Any(owner => owner.Get(Deadline) is not null || owner.Get(Late) == LateTasks.Drop);

    private static PositionFile ReadWithDeadlines(DataSource source, KeyValues values)
    {
        var warnings = source.Warnings;
        var asksForDeadlines = AsksForDeadlines(values) || source.Columns.ByRole.ContainsKey("deadline");
        var earlierWarnings = warnings.Count;
        try
        {
            var positions = PositionFile.OfUes(source, readsDeadlines: true);
            CheckDeadlines(positions, values.Get(Slot));
            return positions;
        }
        catch (InputException fault) when (!asksForDeadlines)
        {
            warnings.RemoveRange(earlierWarnings, warnings.Count - earlierWarnings);
            var positions = PositionFile.OfUes(source, readsDeadlines: false);
            warnings.Add($"{fault.Message} So the file's deadlines are not used, and no task has one.");
            return positions;
        }
    }

    private static void CheckDeadlines(PositionFile positions, double slotSeconds)
    {
        for (var row = 0; row < positions.Points.Count; row++)
        {
            if (positions.Setting(Deadline, row) is { } seconds && SlotCounts.In(seconds, slotSeconds) == 0)
                throw positions.Error(row, $"the deadline of {WholeSlots.TooShort(seconds, slotSeconds)}");
        }
    }
}

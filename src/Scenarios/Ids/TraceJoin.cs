using MecActors.Scenarios.Movement;
using MecActors.Scenarios.Sites;
using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Ids;

/// <summary>Gives each node of a trace the row of the UEs' file that has its id.</summary>
internal static class TraceJoin
{
    /// <summary>The UE of each node; null, and perhaps a warning, if they go by their order instead.</summary>
    /// <param name="rows">The UEs' file.</param>
    /// <param name="paths">The trace.</param>
    /// <param name="traced">The UEs that are to follow it, in rising order.</param>
    public static int[]? Find(PositionFile rows, NodePaths paths, int[] traced)
    {
        if (paths.Ids is not { } ids || rows.Source.AsFirstRelease)
            return null;
        if (rows.UeIds is not { } known)
        {
            rows.Source.Reading.Notes.Add($"Without ids, its rows follow the paths of {paths.File.Name} in order.");
            return null;
        }

        int?[] ues = [.. ids.Select(known.Find)];
        HashSet<int> taken = [];
        var stray = Array.FindIndex(
            ues, ue => ue is not { } row || Array.BinarySearch(traced, row) < 0 || !taken.Add(row));
        if (stray < 0)
        {
            rows.Source.Reading.Notes.Add($"Its rows are joined to {paths.File.Name} by their ids.");
            return [.. ues.Select(ue => ue!.Value)];
        }

        var cause = ues[stray] is { } found
            ? Invariant($"line {rows.LineOf(found)} has its id {Spelling.Quote(ids[stray])}, but cannot follow it")
            : $"no single row has its id {Spelling.Quote(ids[stray])}";
        rows.Source.Warn(
            $"its ids cannot be joined to those of {paths.File.Name}: {cause}. So the rows follow the paths in order. "
            + $"Name the right column with {rows.Source.KeyOf("columns.id")}, or set that to none.");
        return null;
    }
}

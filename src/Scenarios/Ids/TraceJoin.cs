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
        if (rows.UeIds.Count == 0)
        {
            rows.Source.Reading.Notes.Add($"Without ids, its rows follow the paths of {paths.File.Name} in order.");
            return null;
        }

        var heading = paths.Source.Reading.IdHeading;
        var attempts = rows.UeIds.OrderByDescending(known => known.IsHeaded(heading))
            .Select(known => Try(known, ids, traced))
            .ToList();
        if (attempts.FindAll(attempt => attempt.Stray < 0) is [var (taken, ues, _), .. var others])
        {
            rows.Source.Reading.Notes.Add($"Its rows are joined to {paths.File.Name} by {Label(taken)}.");
            if (!taken.IsHeaded(heading) && others.Find(other => !other.Ues.SequenceEqual(ues)).Ids is { } rival)
            {
                rows.Source.Warn(
                    $"both {Label(taken)} and {Label(rival)} have the ids of {paths.File.Name}, and {Label(taken)} is "
                    + $"used. Say which is right with {rows.Source.KeyOf("columns.id")}.");
            }

            return [.. ues.Select(ue => ue!.Value)];
        }

        var (_, found, stray) = attempts[0];
        var cause = found[stray] is { } row
            ? Invariant($"line {rows.LineOf(row)} has its id {Spelling.Quote(ids[stray])}, but cannot follow it")
            : $"no single row has its id {Spelling.Quote(ids[stray])}";
        rows.Source.Warn(
            $"its ids cannot be joined to those of {paths.File.Name}: {cause}. So the rows follow the paths in order. "
            + $"Name the right column with {rows.Source.KeyOf("columns.id")}, or set that to none.");
        return null;
    }

    private static string Label(KnownIds ids) => ids.Heading.Length > 0 ? Spelling.Quote(ids.Heading) : "their ids";

    /// <summary>The row of each node by one column, and the first node that has none of its own, or −1.</summary>
    private static (KnownIds Ids, int?[] Ues, int Stray) Try(KnownIds known, string[] ids, int[] traced)
    {
        int?[] ues = [.. ids.Select(known.Find)];
        HashSet<int> taken = [];
        return (known, ues, Array.FindIndex(
            ues, ue => ue is not { } row || Array.BinarySearch(traced, row) < 0 || !taken.Add(row)));
    }
}

using System.IO.Hashing;
using System.Runtime.InteropServices;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Times;

namespace MecActors.Scenarios.Ids;

/// <summary>Of the columns that could tell a trace's paths apart, takes the one whose cells do.</summary>
internal static class PathIdColumn
{
    public static Column? Choose(Table table)
    {
        var columns = IdColumns.Candidates(table);
        if (columns is [var only] && IdColumns.IsTrip(only) && !Overlap(table, only))
        {
            table.Warn(
                $"each value of {only.Label} is taken as a UE, but they could be the trips of one. "
                + $"Say which with {table.KeyFor("id", only)} or {{ id: none }}.");
        }

        if (columns.Length < 2 || table.Source.AsFirstRelease)
            return columns.FirstOrDefault();

        IdEvidence[] all = [.. columns.Select(column => new IdEvidence(column, columns.Length))];
        Gather(table, all);
        IdEvidence[] possible = [.. all.Where(column => column is { Repeats: true, HasGaps: false })];
        if (possible.Any(column => !column.Clashes))
            possible = [.. possible.Where(column => !column.Clashes)];
        if (possible.Length == 0)
            return columns[0];

        // Where the paths are the same either way, the column that numbered the UEs in release 1.0.0 still does.
        var usual = all[0];
        var likeliest = possible.FirstOrDefault(column => IsUserOfNode(column)
            && !(column.IsConstant && possible[0].Alternates)) ?? possible[0];
        var taken = AreAlike(likeliest, usual) && possible.Contains(usual) ? usual : likeliest;
        var other = taken != likeliest ? likeliest
            : taken != usual && usual is { Repeats: true, HasGaps: false } ? usual
            : possible.FirstOrDefault(
                column => (!column.IsConstant || IsUserOfNode(column)) && !AreAlike(column, taken));
        if (other is not null && other.Digest != taken.Digest)
            table.Warn(IdColumns.Rivalry(table, taken.Column, other.Column));
        return taken.Column;

        bool IsUserOfNode(IdEvidence user) =>
            IdColumns.IsNode(possible[0].Column) && !IdColumns.IsNode(user.Column) && !IdColumns.IsPlain(user.Column);

        bool AreAlike(IdEvidence one, IdEvidence two) =>
            !one.Splits[Array.IndexOf(all, two)] && !two.Splits[Array.IndexOf(all, one)];
    }

    /// <summary>Whether the paths of a column share times, so that they cannot be one UE's, or are only one.</summary>
    private static bool Overlap(Table table, Column column)
    {
        var paths = new IdEvidence(column, columns: 1);
        Gather(table, [paths]);
        return paths.IsConstant || paths.SharesTimes;
    }

    private static void Gather(Table table, IdEvidence[] all)
    {
        var time = new[] { TimeColumns.Any, TimeColumns.Slot }.SelectMany(table.Header.Candidates)
            .Select(found => found.Column)
            .OrderBy(TimeColumns.IsDate)
            .FirstOrDefault();
        using var preview = table.Preview();
        var cells = new ulong[all.Length];
        for (var row = 0UL; preview.Read(); row++)
        {
            for (var index = 0; index < all.Length; index++)
                cells[index] = Hash(preview[all[index].Column]);
            for (var index = 0; index < all.Length; index++)
                all[index].Add(cells[index], cells, time is null ? row : Hash(preview[time]));
        }
    }

    private static ulong Hash(ReadOnlySpan<char> cell) =>
        cell.IsEmpty ? 0 : XxHash3.HashToUInt64(MemoryMarshal.AsBytes(cell));
}

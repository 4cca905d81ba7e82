using System.IO.Hashing;
using System.Runtime.InteropServices;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Times;

namespace MecActors.Scenarios.Ids;

/// <summary>Of the columns that could tell a trace's paths apart, takes the one whose cells do.</summary>
internal static class PathIdColumn
{
    /// <summary>So many values of each column are followed through the file, which bounds the memory.</summary>
    private const int FollowedValues = 1 << 16;

    /// <summary>An id that so often has two rows for one time stands for several UEs.</summary>
    private const double ClashingShare = 0.1;

    public static Column? Choose(Table table)
    {
        var columns = IdColumns.Candidates(table);
        if (columns.Length < 2 || table.Source.AsFirstRelease)
            return columns.FirstOrDefault();

        Evidence[] all = [.. columns.Select(column => new Evidence(column, columns.Length))];
        Gather(table, all);
        Evidence[] possible = [.. all.Where(column => column is { Repeats: true, HasGaps: false })];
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

        bool IsUserOfNode(Evidence user) =>
            IdColumns.IsNode(possible[0].Column) && !IdColumns.IsNode(user.Column) && !IdColumns.IsPlain(user.Column);

        bool AreAlike(Evidence one, Evidence two) =>
            !one.Splits[Array.IndexOf(all, two)] && !two.Splits[Array.IndexOf(all, one)];
    }

    private static void Gather(Table table, Evidence[] all)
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

    /// <summary>What the cells of one column show, by their hashes.</summary>
    private sealed class Evidence(Column column, int columns)
    {
        private readonly Dictionary<ulong, ulong[]> values = [];
        private readonly HashSet<(ulong Cell, ulong Time)> moments = [];
        private ulong previous;
        private long rows;
        private long changes;
        private long clashes;

        public Column Column => column;

        public bool Repeats { get; private set; }

        /// <summary>Whether it changes in most rows, as it does among several UEs and not by handovers.</summary>
        public bool Alternates => changes > rows / 2;

        public bool IsConstant => values.Count == 1;

        public bool Clashes => clashes > ClashingShare * moments.Count;

        public bool HasGaps { get; private set; }

        /// <summary>Equal for two columns with equal cells.</summary>
        public ulong Digest { get; private set; }

        /// <summary>For each column, whether it has several values for one of this column's.</summary>
        public bool[] Splits { get; } = new bool[columns];

        public void Add(ulong cell, ulong[] row, ulong time)
        {
            HasGaps |= cell == 0;
            Digest = unchecked((31 * Digest) + cell);
            changes += rows++ > 0 && cell != previous ? 1 : 0;
            previous = cell;
            if (moments.Count < FollowedValues ? !moments.Add((cell, time)) : moments.Contains((cell, time)))
                clashes++;
            if (!values.TryGetValue(cell, out var firstRow))
            {
                if (values.Count < FollowedValues)
                    values[cell] = [.. row];
                return;
            }

            Repeats = true;
            for (var other = 0; other < columns; other++)
                Splits[other] |= firstRow[other] != row[other];
        }
    }
}

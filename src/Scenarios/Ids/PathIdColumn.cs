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

    /// <summary>An id that so often has the time of its previous row stands for several UEs.</summary>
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
        var likeliest = possible.FirstOrDefault(column =>
            !IdColumns.IsNode(column.Column) && !IdColumns.IsPlain(column.Column) && !column.IsConstant
            && IdColumns.IsNode(possible[0].Column)) ?? possible[0];
        var taken = AreAlike(likeliest, usual) && possible.Contains(usual) ? usual : likeliest;
        var other = taken != likeliest ? likeliest
            : taken != usual && usual.Repeats ? usual
            : possible.FirstOrDefault(column => !column.IsConstant && !AreAlike(column, taken));
        if (other is not null && other.Digest != taken.Digest)
            table.Warn(IdColumns.Rivalry(table, taken.Column, other.Column));
        return taken.Column;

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
        private readonly Dictionary<ulong, (ulong[] FirstRow, ulong LastTime)> values = [];
        private long repeats;
        private long clashes;

        public Column Column => column;

        public bool Repeats => repeats > 0;

        public bool IsConstant => values.Count == 1;

        public bool Clashes => clashes > ClashingShare * repeats;

        public bool HasGaps { get; private set; }

        /// <summary>Equal for two columns with equal cells.</summary>
        public ulong Digest { get; private set; }

        /// <summary>For each column, whether it has several values for one of this column's.</summary>
        public bool[] Splits { get; } = new bool[columns];

        public void Add(ulong cell, ulong[] row, ulong time)
        {
            HasGaps |= cell == 0;
            Digest = unchecked((31 * Digest) + cell);
            if (!values.TryGetValue(cell, out var seen))
            {
                if (values.Count < FollowedValues)
                    values[cell] = ([.. row], time);
                return;
            }

            repeats++;
            clashes += seen.LastTime == time ? 1 : 0;
            for (var other = 0; other < columns; other++)
                Splits[other] |= seen.FirstRow[other] != row[other];
            values[cell] = (seen.FirstRow, time);
        }
    }
}

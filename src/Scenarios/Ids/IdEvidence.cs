using MecActors.Scenarios.Tables;

namespace MecActors.Scenarios.Ids;

/// <summary>What the cells of a column that could hold ids show, by their hashes.</summary>
internal sealed class IdEvidence(Column column, int columns)
{
    /// <summary>So many values of each column are followed through the file, which bounds the memory.</summary>
    private const int FollowedValues = 1 << 16;

    /// <summary>An id that so often has two rows for one time stands for several UEs.</summary>
    private const double ClashingShare = 0.1;

    private readonly Dictionary<ulong, ulong[]> values = [];
    private readonly HashSet<(ulong Cell, ulong Time)> moments = [];
    private readonly Dictionary<ulong, ulong> firstAt = [];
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

    /// <summary>Whether two of its values have rows for one time.</summary>
    public bool SharesTimes { get; private set; }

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
        if (firstAt.Count < FollowedValues)
            firstAt.TryAdd(time, cell);
        SharesTimes |= firstAt.GetValueOrDefault(time, cell) != cell;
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

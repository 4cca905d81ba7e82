using System.Globalization;
using System.Text;
using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Movement;

/// <summary>
/// The nodes of a trace. While it is read they are counted as they come; in the end they get their lasting numbers.
/// </summary>
internal sealed class NodeNames(InputFile file)
{
    private const int MaxCharacters = 200;

    private readonly Dictionary<string, int> indexOf = [];
    private readonly List<double> firstSeconds = [];

    public int Count => firstSeconds.Count;

    /// <summary>Whether the file has no ids, so that its reader gives the nodes some.</summary>
    public bool AreMadeUp { get; set; }

    public int Add(ReadOnlySpan<char> name, double seconds, long line)
    {
        if (!Ascii.IsValid(name))
            name = Spelling.Compose(name.ToString());
        if (indexOf.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var index))
        {
            firstSeconds[index] = Math.Min(firstSeconds[index], seconds);
            return index;
        }

        if (name.Length is 0 or > MaxCharacters)
            throw file.Error(line, Invariant($"an id must have 1 to {MaxCharacters} characters."));
        if (Count == Limits.Ues)
            throw file.Error(line, Invariant($"the trace has more than the limit of {Limits.Ues:N0} nodes."));
        indexOf[name.ToString()] = Count;
        firstSeconds.Add(seconds);
        return Count - 1;
    }

    /// <summary>For a node whose time could be read only once it was known.</summary>
    public void NoteTime(int node, double seconds) => firstSeconds[node] = Math.Min(firstSeconds[node], seconds);

    /// <summary>The ids by the nodes' lasting numbers; null if they are made up.</summary>
    public string[]? InOrder(int[] numberOf)
    {
        if (AreMadeUp)
            return null;
        var ids = new string[Count];
        foreach (var (id, index) in indexOf)
            ids[numberOf[index]] = id;
        return ids;
    }

    /// <summary>Two ids that differ only in letter case, if there are such.</summary>
    public (string First, string Second)? FindLookalikes()
    {
        HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);
        return indexOf.Keys.FirstOrDefault(name => !seen.Add(name)) is { } second
            && seen.TryGetValue(second, out var first)
            ? (first, second)
            : null;
    }

    /// <summary>
    /// Each node's number from 0: in the order of the ids if all are numbers, and else in the order of appearing.
    /// </summary>
    public int[] Number()
    {
        var ids = new double[Count];
        var allAreNumbers = indexOf.All(node =>
            double.TryParse(node.Key, NumberStyles.Float, CultureInfo.InvariantCulture, out ids[node.Value]));
        var numbers = new int[Count];
        var ordered = Enumerable.Range(0, Count).OrderBy(index => allAreNumbers ? ids[index] : firstSeconds[index]);
        foreach (var (number, index) in ordered.Index())
            numbers[index] = number;

        return numbers;
    }
}

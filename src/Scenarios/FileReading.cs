namespace MecActors.Scenarios;

/// <summary>How a data file was read, in words for its owner. Each reader fills in what it knows.</summary>
/// <param name="key">The key that names the file.</param>
/// <param name="name">What messages call the file.</param>
internal sealed class FileReading(string key, string name)
{
    public string Key => key;

    public string Name => name;

    public string Format { get; set; } = "";

    /// <summary>Null for a format without rows.</summary>
    public long? Rows { get; set; }

    /// <summary>How many UEs a movement file has.</summary>
    public int? Ues { get; set; }

    /// <summary>For each role, where it was taken from and in what unit, as in <c>'ts' (column 2), in ms</c>.</summary>
    public OrderedDictionary<string, string> Columns { get; } = [];

    /// <summary>What messages call each column that has no role, by its index; null if that is not known.</summary>
    public SortedDictionary<int, string>? Unused { get; set; }

    /// <summary>That of the column with the ids; empty if there is none.</summary>
    public string IdHeading { get; set; } = "";

    /// <summary>The first and last time, and where the run starts among them.</summary>
    public string? Times { get; set; }

    public string? Extent { get; set; }

    /// <summary>Anything else that was decided, such as how its ids were joined.</summary>
    public List<string> Notes { get; } = [];
}

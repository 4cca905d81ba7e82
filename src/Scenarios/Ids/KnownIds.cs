using System.Globalization;
using MecActors.Scenarios.Tables;

namespace MecActors.Scenarios.Ids;

/// <summary>The ids that one file gives the UEs, for the other files to find them by.</summary>
/// <param name="fileName">What messages call the file.</param>
/// <param name="heading">That of its id column; empty if it has none.</param>
/// <param name="ids">By UE; empty for one that the file does not name.</param>
internal sealed class KnownIds(string fileName, string heading, string[] ids)
{
    private const int Shared = -1;

    private readonly Lazy<Dictionary<string, int>> byText = new(() => Index(ids, id => id));
    private readonly Lazy<Dictionary<string, int>> byNumber = new(() => Index(ids, AsNumber));

    public string FileName => fileName;

    public string Heading => heading;

    public string[] Ids => ids;

    /// <summary>Whether each id is its UE's number, so that it makes no difference which of the two is meant.</summary>
    public bool AreNumbers => ids.Index().All(ue => ue.Item.Length == 0 || NumberIn(ue.Item) == ue.Index);

    /// <summary>The whole number that an id spells, as <c>7</c>, <c>007</c> and <c>7.0</c> do.</summary>
    public static decimal? NumberIn(string id) =>
        decimal.TryParse(id.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && decimal.IsInteger(number) && id is not [>= '1' and <= '9', .., '.' or ',', '0', '0', '0']
            ? decimal.Truncate(number)
            : null;

    /// <summary>
    /// The one UE with this id, in this spelling or else as the same number; null if none or several.
    /// </summary>
    public int? Find(string id) =>
        (byText.Value.TryGetValue(id, out var ue) || byNumber.Value.TryGetValue(AsNumber(id), out ue)) && ue != Shared
            ? ue
            : null;

    public bool IsHeaded(string other) => other.Length > 0 && ColumnName.Fold(heading) == ColumnName.Fold(other);

    private static string AsNumber(string id) => NumberIn(id)?.ToString(CultureInfo.InvariantCulture) ?? "";

    private static Dictionary<string, int> Index(string[] ids, Func<string, string> spell)
    {
        Dictionary<string, int> index = [];
        foreach (var (ue, id) in ids.Select(spell).Index().Where(entry => entry.Item.Length > 0))
            index[id] = index.ContainsKey(id) ? Shared : ue;
        return index;
    }
}

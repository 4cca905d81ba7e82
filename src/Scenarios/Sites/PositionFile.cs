using System.Globalization;
using MecActors.Scenarios.Ids;
using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;
using MecActors.Scenarios.Values;
using MecActors.Settings;

namespace MecActors.Scenarios.Sites;

/// <summary>The rows of a file of server or UE positions, with the columns that set a key for their row.</summary>
internal sealed class PositionFile
{
    /// <summary>The setting of a row that says it has no deadline.</summary>
    public const double None = double.PositiveInfinity;

    private static readonly Key[] ServerKeys = [ScenarioKeys.Cores, ScenarioKeys.CoreSpeed];
    private static readonly Key[] UeKeys =
    [
        ScenarioKeys.ArrivalRate, ScenarioKeys.TaskSize, ScenarioKeys.CyclesPerBit, ScenarioKeys.MaxPower,
        ScenarioKeys.Kappa,
    ];
    private static readonly ColumnName Group = new(Dimensions.Number, "group");
    private static readonly ColumnName Deadline = new(Dimensions.Time, "deadline", ScenarioKeys.Deadline.Name);
    private static readonly ColumnName Time = new(Dimensions.Time, "time", "timestep", "slot");
    private static readonly ColumnName ServerId = new(
        Dimensions.Number, "server", "server id", "id", "site id", "site", "node id", "node", "index", "no", "number")
    {
        Role = "id",
    };

    private readonly List<long> lines = [];
    private readonly (Column Column, List<string> Cells)[] ids;
    private readonly List<string> groups = [];

    /// <summary>NaN stands for an empty cell.</summary>
    private readonly Dictionary<Key, (Column Column, List<double> Values)> settings = [];

    private PositionFile(DataSource source, Key[] keys, int maxRows)
    {
        Source = source;
        using var table = new Table(source, PositionHeadings.Need);
        var idColumns = keys == ServerKeys
            ? table.Header.Candidates(ServerId).Take(1).Select(found => found.Column)
            : FindUeIds(table);
        ids = [.. idColumns.Select(column => (column, new List<string>()))];
        if (ids is [var (id, _), ..])
            table.Report("id", id, keys == ServerKeys ? "though a server is named by its row" : "");
        var position = new PositionColumns(table);
        var group = keys != ServerKeys ? table.Find(Group) : null;
        if (group is not null)
            table.Report("group", group);
        HashSet<string> groupNames = new(StringComparer.OrdinalIgnoreCase) { "" };
        InDegrees = position.InDegrees;
        HasDeadlineColumn = table.Header.Has(Deadline);
        FindSettings(table, keys);
        while (table.Read())
        {
            if (Points.Count == maxRows)
                throw table.Error(Invariant($"the file has more than the limit of {maxRows:N0} rows."));
            Points.Add(position.Read());
            lines.Add(table.Line);
            foreach (var (key, (column, values)) in settings)
                values.Add(table[column].IsEmpty ? double.NaN : ReadSetting(table, key, column));
            foreach (var (column, cells) in ids)
                cells.Add(ReadId(table[column]));
            if (group is not null)
                groups.Add(ReadGroup(table, group, groupNames));
        }

        if (Points.Count == 0)
            throw File.Error("there are no rows below the header.");
        if (groupNames.Count == 1)
            groups.Clear();
        UeIds =
        [
            .. ids.Where(each => keys != ServerKeys && each.Cells.Exists(cell => cell.Length > 0))
                .Select(each => new KnownIds(File.Name, each.Column.Heading, [.. each.Cells])),
        ];
        position.Finish();
        source.CheckNames(groups.Concat(UeIds is [var shown, ..] ? shown.Ids : []));
    }

    public DataSource Source { get; }

    public InputFile File => Source.File;

    public bool InDegrees { get; }

    /// <summary>Whether it has one, be that read or not.</summary>
    public bool HasDeadlineColumn { get; }

    /// <summary>As the file has them: metres, or longitude and latitude.</summary>
    public List<Point> Points { get; } = [];

    /// <summary>For each column that could hold them, the likeliest first. Servers have none.</summary>
    public List<KnownIds> UeIds { get; }

    /// <summary>Each row's group; no entries if the file names none.</summary>
    public IReadOnlyList<string> Groups => groups;

    /// <summary>Those that it has a column for.</summary>
    public IEnumerable<Key> Keys => settings.Keys;

    public bool HasSettings => settings.Count > 0 || groups.Count > 0;

    public static PositionFile OfServers(DataSource source) => new(source, ServerKeys, Limits.Servers);

    public static PositionFile OfUes(DataSource source, bool readsDeadlines) =>
        new(source, readsDeadlines ? [.. UeKeys, ScenarioKeys.Deadline] : UeKeys, Limits.Ues);

    public double? Setting(Key key, int row) =>
        settings.TryGetValue(key, out var found) && !double.IsNaN(found.Values[row]) ? found.Values[row] : null;

    /// <summary>Whether every row sets the key, so that the scenario's value reaches none.</summary>
    public bool Replaces(Key key) => settings.TryGetValue(key, out var found) && !found.Values.Exists(double.IsNaN);

    public InputException Error(int row, string problem) => File.Error(lines[row], problem);

    public long LineOf(int row) => lines[row];

    /// <summary>The whole number in a server's id column, if there is one. It does not number the servers.</summary>
    public long? IdOf(int row) =>
        ids is [var (_, cells), ..] && long.TryParse(cells[row], CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    public static Quantity? QuantityOf(Key key) => key switch
    {
        Key<double> { Kind: Quantity quantity } => quantity,
        Key<double?> { Kind: OptionalQuantity optional } => optional.Item,
        Key<double[]> { Kind: Quantities list } => list.Item,
        _ => null,
    };

    /// <summary>A run's <c>ues.csv</c> has the UE's number first, and its id last.</summary>
    private static IEnumerable<Column> FindUeIds(Table table)
    {
        var found = table.Header.Candidates(IdColumns.Any).Select(candidate => candidate.Column);
        return table.Headings is ["ue", .., "id"] && !table.Header.IsChosen("id")
            ? found.Where(column => column.Heading == "id")
            : IdColumns.ByLikelihood(found);
    }

    /// <summary>What is too long for an id, or not one line, is none.</summary>
    private static string ReadId(ReadOnlySpan<char> cell) =>
        Spelling.Compose(cell.ToString()) is var id && Label.IsName(id) ? id : "";

    private static double ReadSetting(Table table, Key key, Column column) =>
        key is Key<double?> && OptionalQuantity.IsNone(table[column]) ? None
        : QuantityOf(key) is { } quantity
            ? table.Parse(column, (text, decimalComma) => quantity.Parse(text, column.Unit, decimalComma))
        : table.Whole(column, ScenarioKeys.CoresOfServer);

    private static string ReadGroup(Table table, Column column, HashSet<string> names)
    {
        if (names.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(table[column], out var known))
            return known;
        if (names.Count > Limits.Groups)
            throw table.Error(column, Invariant($"the file has more than the limit of {Limits.Groups:N0} groups."));

        var name = Spelling.Compose(table[column].ToString());
        names.Add(Label.IsName(name) ? name : throw table.Error(column, Label.Rule));
        return name;
    }

    private void FindSettings(Table table, Key[] keys)
    {
        foreach (var key in keys)
        {
            var word = key.Name.Split('.')[^1];
            var dimension = QuantityOf(key)?.Dimension ?? Dimensions.Number;
            string[] others = key == ScenarioKeys.Cores ? ["num cores", "n cores", "cpu cores"]
                : key == ScenarioKeys.CoreSpeed ? ["core hz", "cpu speed"]
                : [];
            if (table.Find(new ColumnName(dimension, [word, key.Name, .. others])) is { } column)
            {
                settings[key] = (column, []);
                var unit = column.Unit?.Symbol ?? dimension.BaseUnit;
                table.Report(word, column, unit.Length > 0 ? $"in {unit}" : "");
            }
        }

        string[] unused =
        [
            .. table.Header.Free.Select(column => column.Heading)
                .Except(settings.Values.Select(setting => setting.Column.Heading)),
        ];
        Key[] unset = [.. keys.Except(settings.Keys).Where(key => !table.Header.IsChosen(key.Name.Split('.')[^1]))];
        UnusedColumns.Warn(table, unused, unset, ofServers: keys == ServerKeys);
        if (unused.Any(heading => Time.Match(heading) is not null))
        {
            table.Warn(
                "the file has times, yet each row is taken as one fixed position. "
                + $"For movement, give it as {ScenarioKeys.MovementFile.Name}.");
        }
    }
}

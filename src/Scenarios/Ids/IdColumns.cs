using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Values;

namespace MecActors.Scenarios.Ids;

/// <summary>The headings of a column that says whose row it is.</summary>
internal static class IdColumns
{
    private static readonly string[] Owners =
        ["ue", "node", "user", "device", "vehicle", "veh", "car", "taxi", "person", "agent", "client", "track"];

    private static readonly string[] OtherOwners =
        ["subscriber", "participant", "pedestrian", "ped", "cab", "drone", "uav", "trajectory", "traj", "tracker"];

    /// <summary>Without "id" after them, these more often head a kind of thing than one of them.</summary>
    private static readonly string[] OtherIds =
    [
        "driver id", "bus id", "phone id", "terminal id", "sensor id", "imsi", "imei", "mmsi",
        "individual local identifier",
    ];

    /// <summary>These come late, because beside a <c>user_id</c> they number or name the rows.</summary>
    private static readonly string[] Plain = ["id", "uid", "name"];

    private static readonly string[] UsualHeadings = [.. WithIds(Owners), .. Plain];

    public static ColumnName Usual { get; } = new(Dimensions.Number, UsualHeadings) { Role = "id" };

    public static ColumnName Any { get; } =
        new(Dimensions.Number, [.. UsualHeadings, .. WithIds(OtherOwners), .. OtherIds]) { Role = "id" };

    /// <summary>The columns that could hold ids, in the order in which release 1.0.0 took them.</summary>
    public static Column[] Candidates(Table table) => table.Candidates(table.Source.AsFirstRelease ? Usual : Any);

    /// <summary>Beside a user or a device, a node is likelier to be the server that it is attached to.</summary>
    public static IEnumerable<Column> ByLikelihood(IEnumerable<Column> columns) =>
        columns.OrderBy(column => IsPlain(column) ? 2 : IsNode(column) ? 1 : 0);

    public static bool IsPlain(Column column) => !column.IsNamed && Plain.Contains(ColumnName.Fold(column.Heading));

    public static bool IsNode(Column column) => ColumnName.Fold(column.Heading) is "node" or "nodeid";

    public static bool IsTrip(Column column) =>
        !column.IsNamed && ColumnName.Fold(column.Heading).StartsWith("traj", StringComparison.Ordinal);

    public static string Rivalry(Table table, Column taken, Column other) =>
        $"the columns {taken.Label} and {other.Label} could both say whose row it is, and {taken.Label} is used. "
        + $"Say which is right with {table.KeyFor("id", taken)} or {{ {other.Entry("id")} }}.";

    private static IEnumerable<string> WithIds(string[] owners) =>
        owners.SelectMany(owner => new[] { owner, $"{owner} id" });
}

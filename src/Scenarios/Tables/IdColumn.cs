using MecActors.Scenarios.Values;

namespace MecActors.Scenarios.Tables;

/// <summary>The column that says whose row it is.</summary>
internal static class IdColumn
{
    private static readonly string[] Owners =
        ["ue", "node", "user", "device", "vehicle", "veh", "car", "taxi", "person", "agent", "client", "track"];

    /// <summary>A plain <c>id</c> comes late, because beside a <c>user_id</c> it numbers the rows.</summary>
    public static ColumnName Name { get; } = new(
        Dimensions.Number, [.. Owners.SelectMany(owner => new[] { owner, $"{owner} id" }), "id", "uid", "name"])
    {
        Role = "id",
    };
}

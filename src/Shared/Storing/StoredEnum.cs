using MecActors.Schema;

namespace MecActors.Storing;

/// <summary>
/// Pairs a live enum with its stored twin by name, so that the live one's numbers are free to change.
/// </summary>
internal static class StoredEnum<TLive, TStored>
    where TLive : struct, Enum
    where TStored : struct, Enum
{
    private static readonly Dictionary<TLive, TStored> StoredByLive =
        Enum.GetValues<TLive>().ToDictionary(live => live, live => Enum.Parse<TStored>(live.ToString()));

    private static readonly Dictionary<TStored, TLive> LiveByStored =
        StoredByLive.ToDictionary(pair => pair.Value, pair => pair.Key);

    public static TStored ToStored(TLive live) => StoredByLive[live];

    /// <exception cref="UnknownMemberException">Only a later build has the value.</exception>
    public static TLive ToLive(TStored stored) => LiveByStored.TryGetValue(stored, out var live)
        ? live
        : throw new UnknownMemberException($"the unknown value {stored} of {typeof(TStored).Name}");
}

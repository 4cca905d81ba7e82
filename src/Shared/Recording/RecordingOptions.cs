using MemoryPack;

namespace MecActors.Recording;

/// <summary>All UEs, or those with the given ids, in ascending order.</summary>
[MemoryPackable]
internal sealed partial record UeSelection(bool All, int[] Ids)
{
    public static UeSelection None { get; } = new(false, []);

    public static UeSelection Everyone { get; } = new(true, []);

    [MemoryPackIgnore]
    public bool IsEmpty => !All && Ids.Length == 0;

    public bool Contains(int ue) => All || Array.BinarySearch(Ids, ue) >= 0;
}

/// <summary>The details that a run writes down beside its results. They change no result.</summary>
[MemoryPackable]
internal sealed partial record RecordingOptions
{
    public static RecordingOptions None { get; } = new();

    /// <summary>The UEs that get a <see cref="SlotRow"/> for every slot.</summary>
    public UeSelection Traced { get; init; } = UeSelection.None;

    /// <summary>
    /// The UEs whose protocol messages are logged, from <see cref="FirstLoggedSlot"/> to <see cref="LastLoggedSlot"/>.
    /// </summary>
    public UeSelection Logged { get; init; } = UeSelection.None;

    public int FirstLoggedSlot { get; init; }

    public int LastLoggedSlot { get; init; } = int.MaxValue;

    public bool ExportsArrivals { get; init; }

    /// <summary>The UEs that get a <see cref="TaskRow"/> for every task.</summary>
    public UeSelection Tasks { get; init; } = UeSelection.None;

    public bool Logs(int ue, int slot) => slot >= FirstLoggedSlot && slot <= LastLoggedSlot && Logged.Contains(ue);
}

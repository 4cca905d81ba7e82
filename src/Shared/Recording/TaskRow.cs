namespace MecActors.Recording;

internal enum TaskEnding
{
    /// <summary>Finished in time, or without a deadline.</summary>
    Done,

    /// <summary>Finished after its deadline.</summary>
    Late,

    Dropped,

    /// <summary>Still queued at the end of the run.</summary>
    Unfinished,
}

/// <summary>Where a task's last bit is, or was when the task ended.</summary>
/// <param name="IsOffloaded">Whether the task joined the offload queue.</param>
/// <param name="Server">The server that received that bit; −1 if none has.</param>
/// <param name="ReceivedSlot">When it did; −1 if none has.</param>
internal readonly record struct TaskPlace(bool IsOffloaded, int Server, int ReceivedSlot)
{
    public static TaskPlace Local => new(IsOffloaded: false, -1, -1);

    public static TaskPlace Unsent => new(IsOffloaded: true, -1, -1);

    public bool IsReceived => Server >= 0;

    public static TaskPlace At(int server, int receivedSlot) => new(IsOffloaded: true, server, receivedSlot);
}

/// <summary>What became of some tasks of a UE that agree in all of this.</summary>
/// <param name="Ue">Whose they are.</param>
/// <param name="ArrivedSlot">When they arrived.</param>
/// <param name="Bits">The size of each.</param>
/// <param name="Place">Where they ended.</param>
/// <param name="FinishedSlot">When all their bits had been computed; −1 if they never were.</param>
/// <param name="Ending">How they ended.</param>
/// <param name="Count">How many they are.</param>
/// <param name="DeadlineSlots">Their deadline; 0 for none.</param>
internal readonly record struct TaskRow(
    int Ue,
    int ArrivedSlot,
    int Bits,
    TaskPlace Place,
    int FinishedSlot,
    TaskEnding Ending,
    int Count,
    int DeadlineSlots)
{
    /// <summary>By arrival and UE, and then by all else, so that it does not matter who wrote a row.</summary>
    public static TaskRow[] Sorted(IEnumerable<TaskRow> rows) =>
    [
        .. rows.OrderBy(row => (row.ArrivedSlot, row.Ue, row.Place.IsOffloaded, row.Ending, row.FinishedSlot))
            .ThenBy(row => (row.Place.ReceivedSlot, row.Place.Server, row.Bits, row.DeadlineSlots, row.Count)),
    ];
}

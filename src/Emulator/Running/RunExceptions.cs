namespace MecActors.Emulator.Running;

/// <summary>A node is gone, and the state of its actors with it. The run can go on from a checkpoint.</summary>
internal sealed class NodeLostException(string message) : Exception(message);

/// <summary>A run was cancelled, and has saved a checkpoint at <paramref name="slot"/>.</summary>
internal sealed class RunInterruptedException(int slot, CancellationToken cancellation)
    : OperationCanceledException("The run was interrupted.", cancellation)
{
    public int Slot => slot;
}

/// <summary>A process has stopped its actors, whose queues would outgrow the <paramref name="limit"/>.</summary>
internal sealed class OverloadException(string limit, string? node = null) : Exception(limit)
{
    public string? Node => node;
}

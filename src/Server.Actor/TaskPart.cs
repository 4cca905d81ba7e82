using MecActors.Messages;

namespace MecActors.Servers;

/// <summary>The bits in a link's queue of a task that has other bits elsewhere, or had them.</summary>
/// <param name="Task">Which task.</param>
/// <param name="EndBits">The link's count of computed bits at which the part is done.</param>
/// <param name="IsLast">Whether it has the task's last bit.</param>
internal readonly record struct TaskPart(TaskId Task, long EndBits, bool IsLast);

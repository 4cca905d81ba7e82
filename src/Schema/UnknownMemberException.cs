namespace MecActors.Schema;

/// <summary>What was stored has a member or an enum value that only a later build knows.</summary>
internal sealed class UnknownMemberException(string message) : Exception(message);

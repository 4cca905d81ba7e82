namespace MecActors.Scenarios.Tables;

/// <summary>What makes a line the header of one kind of file.</summary>
/// <param name="Usual">Sets of columns, any of which settles it at once.</param>
/// <param name="IsMet">The least that will do, where no line has such a set.</param>
/// <param name="Missing">What a header lacks: the role in words, and the entries of a key that would give it.</param>
internal sealed record HeaderNeed(
    ColumnName[][] Usual, Func<Header, bool> IsMet, Func<Header, (string Role, string Entries)> Missing)
{
    /// <summary>What a refusal adds for a file that may not be meant as a table at all.</summary>
    public string OtherFormats { get; init; } = "";
}

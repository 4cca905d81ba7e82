using MecActors.Scenarios.Tables;
using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Keys;

/// <summary>The key that names a data file, and those that say how to read it.</summary>
internal sealed record FileKeys(
    Key<InputFile?> File, Key<ColumnChoices> Columns, Key<string?> Encoding, Key<string?>? TimeZone)
{
    public Key[] Options => TimeZone is null ? [Columns, Encoding] : [Columns, Encoding, TimeZone];
}

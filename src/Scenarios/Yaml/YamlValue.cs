namespace MecActors.Scenarios.Yaml;

/// <summary>Where a value was written.</summary>
/// <param name="Source">The file or the flag.</param>
/// <param name="Folder">What relative paths start from; empty for the working directory.</param>
/// <param name="Layer">0 for the scenario file, and one more for each override.</param>
/// <param name="Line">0 where there are no lines.</param>
internal sealed record Origin(string Source, string Folder, int Layer, long Line)
{
    public InputException Error(string problem) => new($"{this}: {problem}");

    public override string ToString() => Line > 0 ? Invariant($"{Source}, line {Line}") : Source;
}

internal abstract record YamlValue(Origin Origin)
{
    /// <summary>How many values this one holds, itself included, with aliases written out.</summary>
    public long Size { get; init; } = 1;

    /// <summary>How many levels lie below it, with aliases written out.</summary>
    public int Depth { get; init; }
}

internal sealed record YamlScalar(Origin Origin, string Text, bool Quoted) : YamlValue(Origin)
{
    public bool IsEmpty => !Quoted && Text.Length == 0;

    public bool IsNull => !Quoted && Text is "~" or "null" or "Null" or "NULL";
}

internal sealed record YamlList(Origin Origin, IReadOnlyList<YamlValue> Items) : YamlValue(Origin);

internal sealed record YamlMap(Origin Origin, IReadOnlyList<(YamlScalar Key, YamlValue Value)> Entries)
    : YamlValue(Origin);

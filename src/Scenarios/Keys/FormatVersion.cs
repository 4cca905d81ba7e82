using MecActors.Scenarios.Text;
using MecActors.Scenarios.Yaml;

namespace MecActors.Scenarios.Keys;

/// <summary>The version of scenario and sweep files.</summary>
internal static class FormatVersion
{
    public const string Name = "formatVersion";
    public const string Current = "1";

    public static bool IsKey(string name) => Spelling.Fold(name) == Spelling.Fold(Name);

    /// <summary>Comes before all else, because a newer file's unknown keys would hide the real cause.</summary>
    public static void Check(YamlValue document)
    {
        foreach (var (_, value) in (document as YamlMap)?.Entries.Where(entry => IsKey(entry.Key.Text)) ?? [])
            CheckValue(value);
    }

    public static void CheckValue(YamlValue value)
    {
        var version = (value as YamlScalar)?.Text ?? "";
        if (version is not (Current or $"{Current}.0"))
        {
            throw value.Origin.Error(
                $"{Name} is {Spelling.Quote(version)}, but this MecActors reads version {Current}. "
                + "A newer file needs a newer MecActors.");
        }
    }
}

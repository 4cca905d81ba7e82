using System.Runtime.CompilerServices;
using MecActors.Scenarios.Formats;
using MecActors.Scenarios.Keys;
using MecActors.Scenarios.Text;

namespace MecActors.Scenarios.Tables;

/// <summary>A file of positions, movement or arrivals, with the keys that say how to read it.</summary>
/// <param name="File">The file.</param>
/// <param name="Section">Where its keys stand, as in <c>ues.mobility</c>.</param>
/// <param name="Warnings">Takes what is odd but readable.</param>
internal sealed record DataSource(InputFile File, string Section, List<string> Warnings)
{
    public ColumnChoices Columns { get; init; } = ColumnChoices.None;

    /// <summary>That of the times which name none; null for UTC.</summary>
    public string? TimeZone { get; init; }

    /// <summary>Whether it is read as release 1.0.0 read it, so that what that release began can go on.</summary>
    public bool AsFirstRelease { get; init; }

    public FileReading Reading { get; init; } = new($"{Section}.file", File.Name);

    /// <summary>The first pass over a file of features, which every later look at the file shares.</summary>
    public StrongBox<FeatureSurvey?> Survey { get; } = new();

    public bool IsOfMovement => Section.EndsWith(".mobility", StringComparison.Ordinal);

    public bool IsOfArrivals => Section.EndsWith(".workload", StringComparison.Ordinal);

    /// <summary>Whether it holds fixed positions.</summary>
    public bool IsOfSites => !IsOfMovement && !IsOfArrivals;

    /// <summary>The file that a scenario or group names, if it does. Its reading joins those of the scenario.</summary>
    public static DataSource? Of(KeyValues owner, FileKeys keys, List<string> warnings)
    {
        if (owner.Get(keys.File) is not { } file)
            return null;
        if (file.Absence() is { } absence)
            throw owner.Error(absence, keys.File);

        var source = new DataSource(
            file with { Encoding = owner.Get(keys.Encoding) }, owner.NameOf(keys.File)[..^".file".Length], warnings)
        {
            Columns = owner.Get(keys.Columns),
            TimeZone = keys.TimeZone is null ? null : owner.Get(keys.TimeZone),
            AsFirstRelease = owner.Root.HasFormerReading,
        };
        owner.Root.Readings.Add(source.Reading);
        return source;
    }

    /// <summary>The full name of one of its keys, such as <c>columns.id</c>.</summary>
    public string KeyOf(string name) => $"{Section}.{name}";

    /// <summary>Its key <c>columns</c> with some entries, as a message advises it.</summary>
    public string KeyFor(string entries) => $"{KeyOf("columns")}: {{ {entries} }}";

    /// <summary>For a look at the file that must leave no warnings and no reading behind.</summary>
    public DataSource Quiet() => this with { Warnings = [], Reading = new FileReading("", "") };

    /// <summary>A sentence about the first of its names that its code page may have garbled, if there is one.</summary>
    public string? DoubtOf(IEnumerable<string> names) =>
        LegacyText.Doubt(File, names, KeyOf("encoding")) is { } doubt && XmlNodes.DeclaredCodePage(File) is null
            ? doubt
            : null;

    /// <summary>That doubt as the end of an error; else empty.</summary>
    public string HintOf(IEnumerable<string> names) => DoubtOf(names) is { } doubt ? $" Also, {doubt}" : "";

    public void CheckNames(IEnumerable<string> names)
    {
        if (DoubtOf(names) is { } doubt)
            Warn(doubt);
        if (names.FirstOrDefault(name => Digits.AreCutShort(name)) is { } rounded)
            Warn($"the id {Spelling.Quote(rounded)} {Digits.CutShortAdvice}");
    }

    public void Warn(string problem) => Warnings.Add(File.Error(problem).Message);

    public void Warn(long line, string problem) => Warnings.Add(File.Error(line, problem).Message);
}

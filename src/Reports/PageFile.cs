using System.Text.Json;
using System.Text.Json.Serialization;
using MecActors.Reports.Charts;
using MecActors.Results.Folders;

namespace MecActors.Reports;

/// <summary>Keeps a <see cref="Page"/> in a folder, so that its report can be drawn again.</summary>
internal static class PageFile
{
    private const int FormatVersion = 1;
    private const int LongestFigureName = 120;

    public static void Write(Stream stream, Page page)
    {
        if (FaultOf(page) is { } fault)
            throw Invariant.Broken($"in the report, {fault}");
        JsonSerializer.Serialize(stream, new StoredPage(FormatVersion, page), PageJson.Default.StoredPage);
    }

    public static Page Read(string folder)
    {
        var path = Path.Join(folder, ResultFiles.Page);
        if (!Directory.Exists(folder))
        {
            throw new InputException(
                $"{folder}: there is no such folder. Name the folder that a run, a sweep or a study has written.");
        }

        if (!File.Exists(path))
        {
            throw new InputException(
                $"{folder}: there is no {ResultFiles.Page} in it, so it is not the folder of a finished run, "
                + "sweep or study.");
        }

        try
        {
            var text = File.ReadAllText(path);
            var version = JsonSerializer.Deserialize(text, PageJson.Default.StoredVersion)?.FormatVersion;
            if (version > FormatVersion)
            {
                throw new InputException(
                    $"{path}: a newer MecActors wrote it, in format {version}; this one reads format {FormatVersion}.");
            }

            if (version != FormatVersion)
                throw Damaged(path, "it has no valid formatVersion");

            var page = JsonSerializer.Deserialize(text, PageJson.Default.StoredPage)!.Page;
            return FaultOf(page) is { } fault ? throw Damaged(path, fault) : page;
        }
        catch (JsonException cause)
        {
            throw Damaged(path, $"it cannot be read at {cause.Path ?? "$"}", cause);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: {cause.Message}", cause);
        }
    }

    private static InputException Damaged(string path, string fault, Exception? cause = null) =>
        new($"{path} is damaged: {fault}. Running the scenario or study again writes it anew.", cause);

    private static string? FaultOf(Page page)
    {
        if (HasNull(page.Facts) || HasNull(page.Warnings) || HasNull(page.Answer?.Details) || HasNull(page.Sections)
            || page.Sections.Any(HasNull))
        {
            return "a list holds a null";
        }

        // A name becomes a path, so it must not lead out of the folder, nor to another figure's files.
        var names = new HashSet<string>();
        foreach (var name in page.Charts.Select(chart => chart.Name))
        {
            if (name.Length is 0 or > LongestFigureName
                || !name.All(letter => letter is (>= 'a' and <= 'z') or (>= '0' and <= '9') or '-'))
            {
                return "a figure's name is not made of lower-case letters, digits and hyphens";
            }

            if (!names.Add(name))
                return $"two figures are named {name}";
        }

        return null;
    }

    private static bool HasNull(Section section) =>
        HasNull(section.Tables) || HasNull(section.Charts) || (section.Tables ?? []).Any(HasNull)
        || (section.Charts ?? []).Any(HasNull);

    private static bool HasNull(PageTable table) =>
        HasNull(table.Columns) || HasNull(table.Rows) || table.Rows.Any(HasNull);

    private static bool HasNull(Chart chart) =>
        HasNull(chart.X.Categories) || HasNull(chart.Y.Categories) || HasNull(chart.References) || HasNull(chart.Series)
        || HasNull(chart.Spans)
        || chart.Series.Any(series => HasNull(series.Points) || HasNull(series.PointLabels));

    // The serializer refuses null for a property, but not inside a list.
    private static bool HasNull(IEnumerable<object?>? list) => list?.Any(item => item is null) ?? false;
}

internal sealed record StoredVersion(int? FormatVersion = null);

internal sealed record StoredPage(int FormatVersion, Page Page);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(StoredVersion))]
[JsonSerializable(typeof(StoredPage))]
internal sealed partial class PageJson : JsonSerializerContext;

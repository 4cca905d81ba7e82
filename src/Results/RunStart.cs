using System.Text.Json;
using System.Text.Json.Serialization;
using MecActors.Emulator.Running;
using MecActors.Recording;
using MecActors.Results.Folders;

namespace MecActors.Results;

/// <summary>
/// What an unfinished run was started with beside its scenario, so that it can be resumed before its first checkpoint.
/// The members are the fields of a stored file. A list of UEs is null for all of them.
/// </summary>
internal sealed record RunStart(
    int FormatVersion,
    int[]? Traced,
    int[]? Logged,
    int FirstLoggedSlot,
    int LastLoggedSlot,
    bool ExportsArrivals,
    string Plugins,
    bool IsRealTime)
{
    private const int Version = 1;

    /// <summary>Earlier builds did not store it. With <c>init</c>, the serializer would read that as null.</summary>
    public int[]? Tasks { get; set; } = [];

    public static RunStart Of(RunOptions options) => new(
        Version,
        IdsOf(options.Recording.Traced),
        IdsOf(options.Recording.Logged),
        options.Recording.FirstLoggedSlot,
        options.Recording.LastLoggedSlot,
        options.Recording.ExportsArrivals,
        options.Catalog.Fingerprint,
        options.IsRealTime)
    {
        Tasks = IdsOf(options.Recording.Tasks),
    };

    /// <summary>Null if the folder has none, as those of release 1.0.0 do not.</summary>
    /// <exception cref="InputException">It cannot be understood.</exception>
    public static RunStart? Read(string folder)
    {
        var path = Path.Join(folder, ResultFiles.Start);
        try
        {
            if (!File.Exists(path))
                return null;
            return JsonSerializer.Deserialize(File.ReadAllText(path), RunStartJson.Default.RunStart)
                is { FormatVersion: Version } start
                    ? start
                    : throw new JsonException();
        }
        catch (JsonException cause)
        {
            throw new InputException(
                $"{path} is damaged, or comes from a later MecActors. "
                + "Move it, and give the run's options again with --resume.",
                cause);
        }
    }

    public RecordingOptions ToRecording() => new()
    {
        Traced = SelectionOf(Traced),
        Logged = SelectionOf(Logged),
        FirstLoggedSlot = FirstLoggedSlot,
        LastLoggedSlot = LastLoggedSlot,
        ExportsArrivals = ExportsArrivals,
        Tasks = SelectionOf(Tasks),
    };

    public string ToJson() => $"{JsonSerializer.Serialize(this, RunStartJson.Default.RunStart)}\n";

    private static int[]? IdsOf(UeSelection ues) => ues.All ? null : ues.Ids;

    private static UeSelection SelectionOf(int[]? ids) =>
        ids is null ? UeSelection.Everyone : new UeSelection(All: false, [.. ids.Order()]);
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow)]
[JsonSerializable(typeof(RunStart))]
internal sealed partial class RunStartJson : JsonSerializerContext;

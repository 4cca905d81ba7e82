using System.Text.Json;
using MecActors.Emulator.Running;
using MecActors.Results.Folders;

namespace MecActors.Studies.Sweeps;

/// <summary>
/// The finished runs of a sweep, a line of JSON each, appended as they finish. A crash can damage only the last line,
/// whose run is then done again.
/// </summary>
internal sealed class SweepJournal : IDisposable
{
    public const string FileName = "progress.jsonl";

    private const int FormatVersion = 1;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private readonly ResultFolder folder;
    private readonly FileStream file;

    /// <exception cref="InputException">The folder cannot be resumed. Nothing in it has then changed.</exception>
    public SweepJournal(ResultFolder folder, SweepPlan plan, bool resumes)
    {
        this.folder = folder;
        var header = new Header(
            FormatVersion,
            plan.Fingerprint,
            $"{Platform.Build} {Platform.Arithmetic} {plan.Catalog.Fingerprint}".TrimEnd());
        var continues = resumes && Read(header);
        file = new FileStream(
            folder.PathToWrite(FileName),
            continues ? FileMode.Append : FileMode.Create,
            FileAccess.Write,
            FileShare.Read,
            bufferSize: 0);
        if (continues)
            EndTornLine();
        else
            Append(header);
    }

    /// <summary>What an earlier process finished, by the run's place in the sweep.</summary>
    public Dictionary<int, RunRecord> Earlier { get; } = [];

    public void Add(int run, RunRecord record) => Append(new Entry(run, record));

    public void Dispose() => file.Dispose();

    private static T? Parse<T>(string line)
        where T : class
    {
        try
        {
            return JsonSerializer.Deserialize<T>(line, Json);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static string? Mismatch(Header? found, Header expected) => found switch
    {
        { FormatVersion: not FormatVersion } => $"its {FileName} has a format that this MecActors does not read",
        null or { Sweep: null } => $"its {FileName} is damaged",
        _ when found.Build != expected.Build =>
            "it was started with another build of MecActors, on another platform or with other plugins",
        _ when found.Sweep != expected.Sweep =>
            "it holds another sweep: the scenario, its files, the varied values or the replications differ",
        _ => null,
    };

    /// <summary>
    /// Returns false if the sweep has yet to start, so that a job script can pass --resume every time.
    /// </summary>
    private bool Read(Header expected)
    {
        var path = Path.Join(folder.Location, FileName);
        if ((File.Exists(path) ? File.ReadLines(path).FirstOrDefault() : null) is not { } first)
        {
            var holdsResults = ResultFiles.All.Any(name =>
                name != ResultFiles.Log && File.Exists(Path.Join(folder.Location, name)));
            return holdsResults ? throw Refusal($"it has results but no sweep's {FileName}") : false;
        }

        if (Mismatch(Parse<Header>(first), expected) is { } mismatch)
            throw Refusal(mismatch);
        foreach (var entry in File.ReadLines(path).Skip(1).Select(Parse<Entry>).OfType<Entry>())
            Earlier[entry.Run] = entry.Record;
        return true;
    }

    private InputException Refusal(string reason) =>
        new(
            $"{folder.Location} cannot be resumed, because {reason}. "
            + "Choose another folder, or start afresh with --force.");

    private void EndTornLine()
    {
        using var reader = File.Open(file.Name, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        reader.Seek(-1, SeekOrigin.End);
        if (reader.ReadByte() != '\n')
            file.WriteByte((byte)'\n');
    }

    private void Append<T>(T value) => folder.Guard(() =>
    {
        file.Write([.. JsonSerializer.SerializeToUtf8Bytes(value, Json), (byte)'\n']);
        file.Flush(flushToDisk: true);
    });

    private sealed record Header(int FormatVersion, string? Sweep = null, string? Build = null);

    private sealed record Entry(int Run, RunRecord Record);
}

using MecActors.Emulator.Policies;
using MecActors.Results.Folders;
using MecActors.Scenarios;
using MecActors.Schema.Format1;
using MecActors.Storing;
using static System.FormattableString;

namespace MecActors.Studies.Sweeps;

/// <summary>
/// The finished runs of a sweep, a line of JSON each, appended as they finish. A crash can damage only the last line,
/// whose run is then done again. So is that of a line which was edited.
/// </summary>
internal sealed class SweepJournal : IDisposable
{
    public const string FileName = "progress.jsonl";

    private const int FormatVersion = 2;

    private readonly ResultFolder folder;
    private readonly SweepPlan plan;
    private readonly FileStream file;

    /// <exception cref="InputException">The folder cannot be resumed. Nothing in it has then changed.</exception>
    public SweepJournal(ResultFolder folder, SweepPlan plan, bool resumes)
    {
        this.folder = folder;
        this.plan = plan;
        if (resumes && Read() is var (formatVersion, damaged))
            KeepCopies(formatVersion, damaged);

        // Lines cannot be appended to a torn one, nor to a file that an editor has saved in another encoding.
        folder.Write(FileName, WriteWhole);
        var path = folder.PathToWrite(FileName);
        file = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.Read, bufferSize: 0);
    }

    /// <summary>What an earlier process finished, by the run's place in the sweep.</summary>
    public Dictionary<int, RunRecord> Earlier { get; } = [];

    /// <summary>What the user should know of lines that were left out, and of files that were copied.</summary>
    public List<string> Notices { get; } = [];

    /// <summary>Checks a sweep, with the defaults and the reading of files that a folder began with.</summary>
    /// <exception cref="InputException">A point is not valid; the message names it.</exception>
    public static SweepPlan AsBegun(Sweep sweep, PolicyCatalog catalog, string folder, CancellationToken cancellation)
    {
        var path = Path.Join(folder, FileName);
        if ((File.Exists(path) ? File.ReadLines(path).FirstOrDefault() : null) is not { } first
            || JournalLines.Parse<JournalHeader>(first) is not { } header)
        {
            return SweepPlan.Check(sweep, catalog, cancellation);
        }

        return EarlierBuilds.Find(
            sweep.Scenario,
            request => SweepPlan.Check(sweep with { Scenario = request }, catalog, cancellation),
            plan => IsOf(plan, header) ? 0 : 1 + Replays.Differences(plan, folder).Count).Loaded;
    }

    public void Add(int run, RunRecord record) => folder.Guard(() =>
    {
        file.Write(JournalLines.Format(JournalEntry.Of(run, record, plan)));
        file.Flush(flushToDisk: true);
    });

    public void Dispose() => file.Dispose();

    private static bool IsOf(SweepPlan plan, JournalHeader header) =>
        header.Sweep == FingerprintOf(plan, header.FormatVersion)
        || (plan.Sweep.AddedPoints > 0
            && header.Sweep == FingerprintOf(plan.WithoutAddedPoints(), header.FormatVersion));

    private static string? FingerprintOf(SweepPlan plan, int formatVersion) => formatVersion == 1
        ? SweepFingerprint1.Of(
            plan.Points.Select((_, point) => plan.Load(point).Scenario.ToStored()), plan.Sweep.Replications)
        : plan.Fingerprint;

    private static bool EndsMidLine(string path)
    {
        using var reader = File.OpenRead(path);
        reader.Seek(-1, SeekOrigin.End);
        return reader.ReadByte() is not ('\n' or '\r');
    }

    /// <summary>
    /// Returns the journal's version and the numbers of the lines that cannot be used, but for a torn last one. Returns
    /// null if the sweep has yet to start, so that a job script can always resume.
    /// </summary>
    private (int FormatVersion, List<int> Damaged)? Read()
    {
        var path = Path.Join(folder.Location, FileName);
        if ((File.Exists(path) ? File.ReadLines(path).FirstOrDefault() : null) is not { } first)
        {
            var holdsResults = ResultFiles.All
                .Any(name => name != ResultFiles.Log && File.Exists(Path.Join(folder.Location, name)));
            return holdsResults ? throw Refusal($"it has results but no sweep's {FileName}") : null;
        }

        var header = JournalLines.Parse<JournalHeader>(first) ?? throw Damaged();
        var upgrade = Accept(header);
        List<int> damaged = [];
        var isLastUnreadable = false;
        foreach (var (index, line) in File.ReadLines(path).Index().Skip(1))
        {
            if (string.IsNullOrWhiteSpace(line))
                continue;
            var entry = JournalLines.Parse<JournalEntry>(line);
            isLastUnreadable = entry is null;
            if (entry is not null && upgrade(entry).ToRecord(plan) is { } record)
                Earlier[entry.Run] = record;
            else
                damaged.Add(index + 1);
        }

        return (header.FormatVersion, isLastUnreadable && EndsMidLine(path) ? damaged[..^1] : damaged);
    }

    private void KeepCopies(int formatVersion, List<int> damaged)
    {
        if (formatVersion == 1 && KeptCopies.OfAll(folder, plan, "1.0.0") is [_, ..] copies)
            Notices.Add($"Files of release 1.0.0 are written anew, and kept as {string.Join(", ", copies)}.");
        if (formatVersion > 1 && folder.HasLostManifest && KeptCopies.OfAll(folder, plan, "old") is [_, ..] old)
            Notices.Add($"Without .mec-files, edits cannot be told. The files are kept as {string.Join(", ", old)}.");
        if (damaged is not [var first, ..])
            return;

        var which = damaged.Count == 1
            ? Invariant($"Line {first} of {FileName} is")
            : Invariant($"{damaged.Count:N0} lines of {FileName}, from line {first} on, are");
        Notices.Add(
            $"{which} damaged or edited, and left out. Any run that is then missing is done again. "
            + $"The file as it was is kept as {KeptCopies.Make(folder, FileName, "edited")}.");
    }

    /// <summary>Refuses another sweep's journal, and returns what brings an entry to the present format.</summary>
    private Func<JournalEntry, JournalEntry> Accept(JournalHeader header)
    {
        switch (header)
        {
            case { FormatVersion: FormatVersion, Sweep: not null, Plugins: { } plugins }:
                RequireSame(plugins, IsOf(plan, header));
                return entry => entry;
            case { FormatVersion: 1, Sweep: not null }
                when header.Platform?.Split(' ', 3) is [var build, var arithmetic, .. var plugins]:
                RequireSame(string.Concat(plugins), IsOf(plan, header));
                return entry => entry with { Build = build, Arithmetic = arithmetic };
            case { FormatVersion: 1 or FormatVersion }:
                throw Damaged();
            default:
                throw Refusal($"its {FileName} has a format that this MecActors does not read");
        }
    }

    // Another build or machine runs the same experiment, and each run says which did it. Another plugin is another
    // experiment: its policy has changed under the same name.
    private void RequireSame(string plugins, bool isSameSweep)
    {
        if (plugins != plan.Catalog.Fingerprint)
            throw Refusal("it was started with other plugins, or with another build of them");
        if (isSameSweep)
            return;

        throw Refusal(Replays.Differences(plan, folder.Location) is [_, ..] differences
            ? $"it holds another sweep, in which these differ: {string.Join("; ", differences)}"
            : "it holds another sweep: the scenario, its files, the varied values or the replications differ");
    }

    private InputException Damaged() => Refusal($"its {FileName} is damaged");

    private InputException Refusal(string reason) =>
        new($"{folder.Location} cannot be resumed, because {reason}. "
            + "Choose another folder, or start afresh with --force.");

    private void WriteWhole(Stream stream)
    {
        stream.Write(JournalLines.Format(new JournalHeader(FormatVersion, plan.Fingerprint, plan.Catalog.Fingerprint)));
        foreach (var (run, record) in Earlier)
            stream.Write(JournalLines.Format(JournalEntry.Of(run, record, plan)));
    }
}

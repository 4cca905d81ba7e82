using MecActors.Results.Folders;
using MecActors.Schema.Format1;
using MecActors.Storing;

namespace MecActors.Studies.Sweeps;

/// <summary>
/// The finished runs of a sweep, a line of JSON each, appended as they finish. A crash can damage only the last line,
/// whose run is then done again.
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
        var foundVersion = resumes ? Read() : null;
        if (foundVersion != FormatVersion)
            folder.Write(FileName, WriteWhole);

        var path = folder.PathToWrite(FileName);
        file = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.Read, bufferSize: 0);
        EndTornLine();
    }

    /// <summary>What an earlier process finished, by the run's place in the sweep.</summary>
    public Dictionary<int, RunRecord> Earlier { get; } = [];

    /// <summary>The plan with the defaults that the sweep in a folder began with.</summary>
    public static SweepPlan AsBegun(SweepPlan plan, string folder, CancellationToken cancellation)
    {
        var path = Path.Join(folder, FileName);
        if ((File.Exists(path) ? File.ReadLines(path).FirstOrDefault() : null) is not { } first
            || JournalLines.Parse<JournalHeader>(first) is not { } header
            || IsOf(plan, header))
        {
            return plan;
        }

        // If neither is the folder's sweep, the refusal should name only what the user has changed.
        var former = plan.WithFormerDefaults(cancellation);
        return IsOf(former, header)
            || Replays.Differences(former, folder).Count < Replays.Differences(plan, folder).Count
            ? former
            : plan;
    }

    public void Add(int run, RunRecord record) => folder.Guard(() =>
    {
        file.Write(JournalLines.Format(JournalEntry.Of(run, record)));
        file.Flush(flushToDisk: true);
    });

    public void Dispose() => file.Dispose();

    private static bool IsOf(SweepPlan plan, JournalHeader header) => header.Sweep == (header.FormatVersion == 1
        ? SweepFingerprint1.Of(
            plan.Points.Select((_, point) => plan.Load(point).Scenario.ToStored()), plan.Sweep.Replications)
        : plan.Fingerprint);

    /// <summary>
    /// Returns the journal's version, or null if the sweep has yet to start, so that a job script can always resume.
    /// </summary>
    private int? Read()
    {
        var path = Path.Join(folder.Location, FileName);
        if ((File.Exists(path) ? File.ReadLines(path).FirstOrDefault() : null) is not { } first)
        {
            var holdsResults = ResultFiles.All
                .Any(name => name != ResultFiles.Log && File.Exists(Path.Join(folder.Location, name)));
            return holdsResults ? throw Refusal($"it has results but no sweep's {FileName}") : null;
        }

        var header = JournalLines.Parse<JournalHeader>(first) ?? throw Damaged();
        var entries = File.ReadLines(path).Skip(1).Select(JournalLines.Parse<JournalEntry>).OfType<JournalEntry>();
        foreach (var entry in Accept(header, entries))
        {
            if (entry.ToRecord() is { } record)
                Earlier[entry.Run] = record;
        }

        return header.FormatVersion;
    }

    /// <summary>Gives the entries as the present format has them, unless they are another sweep's.</summary>
    private IEnumerable<JournalEntry> Accept(JournalHeader header, IEnumerable<JournalEntry> entries)
    {
        switch (header)
        {
            case { FormatVersion: FormatVersion, Sweep: not null, Plugins: { } plugins }:
                RequireSame(plugins, IsOf(plan, header));
                return entries;
            case { FormatVersion: 1, Sweep: not null }
                when header.Platform?.Split(' ', 3) is [var build, var arithmetic, .. var plugins]:
                RequireSame(string.Concat(plugins), IsOf(plan, header));
                return entries.Select(entry => entry with { Build = build, Arithmetic = arithmetic });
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
            stream.Write(JournalLines.Format(JournalEntry.Of(run, record)));
    }

    private void EndTornLine()
    {
        using var reader = File.Open(file.Name, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        reader.Seek(-1, SeekOrigin.End);
        if (reader.ReadByte() != '\n')
            file.WriteByte((byte)'\n');
    }
}

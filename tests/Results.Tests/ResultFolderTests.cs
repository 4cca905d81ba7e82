using MecActors.Coordination;
using MecActors.Emulator.Policies;
using MecActors.Emulator.Running;
using MecActors.Recording;
using MecActors.Results.Folders;
using MecActors.Scenarios;

namespace MecActors.Results.Tests;

public sealed class ResultFolderTests : IDisposable
{
    private static readonly LoadedScenario Loaded = ScenarioLoader.Load(
        new ScenarioRequest(null, ["slots=50", "frame=10"], PolicyCatalog.BuiltIn.Names));
    private static readonly RecordingOptions Everything =
        new() { Traced = UeSelection.Everyone, Logged = new(false, [0]), ExportsArrivals = true };
    private static readonly string[] Streamed =
        ["frames.csv", "messages.csv", "slots.csv", "arrivals.csv", "messages.jsonl"];

    private readonly string root = Directory.CreateTempSubdirectory("mec-results-").FullName;

    private string Folder => Path.Join(root, "out");

    public void Dispose() => Directory.Delete(root, recursive: true);

    [Theory]
    [InlineData("paper", "paper")]
    [InlineData("../../etc/x", "etc-x")]
    [InlineData("V = 0.5, <b>Zürich</b>", "V-0.5-b-Zürich-b")]
    [InlineData("..", "run")]
    public void A_fresh_folder_has_a_safe_name(string name, string safe) =>
        Assert.Equal(
            [Path.Join("results", safe), Path.Join("results", $"{safe}-2")],
            new FolderRequest(null, name).FreshPaths().Take(2));

    [Fact]
    public void A_claim_that_writes_nothing_leaves_nothing()
    {
        ResultFolder.Claim(new FolderRequest(Folder, "")).Dispose();

        Assert.False(Directory.Exists(Folder));
    }

    [Fact]
    public void Earlier_results_go_only_with_the_first_write()
    {
        using (var first = ResultFolder.Claim(new FolderRequest(Folder, "")))
            first.WriteText("figures/old.svg", "old");

        ResultFolder.Claim(new FolderRequest(Folder, "", EarlierResults.Replace)).Dispose();
        Assert.Equal("old", Read("figures/old.svg"));

        using var third = ResultFolder.Claim(new FolderRequest(Folder, "", EarlierResults.Replace));
        third.WriteText("new.csv", "new");
        Assert.False(Directory.Exists(Path.Join(Folder, "figures")));
    }

    [Theory]
    [InlineData("ues.csv")]
    [InlineData("scenario.yaml")]
    [InlineData("runs.csv")]
    public void A_users_file_with_the_name_of_a_result_is_never_replaced(string name)
    {
        var path = Path.Join(Directory.CreateDirectory(Folder).FullName, name);
        File.WriteAllText(path, "mine");

        Assert.All(Enum.GetValues<EarlierResults>(), earlier => Assert.Contains(
            $"not a result folder, and its {name}",
            Assert.Throws<InputException>(() => ResultFolder.Claim(new FolderRequest(Folder, "", earlier))).Message,
            StringComparison.Ordinal));
        Assert.Equal([path], Directory.GetFiles(Folder));
        Assert.Equal("mine", Read(name));
    }

    [Fact]
    public void A_write_that_fails_leaves_the_file_as_it_was()
    {
        using var folder = ResultFolder.Claim(new FolderRequest(Folder, ""));
        folder.WriteText("sweep.csv", "whole");

        var failure = Assert.Throws<RunFailedException>(() =>
            folder.Write("sweep.csv", _ => throw new IOException("No space left on device")));

        Assert.Equal($"The results cannot be written to {Folder}: No space left on device", failure.Message);
        Assert.Equal("whole", Read("sweep.csv"));
        Assert.Empty(Directory.GetDirectories(Folder));
    }

    [Fact]
    public void A_manifest_from_elsewhere_removes_nothing_outside_its_folder()
    {
        var outside = Path.Join(root, "outside.txt");
        File.WriteAllText(outside, "mine");
        using (var first = ResultFolder.Claim(new FolderRequest(Folder, "")))
            first.Begin();
        File.AppendAllLines(
            Path.Join(Folder, FolderManifest.FileName),
            new[] { "../outside.txt", outside }.Select(name => $"{new FileRecord(name, Fingerprint.Of(outside))}"));

        using var second = ResultFolder.Claim(new FolderRequest(Folder, "", EarlierResults.Replace));
        second.Begin();

        Assert.True(File.Exists(outside));
    }

    [Fact]
    public void A_file_that_appears_after_the_claim_is_kept()
    {
        using var folder = ResultFolder.Claim(new FolderRequest(Folder, ""));
        folder.Begin();
        File.WriteAllText(Path.Join(Folder, "ues.csv"), "mine");

        var failure = Assert.Throws<RunFailedException>(() => folder.WriteText("ues.csv", "ours"));

        Assert.Contains("ues.csv", failure.Message, StringComparison.Ordinal);
        Assert.Equal("mine", Read("ues.csv"));
    }

    [Fact]
    public void Checkpoints_go_before_anything_else_is_replaced()
    {
        using (var first = ResultFolder.Claim(new FolderRequest(Folder, "")))
            first.WriteText("summary.json", "old");

        // A folder in the place of the draft makes the removal of the checkpoints fail.
        Directory.CreateDirectory(Path.Join(Folder, "checkpoint", "draft.part"));
        using var second = ResultFolder.Claim(new FolderRequest(Folder, "", EarlierResults.Replace));

        Assert.Throws<RunFailedException>(second.Begin);
        Assert.Equal("old", Read("summary.json"));
    }

    [Fact]
    public async Task A_table_that_is_cut_while_the_run_writes_to_it_fails_the_run()
    {
        using var writer = Open(EarlierResults.Refuse, Everything);
        await RunDriver.RunAsync(Loaded.Scenario, new RunOptions { Sink = writer, Recording = Everything });
        var path = Path.Join(Folder, "slots.csv");
        using (var other = File.Open(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite))
            other.SetLength(9);

        Assert.Contains("slots.csv", Assert.Throws<RunFailedException>(writer.Mark).Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_later_process_goes_back_to_a_mark()
    {
        var (mark, textsAtMark) = await RunAndMarkAsync();
        Assert.NotEqual(textsAtMark, Streamed.Select(Read));

        using var writer = Open(EarlierResults.Resume, Everything);
        writer.Rewind(mark);

        Assert.Equal(mark, writer.Mark());
        Assert.Equal(textsAtMark, Streamed.Select(Read));
        Assert.False(File.Exists(Path.Join(Folder, "summary.json")));
    }

    [Fact]
    public async Task Going_back_to_the_start_leaves_the_headers()
    {
        using var writer = Open(EarlierResults.Refuse, Everything);
        await RunDriver.RunAsync(Loaded.Scenario, new RunOptions { Sink = writer, Recording = Everything });

        writer.Rewind(null);
        writer.Mark();

        Assert.Equal([1, 1, 1, 1, 0], Streamed.Select(name => Read(name).Count('\n')));
    }

    [Fact]
    public async Task A_file_that_is_shorter_than_its_mark_stops_the_resume_before_anything_is_cut()
    {
        var (mark, _) = await RunAndMarkAsync();
        var frames = Read("frames.csv");
        File.WriteAllText(Path.Join(Folder, "slots.csv"), "cut");

        using var writer = Open(EarlierResults.Resume, Everything);

        Assert.Contains(
            "slots.csv has 3 bytes",
            Assert.Throws<InputException>(() => writer.Rewind(mark)).Message,
            StringComparison.Ordinal);
        Assert.Equal(frames, Read("frames.csv"));
    }

    [Fact]
    public async Task A_mark_is_good_only_for_what_was_being_recorded()
    {
        var (mark, _) = await RunAndMarkAsync();

        using var writer = Open(EarlierResults.Resume, Everything with { Traced = UeSelection.None });

        Assert.Contains(
            "--trace", Assert.Throws<InputException>(() => writer.Rewind(mark)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_table_that_was_begun_with_fewer_columns_keeps_to_them()
    {
        var (mark, _) = await RunAndMarkAsync();
        var whole = Read("messages.csv").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        const string EarlierHeader = "frame,kind,link,messages\n";
        File.WriteAllText(Path.Join(Folder, "messages.csv"), EarlierHeader);
        mark["messages.csv"] = EarlierHeader.Length;

        using var writer = Open(EarlierResults.Resume, Everything);
        writer.Rewind(mark);
        PlainLoop.Run(Loaded.Scenario, new RunOptions { Sink = new Appending(writer), Recording = Everything });

        Assert.Equal(
            string.Concat(whole.Select(row => string.Join(',', row.Split(',')[..4]) + "\n")), Read("messages.csv"));
    }

    [Theory]
    [InlineData("frame,kind,link,messages,bytes,lost,later")]
    [InlineData("frame,kind,link,messages,bytes,los")]
    [InlineData("frame;kind;link;messages;bytes;lost")]
    public async Task A_table_with_other_columns_stops_the_resume(string header)
    {
        var (mark, _) = await RunAndMarkAsync();
        var edited = $"{header}\n{Read("messages.csv")}";
        File.WriteAllText(Path.Join(Folder, "messages.csv"), edited);

        using var writer = Open(EarlierResults.Resume, Everything);

        var refusal = Assert.Throws<InputException>(() => writer.Rewind(mark));
        Assert.Contains("messages.csv has columns", refusal.Message, StringComparison.Ordinal);
        Assert.Equal(edited, Read("messages.csv"));
    }

    private async Task<(FileLengths Mark, string[] Texts)> RunAndMarkAsync()
    {
        (FileLengths, string[]) marked = ([], []);
        using var writer = Open(EarlierResults.Refuse, Everything);
        var options = new RunOptions
        {
            Sink = writer,
            Recording = Everything,
            OnProgress = frame => marked = frame.Slot == 20 ? (writer.Mark(), [.. Streamed.Select(Read)]) : marked,
        };
        writer.Finish(await RunDriver.RunAsync(Loaded.Scenario, options), writeReport: (_, _, _) => { });
        return marked;
    }

    private RunWriter Open(EarlierResults earlier, RecordingOptions recording) =>
        new(new FolderRequest(Folder, "", earlier) { Continued = Streamed }, Loaded, recording);

    private string Read(string name)
    {
        using var reader = new StreamReader(
            new FileStream(Path.Join(Folder, name), FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        return reader.ReadToEnd();
    }

    /// <summary>Lets a run from the first slot write behind what the files hold.</summary>
    private sealed class Appending(IFrameSink sink) : IFrameSink
    {
        public void Write(FrameRecord frame, FrameLog frameLog) => sink.Write(frame, frameLog);

        public FileLengths Mark() => sink.Mark();

        public void Rewind(FileLengths? mark)
        {
        }
    }
}

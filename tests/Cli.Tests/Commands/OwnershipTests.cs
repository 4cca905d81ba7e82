using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using MecActors.Cli.Tests.Released;
using MecActors.Studies.Results;

namespace MecActors.Cli.Tests.Commands;

/// <summary>Only a file that <c>mec</c> provably wrote is replaced or removed.</summary>
public sealed class OwnershipTests : FixtureTests
{
    private const string Mine = "x,y\n1,2\n";

    private string[] Force => ["run", "--out", Results, "--set", "slots=250", "--force"];

    private string[] Sweep =>
        ["sweep", "--out", Results, "--set", "slots=20", "--vary", "ues.count=2,3", "--replications", "1"];

    [Theory]
    [InlineData("run.log")]
    [InlineData("summary.json")]
    public async Task A_log_or_summary_proves_nothing_of_its_neighbours(string name)
    {
        Write("out/ues.csv", Mine);
        Write($"out/{name}", "");

        await AssertRefusedAsync(Force, "ues.csv");
    }

    [Theory]
    [InlineData("ues.csv")]
    [InlineData("frames.csv")]
    [InlineData("run.log")]
    [InlineData("figures/map.svg")]
    [InlineData("slots.csv")]
    public async Task A_users_file_in_a_result_folder_is_refused_by_name(string name)
    {
        await FinishAsync();
        Write($"out/{name}", Mine);

        await AssertRefusedAsync([.. Force, "--trace", "0"], $"{name} has the name of a result");

        File.Delete(InResults(name));
        AssertDone(await MecAsync(Force));
    }

    [Theory]
    [InlineData("ues.csv")]
    [InlineData("frames.csv")]
    [InlineData("run.log")]
    public async Task A_result_that_the_user_has_added_to_is_theirs(string name)
    {
        await FinishAsync();
        File.AppendAllText(InResults(name), "my note\n");

        await AssertRefusedAsync(Force, name);
    }

    [Fact]
    public async Task A_users_file_that_is_not_in_the_way_stays()
    {
        await FinishAsync();
        string[] own = [Write("out/slots.csv", Mine), Write("out/checkpoint/slot-0000000060-copy.ckpt", Mine)];

        await FinishAsync("--force");

        Assert.All(own, path => Assert.Equal(Mine, File.ReadAllText(path)));
    }

    [Fact]
    public async Task Other_line_ends_leave_the_results_ours()
    {
        var first = await FinishAsync();
        foreach (var path in Directory.GetFiles(Results, "*", SearchOption.AllDirectories))
            File.WriteAllText(path, File.ReadAllText(path).ReplaceLineEndings("\r\n"), Encoding.UTF8);

        Assert.NotEqual(first.Digest, (await FinishAsync("--force", "--set", "seed=2")).Digest);
    }

    [Fact]
    public async Task An_edited_scenario_runs_in_place_and_stays_as_it_is()
    {
        await FinishAsync();
        var edited = File.ReadAllText(InResults("scenario.yaml")).Replace("seed: 1\n", "seed: 7 # lucky\n");
        string[] again = ["run", Write("out/scenario.yaml", edited), "--out", Results, "--force"];

        await AssertRefusedAsync([.. again, "--set", "seed=8"], "which this run reads");
        AssertDone(await MecAsync(again));

        Assert.Equal(7, Summary.Read(Results).Seed);
        Assert.Equal(edited, File.ReadAllText(InResults("scenario.yaml")));
    }

    [UnixFact]
    public async Task A_link_is_neither_replaced_nor_written_through()
    {
        await FinishAsync();
        File.Move(InResults("frames.csv"), Path.Join(Folder, "kept.csv"));
        File.CreateSymbolicLink(InResults("frames.csv"), Path.Join(Folder, "kept.csv"));
        await AssertRefusedAsync(Force, "frames.csv");

        File.Delete(Path.Join(Folder, "kept.csv"));
        AssertRefused(await MecAsync(Force), "frames.csv");
        Assert.False(File.Exists(Path.Join(Folder, "kept.csv")));
    }

    [UnixFact]
    public async Task A_name_in_the_manifest_reaches_nothing_that_is_no_result()
    {
        Restore("finished");
        string[] own = [Write("out/notes.txt", Mine), Write("data/users.csv", Mine)];
        Directory.CreateSymbolicLink(InResults("inputs"), Path.Join(Folder, "data"));
        File.AppendAllText(InResults(".mec-files"), "notes.txt\ninputs/../notes.txt\n");
        AssertDone(await MecAsync(Force));

        File.AppendAllText(InResults(".mec-files"), "open - - inputs/users.csv\n");
        await AssertRefusedAsync(Force, "inputs/users.csv");
        Assert.All(own, path => Assert.Equal(Mine, File.ReadAllText(path)));
    }

    [Fact]
    public async Task A_manifest_that_is_not_understood_is_kept()
    {
        Write("out/.mec-files", "MecActors result folder, format 3\n");

        await AssertRefusedAsync(Force, ".mec-files");
    }

    [Theory]
    [InlineData("finished")]
    [InlineData("moving")]
    [InlineData("traced")]
    [InlineData("sweep")]
    public async Task A_folder_of_the_release_is_replaced_whole(string name)
    {
        Restore(name);

        AssertDone(await MecAsync(Force));

        Assert.DoesNotContain(
            ["slots.csv", "arrivals.csv", "messages.jsonl", "progress.jsonl", "inputs", "checkpoint"],
            left => Path.Exists(InResults(left)));
    }

    [Theory]
    [InlineData("finished", "ues.csv")]
    [InlineData("moving", "summary.json")]
    public async Task A_users_file_in_a_folder_of_the_release_is_refused(string folder, string name)
    {
        Restore(folder);
        Write($"out/{name}", Mine);

        await AssertRefusedAsync(Force, name);
    }

    [Fact]
    public async Task Every_result_is_known_by_its_opening_when_the_manifest_has_only_names()
    {
        string[][] commands = [[.. Force, "--trace", "0", "--export-arrivals", "--log-messages", "0"], Sweep];
        foreach (var command in commands)
        {
            AssertDone(await MecAsync(command));
            var names = File.ReadLines(InResults(".mec-files")).Skip(1).Select(line => line.Split(' ', 4)[3]);
            File.WriteAllLines(InResults(".mec-files"), ["MecActors result folder, format 1", .. names.ToList()]);

            AssertDone(await MecAsync(Force));
            Directory.Delete(Results, recursive: true);
        }
    }

    [Theory]
    [InlineData("report.html")]
    [InlineData("figures/delay-means.svg")]
    public async Task A_sweep_is_refused_before_it_runs(string name)
    {
        Write($"out/{name}", Mine);

        await AssertRefusedAsync([.. Sweep, "--force"], name);
        await AssertRefusedAsync([.. Sweep, "--resume"], name);
    }

    [Theory]
    [InlineData("paper", "claims.csv")]
    [InlineData("paper", "figures/fig-7a.svg")]
    [InlineData("overhead", "overhead.csv")]
    [InlineData("overhead", "figures/network-1-delay.csv")]
    public async Task A_study_is_refused_before_it_runs(string study, string name)
    {
        Write($"out/{name}", Mine);

        await AssertRefusedAsync([study, "--quick", "--out", Results, "--force"], name);
    }

    [Fact]
    public async Task A_resumed_sweep_keeps_a_table_that_the_user_has_changed()
    {
        AssertDone(await MecAsync(Sweep));
        File.AppendAllText(InResults("sweep.csv"), "my sums\n");

        await AssertRefusedAsync([.. Sweep, "--resume"], "sweep.csv");
    }

    [Fact]
    public async Task A_sweep_that_is_resumed_without_its_manifest_keeps_a_copy_of_its_tables()
    {
        AssertDone(await MecAsync(Sweep));
        File.AppendAllText(InResults("sweep.csv"), "my sums\n");
        File.Delete(InResults(".mec-files"));
        File.Delete(InResults("report.md"));

        AssertDone(await MecAsync([.. Sweep, "--resume"]));

        Assert.Equal("my sums", File.ReadLines(InResults("sweep.old.csv")).Last());
    }

    [Fact]
    public async Task A_report_is_not_drawn_over_a_changed_figure_and_what_it_draws_stays_ours()
    {
        await FinishAsync();
        File.AppendAllText(InResults("figures/map.svg"), "<!-- mine -->");
        await AssertRefusedAsync(["report", Results], "figures/map.svg");

        Directory.Delete(InResults("figures"), recursive: true);
        AssertDone(await MecAsync("report", Results));
        AssertDone(await MecAsync(Force));
    }

    [Fact]
    public async Task Init_keeps_a_copy_of_each_file_that_it_replaces()
    {
        foreach (var text in new[] { "seed: 2\n", "seed: 3\n" })
            AssertDone(await MecAsync("init", Write("s.yaml", text), "--force"));
        AssertDone(await MecAsync("init", Path.Join(Folder, "s.yaml"), "--force"));

        Assert.Equal(
            [("s.yaml.2.bak", "seed: 3\n"), ("s.yaml.bak", "seed: 2\n")],
            Directory.GetFiles(Folder, "*.bak").Order()
                .Select(path => (Path.GetFileName(path), File.ReadAllText(path))));
    }

    [Theory]
    [InlineData("ca.crt")]
    [InlineData("member.key")]
    public async Task Certs_replaces_no_credentials_from_elsewhere(string name)
    {
        AssertDone(await MecAsync("certs", Results));
        using var key = ECDsa.Create();
        var request = new CertificateRequest("CN=Our lab", key, HashAlgorithmName.SHA256);
        using var own = request.CreateSelfSigned(DateTimeOffset.UnixEpoch, DateTimeOffset.UnixEpoch.AddDays(1));
        Write($"out/{name}", name == "ca.crt" ? own.ExportCertificatePem() : key.ExportPkcs8PrivateKeyPem());

        await AssertRefusedAsync(["certs", Results, "--force"], $"{name} was not made by mec");
    }
}

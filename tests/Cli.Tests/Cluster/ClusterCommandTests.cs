using System.Net;
using System.Net.Sockets;
using MecActors.Results.Folders;

namespace MecActors.Cli.Tests.Cluster;

public sealed class ClusterCommandTests : CommandTests
{
    [Fact]
    public async Task Two_worker_processes_write_the_files_of_one_process()
    {
        string[] scenario = ["--set", "frame=25", "--set", "ues.mobility={model: waypoint, speed: 10}", "--trace", "1"];
        var alone = await FinishAsync(scenario);
        var tables = Directory.GetFiles(Results, "*.csv").ToDictionary(path => path, File.ReadAllText);

        var split = await FinishAsync(
            [.. scenario, "--force", "--nodes", "2", "--placement", "split", "--node-timeout", "2min"]);

        Assert.Equal((alone.Digest, 2, 0), (split.Digest, split.Run.Nodes, split.Run.Recoveries));
        Assert.True(split.Run.WireBytes > 0);
        Assert.All(tables, table => Assert.Equal(table.Value, File.ReadAllText(table.Key)));
    }

    [Theory]
    [InlineData("--placement needs --nodes", "run", "--placement", "cell")]
    [InlineData("needs --nodes 2 or more", "run", "--nodes", "1", "--placement", "split")]
    [InlineData("--checkpoint-every takes 'off' or a time", "run", "--checkpoint-every", "often")]
    [InlineData("--resume needs --out", "run", "--resume")]
    [InlineData("--nodes", "coordinator")]
    [InlineData("--listen takes a host name", "coordinator", "--nodes", "1", "--listen", "7000")]
    [InlineData("beyond loopback", "coordinator", "--nodes", "1", "--listen", "0.0.0.0:0")]
    [InlineData("Give either it or --tls", "coordinator", "--nodes", "1", "--insecure", "--tls", "certs")]
    [InlineData("ca.crt is missing", "coordinator", "--nodes", "1", "--tls", "no-such-folder")]
    [InlineData("--join", "node")]
    [InlineData("the address that the coordinator prints", "node", "--join", "127.0.0.1:0")]
    public async Task Wrong_options_are_refused_before_anything_listens(string reason, params string[] arguments) =>
        AssertRefused(await MecAsync(arguments), reason);

    [Fact]
    public async Task A_taken_port_leaves_earlier_results_alone_even_with_force()
    {
        await FinishAsync();
        using var other = new TcpListener(IPAddress.Loopback, 0);
        other.Start();

        var outcome = await MecAsync(
            "coordinator", "--nodes", "1", "--listen", $"{other.LocalEndpoint}", "--out", Results, "--force");

        AssertRefused(outcome, "another program uses that port");
        Assert.True(File.Exists(InResults(ResultFiles.Summary)));
    }

    [Fact]
    public async Task A_node_gives_up_on_a_coordinator_that_does_not_come()
    {
        // Bound but not listening: the port is this test's own, and refuses connections.
        using var absent = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        absent.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        var outcome = await MecAsync("node", "--join", $"{absent.LocalEndPoint}", "--wait", "1s");

        Assert.Equal(ExitCode.Failed, outcome.ExitCode);
        Assert.Contains(
            $"Gave up waiting for the coordinator at {absent.LocalEndPoint}", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_node_prints_Akkas_log_and_gives_up_on_a_listener_that_is_no_coordinator()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var node = MecAsync("node", "--join", $"{listener.LocalEndpoint}", "--wait", "4s");

        while (listener.AcceptSocketAsync() is var accepted && await Task.WhenAny(accepted, node) == accepted)
            (await accepted).Dispose();

        var outcome = await node;
        Assert.Equal(ExitCode.Failed, outcome.ExitCode);
        Assert.Contains("warning: Akka: ", outcome.Error, StringComparison.Ordinal);
        Assert.Contains("no coordinator has admitted this node", outcome.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("   at ", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Certificates_are_private_and_are_replaced_only_with_force()
    {
        var key = Path.Join(Folder, "certs", "member.key");
        async Task<string> MakeAsync(params string[] options)
        {
            Assert.Equal(ExitCode.Done, (await MecAsync(["certs", Path.Join(Folder, "certs"), .. options])).ExitCode);
            return File.ReadAllText(key);
        }

        var first = await MakeAsync();

        Assert.Equal(first, await MakeAsync());
        Assert.NotEqual(first, await MakeAsync("--force"));
        Assert.True(OperatingSystem.IsWindows()
            || File.GetUnixFileMode(key) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
    }
}

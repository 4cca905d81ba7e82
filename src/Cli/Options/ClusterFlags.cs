using System.CommandLine;
using MecActors.Emulator.Cluster;

namespace MecActors.Cli.Options;

/// <summary>The options of a command that leads worker nodes.</summary>
internal sealed class ClusterFlags
{
    private readonly Option<int?> nodes;
    private readonly Option<TimeSpan?> wait = Wait(
        "How long to wait for nodes, at the start and when none is left. By default 2min.");

    private readonly Option<string?> placement = new("--placement")
    {
        Description = "cell keeps a server and its UEs on one node; split puts them on different nodes.",
    };

    private readonly Option<TimeSpan?> nodeTimeout = DurationOption.Create(
        "--node-timeout",
        "The silence after which a node is taken for dead. By default 20s.",
        TimeSpan.FromSeconds(2),
        TimeSpan.FromMinutes(10));

    public ClusterFlags(Command command, Option<int?> nodes)
    {
        this.nodes = nodes;
        placement.AcceptOnlyFromAmong("cell", "split");
        foreach (var option in new Option[] { nodes, placement, wait, nodeTimeout })
            command.Add(option);
    }

    public static Option<TimeSpan?> Wait(string description) =>
        DurationOption.Create("--wait", description, TimeSpan.FromSeconds(1), TimeSpan.FromHours(1000));

    /// <summary>Null without <c>--nodes</c>.</summary>
    public ClusterOptions? Read(ParseResult parsed, int? threads)
    {
        if (parsed.GetValue(nodes) is not { } count)
        {
            Option[] needNodes = [placement, wait, nodeTimeout];
            return Array.Find(needNodes, option => parsed.GetResult(option) is not null) is { } given
                ? throw new InputException($"{given.Name} needs --nodes.")
                : null;
        }

        Placement? chosen = parsed.GetValue(placement) is { } name
            ? Enum.Parse<Placement>(name, ignoreCase: true)
            : null;
        if (chosen == Placement.Split && count < 2)
            throw new InputException("--placement split needs --nodes 2 or more: one for servers and one for UEs.");
        return new ClusterOptions(count)
        {
            Placement = chosen,
            Threads = threads,
            Wait = parsed.GetValue(wait) ?? ClusterOptions.DefaultWait,
            NodeTimeout = parsed.GetValue(nodeTimeout) ?? ClusterOptions.DefaultNodeTimeout,
        };
    }
}

using MecActors.Emulator.Running;
using MecActors.Emulator.Wire;
using Serilog;

namespace MecActors.Emulator.Cluster.Coordinating;

/// <summary>The coordinator's side of membership: it admits nodes, drops those that are lost, and sees them off. Any thread may use it.</summary>
internal sealed class Reception(ITransport transport, ClusterOptions options, string plugins, ILogger log) : Exchange(transport)
{
    private static readonly TimeSpan GoodbyeWait = TimeSpan.FromSeconds(5);

    private readonly Lock gate = new();
    private readonly int patienceBeats = (int)Math.Ceiling(options.NodeTimeout / ITransport.BeatPeriod);
    private readonly List<Recruit> nodes = [];
    private readonly HashSet<Recruit> leaving = [];
    private readonly Dictionary<long, Farewell> parted = [];
    private TaskCompletionSource changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Crew crew = new(epoch: 0, []);
    private Farewell? closing;

    /// <summary>Null until it is settled, if the user has left it to the nodes' roles.</summary>
    public Placement? Placement { get; private set; } = options.Placement;

    /// <summary>Whether a node waits for work, or for being relieved of it.</summary>
    public bool HasNews
    {
        get
        {
            lock (gate)
                return leaving.Count > 0 || nodes.Except(crew.Nodes).Any();
        }
    }

    /// <summary>
    /// Ends the epoch, and starts the next with all nodes if they are enough. If not, the crew is null,
    /// and the task completes when it is worth asking again.
    /// </summary>
    public (Crew? Crew, Task Changed) TryMuster(Func<Recruit[], Placement, bool> areEnough)
    {
        lock (gate)
        {
            crew = new Crew(crew.Epoch + 1, []);
            foreach (var node in leaving.ToArray())
                Relieve(node);

            var placement = Placement ?? (nodes.TrueForAll(node => node.Role == NodeRole.Cell) ? Cluster.Placement.Cell : Cluster.Placement.Split);
            if (!areEnough([.. nodes], placement))
                return (null, changed.Task);

            (Placement, crew) = (placement, new Crew(crew.Epoch, [.. nodes]));
            return (crew, changed.Task);
        }
    }

    /// <summary>Tells all nodes, and any that still come, that the run is over. It waits briefly for them to confirm.</summary>
    public async Task CloseAsync(Farewell farewell)
    {
        using var limit = new CancellationTokenSource(GoodbyeWait);
        lock (gate)
            closing = farewell;
        OnBeat();
        while (!limit.IsCancellationRequested && UntilChangeWhileAnyRemain() is { } change)
            await change.WaitAsync(limit.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    protected override void OnGreeting(Peer peer, IGreeting greeting)
    {
        lock (gate)
        {
            if (greeting is Hello hello)
                Greet(peer, Answer(peer, hello));
            else if (greeting is Goodbye && closing is not null && Find(peer.Id) is { } node)
                Remove(node, closing);
        }
    }

    protected override void OnStranger(Peer peer)
    {
        lock (gate)
        {
            if (parted.TryGetValue(peer.Id, out var farewell))
                Greet(peer, farewell.Parting == Parting.Dropped ? closing ?? farewell : farewell);
        }
    }

    protected override void OnMessage(Line line, Stamped stamped)
    {
        lock (gate)
        {
            if (Find(line.Peer.Id) is not { } node)
                return;

            switch (stamped.Message)
            {
                case PeerLost lost when Find(lost.Id) is { } other:
                    Drop(other, $"node {node.Peer.Address} reports that {lost.Reason}");
                    break;
                case PeerLost:
                    break;
                case Leaving when crew.Nodes.Contains(node):
                    leaving.Add(node);
                    break;
                case Leaving:
                    Relieve(node);
                    break;
                case Failed failed when stamped.Epoch == crew.Epoch:
                    crew.Fail(new RunFailedException(failed.Cause));
                    break;
                case var answer when stamped.Epoch == crew.Epoch:
                    crew.Answer(node.Peer, answer);
                    break;
            }
        }
    }

    protected override void OnBroken(Line line, string reason)
    {
        lock (gate)
        {
            if (Find(line.Peer.Id) is { } node)
                Drop(node, reason);
        }
    }

    protected override void OnBeat()
    {
        lock (gate)
        {
            if (closing is not null)
                nodes.ForEach(node => Greet(node.Peer, closing));
        }
    }

    private IGreeting Answer(Peer peer, Hello hello)
    {
        if ((closing ?? parted.GetValueOrDefault(peer.Id)) is { } farewell)
            return farewell;
        if (Find(peer.Id) is { } known)
            return new Welcome(known.Threads, patienceBeats);
        if (Admission.Objection(hello, plugins, Placement) is { } objection)
        {
            log.Warning("Node {Address:l} is refused: {Objection:l}.", peer.Address, objection);
            return parted[peer.Id] = new Farewell(Parting.Refused, objection);
        }

        var threads = hello.Threads > 0 ? hello.Threads : options.Threads ?? Math.Max(1, hello.Cores);
        nodes.Add(new Recruit(Open(peer, patienceBeats), hello.Role, threads, hello.MemoryBytes));
        log.Notice("Node {Address:l} has joined with role {Role:l}, which makes {Nodes}.", peer.Address, $"{hello.Role}".ToLowerInvariant(), nodes.Count);
        SignalChange();
        return new Welcome(threads, patienceBeats);
    }

    private void Relieve(Recruit node)
    {
        log.Notice("Node {Address:l} has left.", node.Peer.Address);
        Remove(node, new Farewell(Parting.Interrupted, "This node has handed back its work."));
    }

    private void Drop(Recruit node, string reason)
    {
        Remove(node, closing ?? new Farewell(Parting.Dropped, reason));
        Expel(node.Peer);
        if (crew.Nodes.Contains(node))
            crew.Fail(new NodeLostException($"Node {node.Peer.Address} is lost: {reason}."));
    }

    private void Remove(Recruit node, Farewell farewell)
    {
        nodes.Remove(node);
        leaving.Remove(node);
        Close(node.Line);
        parted[node.Peer.Id] = farewell;
        if (closing is null)
            Greet(node.Peer, farewell);
        SignalChange();
    }

    private Recruit? Find(long id) => nodes.Find(node => node.Peer.Id == id);

    private Task? UntilChangeWhileAnyRemain()
    {
        lock (gate)
            return nodes.Count > 0 ? changed.Task : null;
    }

    private void SignalChange()
    {
        changed.SetResult();
        changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}

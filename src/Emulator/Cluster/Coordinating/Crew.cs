using MecActors.Emulator.Wire;

namespace MecActors.Emulator.Cluster.Coordinating;

/// <summary>The nodes of one epoch, and the coordinator's calls to them. The first failure fails every call, then and later.</summary>
internal sealed class Crew(int epoch, Recruit[] nodes)
{
    private readonly Lock gate = new();
    private readonly Dictionary<long, TaskCompletionSource<INodeMessage>> calls = [];
    private Exception? failure;

    public int Epoch => epoch;

    public Recruit[] Nodes => nodes;

    public async Task<TAnswer> CallAsync<TAnswer>(int node, INodeMessage request)
        where TAnswer : INodeMessage
    {
        var call = new TaskCompletionSource<INodeMessage>(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (gate)
            calls.Add(nodes[node].Peer.Id, failure is null ? call : throw failure);
        nodes[node].Line.Send(epoch, request);
        var answer = await call.Task;
        return answer is TAnswer expected ? expected : throw Invariant.Broken($"a node answered {request.GetType().Name} with {answer.GetType().Name}");
    }

    public Task<TAnswer[]> CallAllAsync<TAnswer>(Func<int, INodeMessage> request)
        where TAnswer : INodeMessage => Task.WhenAll(nodes.Select((_, node) => CallAsync<TAnswer>(node, request(node))));

    /// <summary>Asks each node again and again until it is done, and hands over one answer at a time.</summary>
    public Task FetchAllAsync<TAnswer>(Wanted wanted, Action<TAnswer> take)
    {
        var taking = new Lock();
        return Task.WhenAll(nodes.Select(async (_, node) =>
        {
            while (await CallAsync<INodeMessage>(node, new Request(wanted)) is not Done and var answer)
            {
                lock (taking)
                    take(answer is TAnswer expected ? expected : throw Invariant.Broken($"a node answered a request for {wanted} with {answer.GetType().Name}"));
            }
        }));
    }

    public void Answer(Peer node, INodeMessage answer)
    {
        lock (gate)
        {
            if (calls.Remove(node.Id, out var call))
                call.SetResult(answer);
        }
    }

    public void Fail(Exception cause)
    {
        lock (gate)
        {
            failure ??= cause;
            foreach (var call in calls.Values)
                call.SetException(failure);
            calls.Clear();
        }
    }
}

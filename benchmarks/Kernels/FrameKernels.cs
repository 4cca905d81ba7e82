using BenchmarkDotNet.Attributes;
using MecActors.Coordination;
using MecActors.Coordination.Policies;
using MecActors.Emulator.Running;
using MecActors.Policies;
using MecActors.Settings;

namespace MecActors.Benchmarks.Kernels;

/// <summary>
/// The coordinator's work before a frame, per UE, with the weights that five frames of a real run leave.
/// </summary>
[MemoryDiagnoser]
public class FrameKernels
{
    private const int Ues = 10_000;

    private readonly Scenario scenario = Network.Load(Network.Of(Ues, slots: 500));
    private readonly Point[] positions;
    private readonly NetworkView network;

    public FrameKernels()
    {
        positions = Array.ConvertAll(scenario.Ues, ue => ue.Position);
        var state = PlainLoop.Run(scenario, new RunOptions()).Coordinator;
        var coverage = Cover();
        network = new NetworkView
        {
            Sites = scenario.Servers,
            UeWeights = state.UeWeights,
            ServerWeights = state.ServerWeights,
            LastServers = state.Servers,
            Present = Array.ConvertAll(positions, _ => true),
            Candidates = coverage.Candidates,
            CandidatesPerUe = coverage.CandidatesPerUe,
        };
    }

    [Benchmark(OperationsPerInvoke = Ues)]
    public int FindCandidates() => Cover().Candidates.Length;

    [Benchmark(OperationsPerInvoke = Ues)]
    public int Match() => new SwapMatching()
        .Associate(network, [.. Enumerable.Range(0, Ues).Select(ue => network.CandidatesOf(ue)[0].Server)]);

    private Coverage Cover()
    {
        var coverage = new Coverage(scenario, threads: 1);
        coverage.Update(positions);
        return coverage;
    }
}

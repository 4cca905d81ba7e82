using BenchmarkDotNet.Attributes;
using MecActors.Policies;
using MecActors.Randomness;
using MecActors.Servers.Policies;
using MecActors.Statistics;

namespace MecActors.Benchmarks.Kernels;

/// <summary>
/// The work of a slot. Inputs change from call to call, so that the processor cannot learn the branches.
/// </summary>
[MemoryDiagnoser]
public class SlotKernels
{
    private const int Inputs = 1 << 14;

    private readonly CounterRng rng = new(seed: 1);
    private readonly InterferenceEstimate interference = new(server: 0);
    private readonly Histogram histogram = new();
    private readonly bool[] chosen = new bool[Network.UesPerCell];
    private readonly double[] exponential;
    private readonly UeParameters pricedPower = ParametersWith("policy.v=0.0001");
    private readonly UeParameters freePower = ParametersWith("policy.v=0");
    private int step;

    public SlotKernels()
    {
        exponential = [.. Enumerable.Range(0, Inputs + Network.UesPerCell)
            .Select(index => -Math.Log(rng.Draw(Purpose.Slot, 0, index).First))];
        foreach (var value in exponential)
            interference.Add(1 + (3000 * value * value), binsPerOctave: 0.5f);
    }

    [Benchmark]
    public double Philox() => rng.Draw(Purpose.Slot, 0, step++).First;

    [Benchmark]
    public double Lemma1AtZeroV() => Allocate(freePower);

    [Benchmark]
    public double Lemma1AtPositiveV() => Allocate(pricedPower);

    [Benchmark]
    public void LearnInterference() => interference.Add(1 + (3000 * Next()), binsPerOctave: 0.5f);

    [Benchmark]
    public void RecordQueueLength() => histogram.Add((long)(12_000 * Next()));

    [Benchmark]
    public void ScheduleEightCoresAmongSixteen() =>
        TopScores.Choose(exponential.AsSpan(step++ % Inputs, Network.UesPerCell), 8, chosen);

    private static UeParameters ParametersWith(string setting)
    {
        var scenario = Network.Load([setting]);
        return new UeParameters(scenario, scenario.Profiles[0]);
    }

    private double Allocate(UeParameters ue) =>
        PowerAllocation.Solve(ue, 0.01 * Next(), 0.01 * Next(), 600 * Next(), interference).TransmitWatts;

    private double Next() => exponential[step++ & (Inputs - 1)];
}

using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using MecActors.Benchmarks.Kernels;
using MecActors.Benchmarks.Probes;
using MecActors.Benchmarks.Targets;

switch (args)
{
    case ["probe", .. var probe]:
        await Probe.RunAsync(probe);
        return 0;
    case ["kernels"]:
        var job = Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance);
        BenchmarkRunner.Run([typeof(SlotKernels), typeof(FrameKernels)], DefaultConfig.Instance.AddJob(job));
        return 0;
    default:
        return Table.Print(args);
}

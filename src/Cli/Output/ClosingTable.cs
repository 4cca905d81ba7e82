using MecActors.Emulator.Results;
using MecActors.Studies.Results;
using static MecActors.Cli.Output.Units;

namespace MecActors.Cli.Output;

/// <summary>What a finished run prints.</summary>
internal static class ClosingTable
{
    public static void Write(TextWriter output, RunResult result, Summary summary)
    {
        var (delay, power) = (summary.Delay, summary.Power);
        new TextTable()
            .Row("Delay", $"mean {Seconds(delay.MeanS)}, median {Seconds(delay.P50S)}, 99 % {Seconds(delay.P99S)}, max {Seconds(delay.MaxS)}")
            .Row("Power", $"{Watts(power.TotalW)} per UE: CPU {Watts(power.CpuW)}, radio {Watts(power.TransmitW)}")
            .Row("Digest", result.Digest)
            .WriteTo(output);
    }
}

using System.Text.Json.Serialization;
using MecActors.Emulator.Results;

namespace MecActors.Studies.Results;

/// <summary>
/// Delays in seconds, over the tasks that arrived after the warm-up. In the percentiles and the maximum, a task that is
/// unfinished has the least delay that it can still have. A task that was dropped, or still may be, is left out.
/// </summary>
public sealed record DelaySummary
{
    [JsonConstructor]
    internal DelaySummary()
    {
    }

    /// <summary>The mean over the finished tasks, not over UEs.</summary>
    public required double? MeanS { get; init; }

    /// <summary>The median.</summary>
    public required double? P50S { get; init; }

    /// <summary>The 99th percentile.</summary>
    public required double? P99S { get; init; }

    /// <summary>The 99.9th percentile.</summary>
    public required double? P999S { get; init; }

    /// <summary>The longest.</summary>
    public required double? MaxS { get; init; }

    /// <summary>By Little's law: the mean bits in all queues over the bits that arrive in a second.</summary>
    public double? LittleS { get; init; }

    /// <summary>Which of them unfinished tasks could still raise.</summary>
    public LowerBoundSummary? LowerBound { get; init; }

    /// <summary>The 99.99th percentile; null with fewer than 100,000 tasks.</summary>
    public double? P9999S { get; init; }

    /// <summary>The 99.999th percentile; null with fewer than 1,000,000 tasks.</summary>
    public double? P99999S { get; init; }

    /// <summary>What the tasks that UEs computed themselves add to <see cref="MeanS"/>.</summary>
    public double? LocalS { get; init; }

    /// <summary>What the offloaded tasks add to it until a server has received their last bit.</summary>
    public double? AirS { get; init; }

    /// <summary>What they add to it from then on.</summary>
    public double? ServerS { get; init; }

    internal static DelaySummary From(Metrics metrics)
    {
        var delay = metrics.Delay;
        var p50 = delay.Quantile(0.5);
        var p99 = delay.Quantile(0.99);
        var p999 = delay.Quantile(0.999);
        var p9999 = delay.FarQuantile(0.9999);
        var p99999 = delay.FarQuantile(0.99999);
        return new DelaySummary
        {
            MeanS = delay.MeanSeconds,
            P50S = p50?.Seconds,
            P99S = p99?.Seconds,
            P999S = p999?.Seconds,
            MaxS = delay.Max?.Seconds,
            LittleS = metrics.LittleSeconds,
            LowerBound = new LowerBoundSummary
            {
                P50 = p50 is { IsLowerBound: true },
                P99 = p99 is { IsLowerBound: true },
                P999 = p999 is { IsLowerBound: true },
                Max = delay.Max is { IsLowerBound: true },
                P9999 = p9999 is { IsLowerBound: true },
                P99999 = p99999 is { IsLowerBound: true },
            },
            P9999S = p9999?.Seconds,
            P99999S = p99999?.Seconds,
            LocalS = delay.Parts?.LocalSeconds,
            AirS = delay.Parts?.AirSeconds,
            ServerS = delay.Parts?.ServerSeconds,
        };
    }
}

/// <summary>Whether a delay is only a lower bound, because the tasks that are unfinished could raise it.</summary>
public sealed record LowerBoundSummary
{
    [JsonConstructor]
    internal LowerBoundSummary()
    {
    }

    /// <summary>For <see cref="DelaySummary.P50S"/>.</summary>
    public required bool P50 { get; init; }

    /// <summary>For <see cref="DelaySummary.P99S"/>.</summary>
    public required bool P99 { get; init; }

    /// <summary>For <see cref="DelaySummary.P999S"/>.</summary>
    public required bool P999 { get; init; }

    /// <summary>For <see cref="DelaySummary.MaxS"/>, which any unfinished task could raise.</summary>
    public required bool Max { get; init; }

    /// <summary>For <see cref="DelaySummary.P9999S"/>.</summary>
    public bool? P9999 { get; init; }

    /// <summary>For <see cref="DelaySummary.P99999S"/>.</summary>
    public bool? P99999 { get; init; }
}

using System.Text.Json.Serialization;
using MecActors.Emulator.Results;
using MecActors.Results.Folders;
using MecActors.Results.Tails;

namespace MecActors.Studies.Results;

/// <summary>
/// The metrics of a finished run, as in <c>summary.json</c>. A metric without any sample is null.
/// Later versions may add properties, here and in the parts.
/// </summary>
public sealed record Summary
{
    internal const int CurrentFormatVersion = 1;

    [JsonConstructor]
    internal Summary()
    {
    }

    /// <summary>Rises only when a field changes its meaning.</summary>
    public required int FormatVersion { get; init; }

    /// <summary>The scenario's name.</summary>
    public required string Name { get; init; }

    /// <summary>What all random numbers were drawn from.</summary>
    public required long Seed { get; init; }

    /// <summary>A hash of the final state and totals of every UE and server.</summary>
    public required string Digest { get; init; }

    /// <summary>The number of UEs.</summary>
    public required int Ues { get; init; }

    /// <summary>The number of servers.</summary>
    public required int Servers { get; init; }

    /// <summary>The length of the run, with the warm-up.</summary>
    public required int Slots { get; init; }

    /// <summary>
    /// The bits that joined offload queues over those that joined local queues; null when nothing was local.
    /// </summary>
    public required double? SplitRatio { get; init; }

    /// <summary>Where the bits went, with the warm-up.</summary>
    public required BitSummary Bits { get; init; }

    /// <summary>How many tasks came and were finished, with the warm-up.</summary>
    public required TaskSummary Tasks { get; init; }

    /// <summary>How many tasks missed their deadline; null if no task has one.</summary>
    public DeadlineSummary? Deadline { get; init; }

    /// <summary>Means per UE, and the servers' total.</summary>
    public required PowerSummary Power { get; init; }

    /// <summary>From a task's arrival to its last computed bit.</summary>
    public required DelaySummary Delay { get; init; }

    /// <summary>The three kinds of queue, over all UEs.</summary>
    public required QueuesSummary Queues { get; init; }

    /// <summary>Whether the run has settled; null in a summary of release 1.0.0.</summary>
    public SettlingSummary? Settling { get; init; }

    /// <summary>How well UEs were matched to servers.</summary>
    public required AssociationSummary Association { get; init; }

    /// <summary>The control messages that a real network would carry, with the warm-up.</summary>
    public required SignallingSummary Signalling { get; init; }

    /// <summary>The only part that may differ between two runs of one scenario and seed.</summary>
    public required RunSummary Run { get; init; }

    /// <summary>Reads the summary in a result folder, or the file itself.</summary>
    /// <exception cref="InputException">
    /// There is none, it is damaged, or a later version wrote it in a format of its own.
    /// </exception>
    public static Summary Read(string path) =>
        SummaryJson.Read(Directory.Exists(path) ? Path.Join(path, ResultFiles.Summary) : path);

    /// <summary>The text of <c>summary.json</c>.</summary>
    public string ToJson() => SummaryJson.Write(this);

    /// <summary>
    /// Every metric under its dotted name, such as <c>delay.meanS</c>, in the order of the file. True is 1 and false is
    /// 0. Without a deadline, the metrics under <c>deadline</c> are null and those of its groups are left out.
    /// </summary>
    public IReadOnlyList<KeyValuePair<string, double?>> Flatten() => SummaryJson.Flatten(this);

    internal static Summary From(RunResult result) => From(result, new TailAnalysis(result));

    internal static Summary From(RunResult result, TailAnalysis analysis) => new()
    {
        FormatVersion = CurrentFormatVersion,
        Name = result.Scenario.Name,
        Seed = result.Scenario.Seed,
        Digest = result.Digest,
        Ues = result.Ues.Length,
        Servers = result.Servers.Length,
        Slots = result.Scenario.Slots,
        SplitRatio = result.Metrics.SplitRatio,
        Bits = BitSummary.From(result),
        Tasks = TaskSummary.From(result.Activity),
        Deadline = analysis.Misses is { } misses ? DeadlineSummary.From(misses) : null,
        Power = PowerSummary.From(result),
        Delay = DelaySummary.From(result.Metrics),
        Queues = QueuesSummary.From(result, analysis),
        Settling = SettlingSummary.From(analysis.Settling),
        Association = AssociationSummary.From(result.Metrics),
        Signalling = SignallingSummary.From(result),
        Run = RunSummary.From(result),
    };
}

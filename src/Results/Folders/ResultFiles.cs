namespace MecActors.Results.Folders;

/// <summary>The names in a result folder.</summary>
internal static class ResultFiles
{
    public const string Summary = "summary.json";
    public const string Scenario = "scenario.yaml";
    public const string Ues = "ues.csv";
    public const string Servers = "servers.csv";
    public const string Frames = "frames.csv";
    public const string Messages = "messages.csv";
    public const string Deadlines = "deadlines.csv";
    public const string Tasks = "tasks.csv";
    public const string Recovery = "recovery.csv";
    public const string Slots = "slots.csv";
    public const string Arrivals = "arrivals.csv";
    public const string MessageLog = "messages.jsonl";
    public const string MessageDiagram = "messages.mmd";
    public const string Report = "report.html";
    public const string Page = "report.json";
    public const string Log = "run.log";
    public const string Runs = "runs.csv";
    public const string Sweep = "sweep.csv";
    public const string Journal = "progress.jsonl";
    public const string Start = "started.json";

    public const string InputFolder = "inputs";
    public const string CheckpointFolder = "checkpoint";

    /// <summary>
    /// A folder that has any of these and no manifest is someone else's. The summary is the first to go. The arrivals,
    /// tasks and deadlines are not among them, since users bring files of those names too.
    /// </summary>
    public static IReadOnlyList<string> All { get; } =
    [
        Summary, Scenario, Ues, Servers, Frames, Messages, Slots, MessageLog, MessageDiagram, Report, Page, Log,
        Runs, Sweep,
    ];
}

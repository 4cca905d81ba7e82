using System.CommandLine;
using Serilog;

namespace MecActors.Cli.Options;

/// <summary><c>--checkpoint-every</c> and <c>--resume</c>.</summary>
internal sealed class ResumeOptions
{
    private readonly Option<TimeSpan?> interval = DurationOption.Create(
        "--checkpoint-every",
        "The wall time between checkpoints. By default 30s, or longer if they would take over 5 % of the time.",
        TimeSpan.FromMilliseconds(1),
        TimeSpan.FromHours(1000),
        mayBeOff: true);

    private readonly Option<bool> resume = new("--resume")
    {
        Description = "Continue the unfinished run in the --out folder from its last checkpoint.",
    };

    public ResumeOptions(Command command)
    {
        command.Add(interval);
        command.Add(resume);
    }

    public TimeSpan? Interval(ParseResult parsed) => parsed.GetValue(interval);

    /// <summary>Null without <c>--resume</c>. It changes nothing in the folder.</summary>
    public UnfinishedRun? Find(ParseResult parsed, FolderOptions folders, ILogger log)
    {
        if (!parsed.GetValue(resume))
            return null;

        var folder = folders.Request(parsed, name: "", resumes: true).Path
            ?? throw new InputException("--resume needs --out with the folder to continue in.");
        return UnfinishedRun.Find(folder, log);
    }
}

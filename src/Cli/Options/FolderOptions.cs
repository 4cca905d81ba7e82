using System.CommandLine;
using MecActors.Cli.Output;
using MecActors.Results.Folders;

namespace MecActors.Cli.Options;

/// <summary><c>--out</c> and <c>--force</c>.</summary>
internal sealed class FolderOptions
{
    private readonly Option<string?> folder = new("--out")
    {
        Description = "The folder for the results. By default, a new one under results/.",
        HelpName = "DIR",
    };

    private readonly Option<bool> force = new("--force") { Description = "Replace the results that the folder holds." };

    public FolderOptions(Command command)
    {
        command.Add(folder);
        command.Add(force);
    }

    public static void WarnOfMissingLog(ResultFolder claimed, Terminal terminal)
    {
        if (claimed.LeavesLog)
            terminal.Warn($"the output goes to {claimed.PathOf(ResultFiles.Log)}, so mec writes no log of its own.");
    }

    /// <summary>
    /// What to pass to <see cref="ResultFolder.Claim"/>. A fresh folder is called after <paramref name="name"/>.
    /// </summary>
    public FolderRequest Request(ParseResult parsed, string name, bool resumes = false)
    {
        var path = parsed.GetValue(folder);
        var replaces = parsed.GetValue(force);
        if (path is not null && (string.IsNullOrWhiteSpace(path) || path.StartsWith("--", StringComparison.Ordinal)))
            throw new InputException($"--out takes the name of a folder, not '{path}'.");
        if (replaces && resumes)
            throw new InputException("--force starts afresh and --resume continues. Give only one of them.");
        return new FolderRequest(
            path, name, resumes ? EarlierResults.Resume : replaces ? EarlierResults.Replace : EarlierResults.Refuse)
        {
            Redirections = StandardStreams.Links,
        };
    }
}

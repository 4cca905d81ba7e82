using System.CommandLine;
using MecActors.Cli.Options;
using MecActors.Cli.Output;
using MecActors.Results.Folders;
using MecActors.Scenarios;

namespace MecActors.Cli.Commands;

internal sealed class InitCommand : MecCommand
{
    private readonly Terminal terminal;
    private readonly Option<bool> force = new("--force") { Description = "Replace the file, and keep it as FILE.bak." };
    private readonly Argument<string> file = new("FILE")
    {
        Description = "Where to write it; - for standard output.",
        DefaultValueFactory = _ => "scenario.yaml",
    };

    public InitCommand(Terminal terminal)
        : base("init", "Write a commented scenario to start from.")
    {
        this.terminal = terminal;
        file.RefuseUnknownOptions();
        Add(file);
        Add(force);
    }

    public override IReadOnlyList<Example> Examples =>
    [
        new("mec init", "Write scenario.yaml, with every key and its default"),
        new("mec init -", "Just read it"),
    ];

    protected override Task<int> ExecuteAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var path = parsed.GetRequiredValue(file);
        if (path == "-")
        {
            terminal.Out.Write(ScenarioTemplate.Text);
        }
        else
        {
            Write(path, parsed.GetValue(force));
            terminal.Note($"Wrote {path}. Edit it, then give it to 'mec run'.");
        }

        return Task.FromResult(ExitCode.Done);
    }

    private void Write(string path, bool replaces)
    {
        if (Directory.Exists(path))
            throw new InputException($"{path} is a folder, not a file.");
        if (File.Exists(path) && !replaces)
            throw new InputException($"{path} exists already. Choose another name, or replace it with --force.");

        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            KeepCopy(path);
            File.WriteAllText(path, ScenarioTemplate.Text);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"'{path}' cannot be written: {cause.Message}", cause);
        }
    }

    private void KeepCopy(string path)
    {
        if (new FileInfo(RealPath.Of(path)) is not { Exists: true, Length: > 0 }
            || File.ReadAllText(path) == ScenarioTemplate.Text)
        {
            return;
        }

        var copy = Enumerable.Range(1, int.MaxValue)
            .Select(number => number == 1 ? $"{path}.bak" : FormattableString.Invariant($"{path}.{number}.bak"))
            .First(name => !Path.Exists(name));
        File.Copy(path, copy);
        terminal.Note($"What {path} held is now in {copy}.");
    }
}

using System.CommandLine;

namespace MecActors.Cli.Commands;

/// <summary>A command line for the help, and what it does.</summary>
internal sealed record Example(string CommandLine, string Purpose);

/// <summary>
/// A subcommand of <c>mec</c>. It adds its options in its constructor, and throws <see cref="InputException"/> or
/// <see cref="RunFailedException"/> rather than print errors itself.
/// </summary>
internal abstract class MecCommand : Command
{
    protected MecCommand(string name, string description)
        : base(name, description) => SetAction(ExecuteAsync);

    public abstract IReadOnlyList<Example> Examples { get; }

    /// <summary>Returns an <see cref="ExitCode"/>.</summary>
    protected abstract Task<int> ExecuteAsync(ParseResult parsed, CancellationToken cancellation);
}

using System.CommandLine;
using MecActors.Emulator.Running;

namespace MecActors.Cli.Options;

internal sealed class ThreadsOption
{
    private readonly Option<int?> threads =
        Validation.WholeNumber(
            "--threads", "The threads that work in each process. By default, one per core.", 1, RunOptions.MaxThreads);

    public ThreadsOption(Command command) => command.Add(threads);

    /// <summary>Null if the user has not said.</summary>
    public int? Given(ParseResult parsed) => parsed.GetValue(threads);

    public int Count(ParseResult parsed) => Given(parsed) ?? Environment.ProcessorCount;
}

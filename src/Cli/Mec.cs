using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using MecActors.Cli.Commands;
using MecActors.Cli.Output;
using MecActors.Scenarios.Text;

namespace MecActors.Cli;

/// <summary>The <c>mec</c> command: it picks a subcommand, and turns whatever comes of it into an exit code.</summary>
internal static class Mec
{
    public static RootCommand Describe(Terminal terminal)
    {
        var root = new RootCommand(
            "MecActors emulates low-latency mobile edge computing, with an actor for every UE and server.")
        {
            new RunCommand(terminal),
            new CheckCommand(terminal),
            new InitCommand(terminal),
            new ReportCommand(terminal),
            new SweepCommand(terminal),
            new PaperCommand(terminal),
            new OverheadCommand(terminal),
            new CoordinatorCommand(terminal),
            new NodeCommand(terminal),
            new CertsCommand(terminal),
        };
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        return root;
    }

    public static async Task<int> RunAsync(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            // Without response files, an argument that starts with @ is just that.
            var parsed = Describe(terminal).Parse(
                arguments is [] ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
            RefuseMistakes(parsed);
            var configuration = new InvocationConfiguration
            {
                Output = terminal.Out,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            var exitCode = await parsed.InvokeAsync(configuration, cancellation);
            if (terminal.OutputFailure is not { } failure)
                return exitCode;

            terminal.Fail($"Standard output cannot be written: {failure.TrimEnd('.')}. All else was done.");
            return exitCode == ExitCode.Done ? ExitCode.Failed : exitCode;
        }
        catch (Exception problem)
        {
            return Explain(problem, terminal, cancellation.IsCancellationRequested);
        }
    }

    private static void RefuseMistakes(ParseResult parsed)
    {
        if (parsed is { Errors.Count: > 0, CommandResult.Command: RootCommand root }
            && parsed.UnmatchedTokens is [[not '-', ..] and var word, ..])
        {
            throw new InputException(
                $"There is no command '{word}'. "
                + $"{Spelling.Suggest(word, [.. root.Subcommands.Select(known => known.Name)])}\nSee 'mec --help'.");
        }

        // The parser lets a repeated option go without a value, as long as it has one somewhere.
        var bare = parsed.CommandResult.Children.OfType<OptionResult>()
            .Where(given =>
                given.Option.Arity.MinimumNumberOfValues > 0 && given.Tokens.Count < given.IdentifierTokenCount)
            .Select(given => $"{given.Option.Name} needs a value.");

        // An unknown option comes first, since it is why its value was not understood.
        var errors = parsed.Errors.OrderBy(error => error.SymbolResult is not ArgumentResult)
            .Select(error => error.Message)
            .Distinct();
        string[] mistakes = [.. parsed.Errors.Count > 0 ? errors : bare];
        if (mistakes.Length == 0)
            return;

        var command = parsed.CommandResult.Command is MecCommand chosen ? $"mec {chosen.Name}" : "mec";
        throw new InputException(string.Join('\n', [.. mistakes, $"See '{command} --help'."]));
    }

    private static int Explain(Exception problem, Terminal terminal, bool wasInterrupted)
    {
        // Ctrl-C reaches worker processes too, and a run may fail of that before it sees its own cancellation.
        if (wasInterrupted && problem is OperationCanceledException or RunFailedException)
        {
            terminal.Note("Interrupted.");
            return ExitCode.Interrupted;
        }

        terminal.Fail(problem switch
        {
            InputException or RunFailedException or IOException or UnauthorizedAccessException => problem.Message,
            OutOfMemoryException => "The machine has run out of memory. 'mec check' estimates what a scenario needs.",
            _ => $"This is a fault in mec itself. Please report it with what follows.\n{problem}",
        });
        return problem is InputException ? ExitCode.BadInput : ExitCode.Failed;
    }
}

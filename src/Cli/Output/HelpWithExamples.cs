using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using MecActors.Cli.Commands;

namespace MecActors.Cli.Output;

/// <summary>
/// The usual help, and then a command's examples. The help of <c>mec</c> itself has the first of each command's.
/// </summary>
internal sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        usual.Invoke(parseResult);
        var command = parseResult.CommandResult.Command;
        var examples = (command as MecCommand)?.Examples
            ?? [.. command.Subcommands.OfType<MecCommand>().Select(each => each.Examples[0])];
        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (var example in examples)
            output.WriteLine($"  # {example.Purpose}\n  {example.CommandLine}\n");
        return ExitCode.Done;
    }
}

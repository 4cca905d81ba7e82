using System.CommandLine;
using MecActors.Emulator.Policies;

namespace MecActors.Cli.Options;

internal sealed class PluginOption
{
    private readonly Option<string[]> files = new("--plugin")
    {
        Description = "Load policies from an assembly. May be repeated.",
        HelpName = "DLL",
    };

    public PluginOption(Command command) => command.Add(files);

    public string[] Paths(ParseResult parsed) => parsed.GetValue(files) ?? [];

    public PolicyCatalog Load(ParseResult parsed) => PolicyCatalog.Load(Paths(parsed));
}

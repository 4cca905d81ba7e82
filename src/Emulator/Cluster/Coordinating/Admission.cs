using MecActors.Emulator.Running;
using MecActors.Emulator.Wire;

namespace MecActors.Emulator.Cluster.Coordinating;

internal static class Admission
{
    /// <summary>Why a node may not take part, in words for whoever started it; null if it may.</summary>
    public static string? Objection(Hello node, NodeRole role, string plugins, Placement? placement)
    {
        if (node.Build != Platform.Build)
        {
            return $"it is build {node.Build}, and the coordinator is build {Platform.Build}. "
                + "Copy one build to all machines";
        }

        if (node.Arithmetic != Platform.Arithmetic)
        {
            return "its arithmetic (log, exp, pow) differs from the coordinator's in the last bits, "
                + "which would change the results. Use one operating system and one kind of processor";
        }

        if (node.Plugins != plugins)
        {
            return (node.Plugins, plugins) switch
            {
                ("", _) => "it has loaded no plugin, and the coordinator has. Give it the same --plugin files",
                (_, "") => "it has loaded a plugin, and the coordinator has none. Give both the same --plugin files",
                _ => "its plugins differ from the coordinator's. Give it copies of the same --plugin files",
            };
        }

        return placement == Placement.Cell && role != NodeRole.Cell
            ? "placement cell takes only nodes of role cell. Leave out its --role, or run with --placement split"
            : null;
    }
}

using Serilog;
using Serilog.Events;

namespace MecActors.Emulator.Running;

/// <summary>Log entries that warn of nothing, but that someone who watches the run should see.</summary>
internal static class Notices
{
    private const string Marker = "Notice";

    public static void Notice(this ILogger log, string template, params object?[] values) =>
        log.ForContext(Marker, true).Information(template, values);

    public static bool IsNotice(this LogEvent entry) => entry.Properties.ContainsKey(Marker);
}

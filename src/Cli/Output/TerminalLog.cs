using System.Globalization;
using MecActors.Emulator.Hosting;
using MecActors.Emulator.Running;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace MecActors.Cli.Output;

/// <summary>
/// Shows a run's warnings and notices to whoever watches it. Those of Akka and of worker processes are left to the
/// log file, unless there is none.
/// </summary>
internal sealed class TerminalLog(Terminal terminal, bool isOnlyLog) : ILogEventSink
{
    public static ILogger Over(Terminal terminal, bool isOnlyLog = false) =>
        new LoggerConfiguration().WriteTo.Sink(new TerminalLog(terminal, isOnlyLog)).CreateLogger();

    public void Emit(LogEvent logEvent)
    {
        var text = logEvent.RenderMessage(CultureInfo.InvariantCulture);
        if (logEvent.IsNotice())
            terminal.Note(text);
        else if (logEvent.Level < LogEventLevel.Warning)
            return;
        else if (!logEvent.Properties.ContainsKey(AkkaLog.Source))
            terminal.Warn(text);
        else if (isOnlyLog)
            terminal.Warn(text.Split('\n')[0]); // Akka appends stack traces.
    }
}

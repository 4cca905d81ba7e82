using System.Globalization;
using MecActors.Emulator.Running;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace MecActors.Cli.Output;

/// <summary>Shows a run's warnings and notices to whoever watches it.</summary>
internal sealed class TerminalLog(Terminal terminal) : ILogEventSink
{
    public static ILogger Over(Terminal terminal) =>
        new LoggerConfiguration().WriteTo.Sink(new TerminalLog(terminal)).CreateLogger();

    public void Emit(LogEvent logEvent)
    {
        if (logEvent.Level >= LogEventLevel.Warning)
            terminal.Warn(logEvent.RenderMessage(CultureInfo.InvariantCulture));
        else if (logEvent.IsNotice())
            terminal.Note(logEvent.RenderMessage(CultureInfo.InvariantCulture));
    }
}

using System.Collections.Concurrent;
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
    private const int MaxHeldBack = 5;

    private readonly ConcurrentQueue<string> heldBack = new();

    public static ILogger Over(Terminal terminal, bool isOnlyLog = false) =>
        new TerminalLog(terminal, isOnlyLog).CreateLogger();

    public ILogger CreateLogger() => new LoggerConfiguration().WriteTo.Sink(this).CreateLogger();

    /// <summary>Shows the last warnings that were left to a log file, when there turns out to be none.</summary>
    public void ShowHeldBack()
    {
        while (heldBack.TryDequeue(out var warning))
            terminal.Warn(warning);
    }

    public void Emit(LogEvent logEvent)
    {
        var text = logEvent.RenderMessage(CultureInfo.InvariantCulture);
        if (logEvent.IsNotice())
            terminal.Note(text);
        else if (logEvent.Level < LogEventLevel.Warning)
            return;
        else if (!logEvent.Properties.ContainsKey(AkkaLog.Source))
            terminal.Warn(text);
        else
            HoldBack(text.Split('\n')[0]); // Akka appends stack traces.
    }

    private void HoldBack(string warning)
    {
        heldBack.Enqueue(warning);
        if (isOnlyLog)
            ShowHeldBack();
        else if (heldBack.Count > MaxHeldBack)
            heldBack.TryDequeue(out _);
    }
}

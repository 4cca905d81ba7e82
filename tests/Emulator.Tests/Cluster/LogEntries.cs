using System.Collections.Concurrent;
using System.Globalization;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace MecActors.Emulator.Tests.Cluster;

/// <summary>A log that keeps its entries as text.</summary>
internal sealed class LogEntries : ILogEventSink
{
    public ILogger Logger => new LoggerConfiguration().WriteTo.Sink(this).CreateLogger();

    public ConcurrentQueue<string> Texts { get; } = new();

    public TaskCompletionSource Attack { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public void Emit(LogEvent logEvent)
    {
        var text = logEvent.RenderMessage(CultureInfo.InvariantCulture);
        Texts.Enqueue(text);
        if (text.Contains("malicious", StringComparison.Ordinal))
            Attack.TrySetResult();
    }
}

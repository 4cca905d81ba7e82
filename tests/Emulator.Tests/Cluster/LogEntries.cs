using System.Collections.Concurrent;
using System.Globalization;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace MecActors.Emulator.Tests.Cluster;

/// <summary>A log that keeps its entries as text.</summary>
internal sealed class LogEntries : ILogEventSink
{
    private readonly ConcurrentDictionary<string, TaskCompletionSource> awaited = new();

    public ILogger Logger => new LoggerConfiguration().WriteTo.Sink(this).CreateLogger();

    public ConcurrentQueue<string> Texts { get; } = new();

    /// <summary>Completes once an entry, earlier or later, contains these words.</summary>
    public Task Containing(string words)
    {
        var found = awaited.GetOrAdd(words, _ => new(TaskCreationOptions.RunContinuationsAsynchronously));
        return Texts.Any(text => text.Contains(words, StringComparison.Ordinal)) ? Task.CompletedTask : found.Task;
    }

    public void Emit(LogEvent logEvent)
    {
        var text = logEvent.RenderMessage(CultureInfo.InvariantCulture);
        Texts.Enqueue(text);
        foreach (var (_, found) in awaited.Where(pair => text.Contains(pair.Key, StringComparison.Ordinal)))
            found.TrySetResult();
    }
}

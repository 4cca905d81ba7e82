using System.Text;
using MecActors.Emulator.Checkpoints;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Compact;

namespace MecActors.Results.Folders;

/// <summary>
/// Serilog's compact JSON, a line per event. Events wait in memory until there is a file for them, and one that the
/// file cannot take is dropped.
/// </summary>
internal sealed class RunLog : ILogEventSink, IDisposable
{
    private const int MaxWaitingEvents = 10_000;

    private readonly CompactJsonFormatter formatter = new();
    private readonly List<byte[]> waiting = [];
    private readonly Lock gate = new();
    private FileStream? file;

    public RunLog() => Logger = new LoggerConfiguration().WriteTo.Sink(this).CreateLogger();

    public ILogger Logger { get; }

    /// <summary>Appends, so that a resumed run continues its log.</summary>
    public void Open(string path)
    {
        lock (gate)
        {
            file = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.Read, bufferSize: 0);
            waiting.ForEach(Append);
            waiting.Clear();
        }
    }

    public void Emit(LogEvent logEvent)
    {
        using var text = new StringWriter();
        formatter.Format(logEvent, text);
        var line = Encoding.UTF8.GetBytes(text.ToString());
        lock (gate)
        {
            if (file is not null)
                Append(line);
            else if (waiting.Count < MaxWaitingEvents)
                waiting.Add(line);
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            file?.Dispose();
            file = null;
        }
    }

    private void Append(byte[] line)
    {
        try
        {
            file?.Write(line);
        }
        catch (Exception cause) when (WriteFailure.Is(cause))
        {
            // If the disk is full, the next result that is written says so.
        }
    }
}

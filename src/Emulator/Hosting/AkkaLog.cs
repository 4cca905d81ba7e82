using Akka.Actor;
using Akka.Event;
using Serilog;
using Serilog.Events;
using AkkaEvent = Akka.Event.LogEvent;

namespace MecActors.Emulator.Hosting;

/// <summary>
/// Passes an actor system's warnings and errors to the log of its run or node. It has no mailbox, so no entry is left
/// unwritten when the system terminates.
/// </summary>
internal sealed class AkkaLog(ILogger log, TimeProvider time) : MinimalLogger
{
    /// <summary>The property of the entries that come from Akka or from another process.</summary>
    public const string Source = "LogSource";

    /// <summary>Akka warns once a second of a member that it cannot connect to.</summary>
    private static readonly TimeSpan RepeatInterval = TimeSpan.FromMinutes(1);

    private readonly HashSet<string> recentTexts = [];
    private long recentSince = time.GetTimestamp();

    public static AkkaLog Subscribe(ActorSystem system, ILogger log)
    {
        var logger = new AkkaLog(log, TimeProvider.System);
        system.EventStream.Subscribe<Warning>(logger);
        system.EventStream.Subscribe<Error>(logger);
        return logger;
    }

    /// <summary>A run's log that passes on Akka's entries and no others.</summary>
    public static ILogger OnlyTo(ILogger log) => new LoggerConfiguration()
        .Filter.ByIncludingOnly(entry => entry.Properties.ContainsKey(Source))
        .WriteTo.Logger(log)
        .CreateLogger();

    protected override void Log(object message)
    {
        if (message is not AkkaEvent entry || IsRepeat($"{entry.LogSource} {entry.Message} {entry.Cause?.Message}"))
            return;

        var level = entry is Error ? LogEventLevel.Error : LogEventLevel.Warning;
        log.ForContext(Source, entry.LogSource).Write(level, entry.Cause, "Akka: {Message:l}", $"{entry.Message}");
    }

    private bool IsRepeat(string text)
    {
        lock (recentTexts)
        {
            if (time.GetElapsedTime(recentSince) >= RepeatInterval)
            {
                recentTexts.Clear();
                recentSince = time.GetTimestamp();
            }

            return !recentTexts.Add(text);
        }
    }
}

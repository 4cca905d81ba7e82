using Akka.Actor;
using Akka.Event;
using MecActors.Emulator.Hosting;
using Microsoft.Extensions.Time.Testing;

namespace MecActors.Emulator.Tests.Cluster;

public sealed class AkkaLogTests
{
    [Fact]
    public async Task Each_systems_warnings_reach_its_own_log_and_can_be_told_from_the_runs()
    {
        LogEntries own = new(), other = new();
        var log = AkkaLog.OnlyTo(own.Logger);
        var system = ActorSystems.StartLocal(threads: 1, log);
        var otherSystem = ActorSystems.StartLocal(threads: 1, other.Logger);

        log.Warning("The run's own");
        system.Log.Info("Routine");
        system.Log.Warning("Late by {0} ms", 5);
        system.Log.Error("Broken");
        await Task.WhenAll(system.Terminate(), otherSystem.Terminate());

        Assert.Equal(["Akka: Late by 5 ms", "Akka: Broken"], own.Texts);
        Assert.Empty(other.Texts);
    }

    [Fact]
    public void An_entry_that_keeps_coming_is_written_once_a_minute()
    {
        var entries = new LogEntries();
        var time = new FakeTimeProvider(DateTimeOffset.UnixEpoch);
        var log = new AkkaLog(entries.Logger, time);

        foreach (var (second, text) in new[] { (0, "A"), (1, "B"), (2, "A"), (59, "B"), (60, "A"), (61, "A") })
        {
            time.SetUtcNow(DateTimeOffset.UnixEpoch.AddSeconds(second));
            log.Tell(new Warning("remoting", GetType(), text), ActorRefs.NoSender);
        }

        Assert.Equal(["Akka: A", "Akka: B", "Akka: A"], entries.Texts);
    }
}

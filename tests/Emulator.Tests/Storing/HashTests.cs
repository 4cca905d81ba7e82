using MecActors.Emulator.Results;
using MecActors.Messages;
using MecActors.Scenarios.Building;
using MecActors.Scenarios.Movement;
using MecActors.Traces;

namespace MecActors.Emulator.Tests.Storing;

public sealed class HashTests
{
    // As many as release 1.0.0 covered. A field that is added must change neither count.
    [Fact]
    public void The_digest_depends_on_each_of_its_metrics_and_on_no_other()
    {
        Assert.Equal(43, Filler.Sensitivity<UeOutcome>(ue => Digests.Of([ue], []))[true].Count());
        Assert.Equal(20, Filler.Sensitivity<ServerResult>(server => Digests.Of([], [server]))[true].Count());
    }

    [Fact]
    public void Every_value_of_a_trace_enters_its_fingerprint()
    {
        Assert.Empty(Filler.Sensitivity<Leg>(leg => Fingerprint(trace => trace.Add(leg)))[false]);
        Assert.Empty(Filler.Sensitivity<Arrival>(arrival => Fingerprint(trace => trace.Add(arrival)))[false]);
    }

    [Fact]
    public void A_key_at_its_default_hashes_as_in_a_build_without_it()
    {
        var without = new Schema.Scenario { Seed = 7, Profiles = { new Schema.UeProfile { Group = "a" } } };
        var with = without.Clone();
        with.Signalling = new() { HeaderBytes = 8 };
        with.Profiles[0].TaskBits = 12_000;

        Assert.Equal(Schema.Canonical.HashOf(without), Schema.Canonical.HashOf(with));
        with.Signalling.HeaderBytes = 0;
        Assert.NotEqual(Schema.Canonical.HashOf(without), Schema.Canonical.HashOf(with));
    }

    private static string Fingerprint(Action<TraceFingerprint> add)
    {
        var fingerprint = new TraceFingerprint();
        add(fingerprint);
        return fingerprint.ToString();
    }
}

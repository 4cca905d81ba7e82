using System.IO.Hashing;
using MemoryPack;

namespace MecActors.Schema.Format1;

/// <summary>How a journal of format 1 names its sweep: by a hash of its scenarios in that format's layout.</summary>
internal static class SweepFingerprint1
{
    /// <summary>Null if a point uses a key that format 1 lacks, so that no such journal can be this sweep's.</summary>
    public static string? Of(IEnumerable<Scenario> points, int replications)
    {
        List<UInt128> hashes = [];
        foreach (var point in points)
        {
            var old = Back(point);
            if (Differences.Between(ScenarioMigration.Forward(old), point).Any())
                return null;
            hashes.Add(XxHash128.HashToUInt128(MemoryPackSerializer.Serialize(old)));
        }

        byte[] bytes = [.. MemoryPackSerializer.Serialize(hashes.ToArray()), .. BitConverter.GetBytes(replications)];
        return Convert.ToHexStringLower(XxHash128.Hash(bytes));
    }

    private static Scenario1 Back(Scenario now) => new(
        now.Name,
        now.Seed,
        now.Slots,
        now.WarmupSlots,
        now.SlotSeconds,
        now.FrameSlots,
        Back(now.Area),
        Back(now.Radio),
        Back(now.Constraints),
        Back(now.Policy),
        Back(now.Signalling),
        [.. now.Servers.Select(Back)],
        [.. now.Ues.Profile.Select((profile, ue) => new UeSite1(now.Ues.X[ue], now.Ues.Y[ue], profile))],
        [.. now.Profiles.Select(Back)],
        now.TraceFingerprint);

    private static Area1 Back(Area now) => new(now.X, now.Y, now.Width, now.Height);

    private static Radio1 Back(Radio now) => new(
        now.BandwidthHz,
        now.NoiseWattsPerHz,
        now.CarrierHz,
        now.PathLossExponent,
        now.PathLossOffsetDb,
        (int)now.Fading,
        now.RicianFactor,
        now.ShadowingDb,
        now.ShadowingMetres);

    private static Constraints1 Back(Constraints now) =>
        new(Back(now.Local), Back(now.Offload), Back(now.Server), now.RateFloor);

    private static QueueConstraint1 Back(QueueConstraint now) =>
        new(now.Bound, now.Violation, now.ScaleBits, now.Shape);

    private static Policy1 Back(Policy now) => new(
        now.Offloading,
        now.Scheduling,
        now.Association,
        now.V,
        now.WeightUnitBits,
        now.InterferenceBinDb,
        now.Candidates,
        [.. now.Parameters.Select(Back)]);

    private static PolicyParameter1 Back(PolicyParameter now) => new(now.Name, now.Value);

    private static Signalling1 Back(Signalling now) => new(
        (int)now.Feedback,
        now.PeriodSlots,
        now.Threshold,
        now.ValueBits,
        now.Loss,
        now.BurstSlots,
        now.DelaySlots,
        now.HeaderBytes);

    private static UeProfile1 Back(UeProfile now) => new(
        now.Group,
        now.ArrivalBitsPerSecond,
        now.TaskBits,
        now.CyclesPerBit,
        now.MaxWatts,
        now.Kappa,
        Back(now.Mobility),
        Back(now.Workload));

    private static Mobility1 Back(Mobility now) => new((int)now.Model, now.MetresPerSecond, now.PauseSeconds);

    private static Workload1 Back(Workload now) => new((int)now.Model, now.OnSeconds, now.OffSeconds);

    private static ServerSite1 Back(ServerSite now) => new(new Point1(now.X, now.Y), now.Cores, now.CoreHz);
}

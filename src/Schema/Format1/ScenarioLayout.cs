using System.Runtime.InteropServices;
using MemoryPack;

namespace MecActors.Schema.Format1;

// Release 1.0.0 wrote these types with MemoryPack: classes member by member in this order, and structs as they lie in
// memory. Never change them. An enum is an int here, and the schema gives its values the same numbers.

[MemoryPackable]
internal sealed partial record Scenario1(
    string Name,
    long Seed,
    int Slots,
    int WarmupSlots,
    double SlotSeconds,
    int FrameSlots,
    Area1 Area,
    Radio1 Radio,
    Constraints1 Constraints,
    Policy1 Policy,
    Signalling1 Signalling,
    ServerSite1[] Servers,
    UeSite1[] Ues,
    UeProfile1[] Profiles,
    string TraceFingerprint);

internal readonly record struct Area1(double X, double Y, double Width, double Height);

[MemoryPackable]
internal sealed partial record Radio1(
    double BandwidthHz,
    double NoiseWattsPerHz,
    double CarrierHz,
    double PathLossExponent,
    double PathLossOffsetDb,
    int Fading,
    double RicianFactor,
    double ShadowingDb,
    double ShadowingMetres);

[MemoryPackable]
internal sealed partial record Constraints1(
    QueueConstraint1 Local,
    QueueConstraint1 Offload,
    QueueConstraint1 Server,
    double RateFloor);

internal readonly record struct QueueConstraint1(double Bound, double Violation, double ScaleBits, double Shape);

[MemoryPackable]
internal sealed partial record Policy1(
    string Offloading,
    string Scheduling,
    string Association,
    double V,
    double WeightUnitBits,
    double InterferenceBinDb,
    int Candidates,
    PolicyParameter1[] Parameters);

[MemoryPackable]
internal sealed partial record PolicyParameter1(string Name, double Value);

[MemoryPackable]
internal sealed partial record Signalling1(
    int Feedback,
    int PeriodSlots,
    double Threshold,
    int ValueBits,
    double Loss,
    double BurstSlots,
    int DelaySlots,
    int HeaderBytes);

internal readonly record struct Point1(double X, double Y);

[MemoryPackable]
internal sealed partial record ServerSite1(Point1 Position, int Cores, double CoreHz);

[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct UeSite1(double X, double Y, int Profile);

[MemoryPackable]
internal sealed partial record UeProfile1(
    string Group,
    double ArrivalBitsPerSecond,
    int TaskBits,
    double CyclesPerBit,
    double MaxWatts,
    double Kappa,
    Mobility1 Mobility,
    Workload1 Workload);

[MemoryPackable]
internal sealed partial record Mobility1(int Model, double MetresPerSecond, double PauseSeconds);

[MemoryPackable]
internal sealed partial record Workload1(int Model, double OnSeconds, double OffSeconds);

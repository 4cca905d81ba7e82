using MecActors.Settings;
using MemoryPack;

namespace MecActors.Recording;

/// <summary>
/// The part of a <see cref="SlotRow"/> that only the UE knows. The server's weight is the one that the UE decided on.
/// </summary>
[MemoryPackable]
internal sealed partial record UeTrace(
    long ArrivedLocalBits,
    double LocalWeight,
    double OffloadWeight,
    double ServerWeight,
    double CpuHz,
    long LocalBits);

/// <summary>One slot of a traced UE. The gain includes fading, and queue lengths are those at the slot's end.</summary>
[MemoryPackable]
internal sealed partial record SlotRow(
    int Slot,
    int Ue,
    int Server,
    Point Position,
    double Gain,
    UeTrace AtUe,
    long ArrivedOffloadBits,
    double TransmitWatts,
    double InterferenceWatts,
    double RateBitsPerSecond,
    long OffloadBits,
    long ServerBits);

using System.Runtime.CompilerServices;
using MecActors.Randomness;

namespace MecActors.Ues;

/// <summary>
/// A UE's random numbers for its next few slots. A draw is one long chain of dependent steps, and the processor
/// overlaps the chains of several. The numbers depend on the UE and the slot alone, so this is a cache and no part of
/// the UE's state.
/// </summary>
internal struct SlotDraws
{
    private const int Slots = 4;

    private Block block;
    private int endSlot;

    /// <summary>The uniform number behind the slot's arrivals, and its fading. Slots never go back.</summary>
    public (double ForArrivals, double Fading) At(int slot, int ue, UeKind kind)
    {
        if (slot >= endSlot)
            Draw(slot, ue, kind);
        return block[slot - endSlot + Slots];
    }

    private void Draw(int firstSlot, int ue, UeKind kind)
    {
        var rng = kind.Model.Rng;
        var fading = kind.Fading;
        for (var index = 0; index < Slots; index++)
            block[index] = rng.Draw(Purpose.Slot, ue, firstSlot + index);
        for (var index = 0; index < Slots; index++)
            block[index].Fading = fading.Draw(ue, firstSlot + index, block[index].Fading);
        endSlot = firstSlot + Slots;
    }

    [InlineArray(Slots)]
    private struct Block
    {
        private (double ForArrivals, double Fading) first;
    }
}

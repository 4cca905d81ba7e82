using System.Runtime.InteropServices;

namespace MecActors.Servers;

/// <summary>What is left in a link's queue of the bits that the server received in one slot.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal record struct Receipt(int Slot, long Bits);

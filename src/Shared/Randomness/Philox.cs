using System.Runtime.CompilerServices;

namespace MecActors.Randomness;

/// <summary>The counter-based generator Philox4x32-10 (Salmon, Moraes, Dror and Shaw, SC 2011).</summary>
internal static class Philox
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (uint, uint, uint, uint) Generate(uint c0, uint c1, uint c2, uint c3, uint key0, uint key1)
    {
        for (var round = 0; round < 10; round++)
        {
            var first = 0xD2511F53UL * c0;
            var second = 0xCD9E8D57UL * c2;
            c0 = (uint)(second >> 32) ^ c1 ^ key0;
            c1 = (uint)second;
            c2 = (uint)(first >> 32) ^ c3 ^ key1;
            c3 = (uint)first;
            key0 += 0x9E3779B9;
            key1 += 0xBB67AE85;
        }

        return (c0, c1, c2, c3);
    }
}

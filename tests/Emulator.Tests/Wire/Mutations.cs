namespace MecActors.Emulator.Tests.Wire;

internal static class Mutations
{
    private static readonly int[] AwkwardNumbers =
        [-1, -2, 0, 1, 250, 255, int.MaxValue, int.MinValue, 1 << 28, ~(1 << 28)];

    /// <summary>
    /// Other bytes: with a bit flipped, a length or tag overwritten, a piece missing, or the end cut off.
    /// </summary>
    public static byte[] Mutate(this Random random, byte[] bytes)
    {
        // Headers stand at the front, and an even draw would seldom hit them.
        var at = random.Next(random.Next(2) == 0 ? bytes.Length : Math.Min(bytes.Length, 64));
        byte[] mutated = random.Next(5) switch
        {
            0 => [.. bytes[..at], (byte)(bytes[at] ^ (1 << random.Next(8))), .. bytes[(at + 1)..]],
            1 => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
            2 =>
                [
                    .. bytes[..at],
                    .. BitConverter.GetBytes(AwkwardNumbers[random.Next(AwkwardNumbers.Length)]),
                    .. bytes.Skip(at + 4),
                ],
            3 => [.. bytes[..at], .. bytes.Skip(at + random.Next(1, 40))],
            _ => bytes[..at],
        };
        return mutated.AsSpan().StartsWith(bytes) ? random.Mutate(bytes) : mutated;
    }
}

using MemoryPack;

namespace MecActors.Emulator.Wire;

internal static class Packing
{
    /// <summary>Reads a value from bytes that came from a disk or a network, and that it must use up.</summary>
    /// <exception cref="InvalidDataException">The bytes are no such value.</exception>
    public static T Unpack<T>(ReadOnlySpan<byte> bytes)
        where T : class
    {
        T? value = null;
        try
        {
            if (MemoryPackSerializer.Deserialize(bytes, ref value) != bytes.Length)
                value = null;
        }
        catch (Exception cause) when (cause is MemoryPackSerializationException or ArgumentException
            or OverflowException or IndexOutOfRangeException)
        {
            throw Malformed(cause);
        }

        return value ?? throw Malformed(null);
    }

    private static InvalidDataException Malformed(Exception? cause) => new("its content is malformed", cause);
}

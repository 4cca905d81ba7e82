namespace MecActors.Signalling;

/// <summary>
/// The encoding of protocol messages: a header, then the fields of the <see cref="MessageFormat"/> packed from the
/// highest bit down, padded to a whole byte. The ledger's sizes and the receivers' coarse values both come from here.
/// </summary>
internal sealed class ProtocolCodec(int headerBytes, int valueBits)
{
    private const int IdBits = 24;
    private const int DoubleBits = 64;

    // A double's logarithm cannot tell more levels apart.
    private readonly double topCode = Math.Pow(2, Math.Min(valueBits, 48)) - 1;

    public bool IsExact => valueBits == DoubleBits;

    public int SizeOf(MessageType type, int members = 0)
    {
        var format = MessageFormat.Of(type);
        return headerBytes
            + (int)((format.Head.Sum(WidthOf) + ((long)members * format.PerMember.Sum(WidthOf)) + 7) / 8);
    }

    /// <summary>
    /// The header is the type (1 byte), the UE's id or on the backhaul the server's (3) and the slot (4), cut off or
    /// padded with zeros to its size: a shorter one stands for a link layer that implies the rest.
    /// </summary>
    public byte[] Encode(MessageType type, int address, int slot, ReadOnlySpan<double> values)
    {
        var format = MessageFormat.Of(type);
        var members = format.PerMember.Length == 0 ? 0 : (values.Length - format.Head.Length) / format.PerMember.Length;
        var bytes = new byte[SizeOf(type, members)];
        var header = ((ulong)type << 56) | ((ulong)address << 32) | (uint)slot;
        var headerBits = Math.Min(8 * headerBytes, DoubleBits);
        Write(bytes, 0, headerBits, header >> (DoubleBits - headerBits));

        var position = 8 * headerBytes;
        for (var index = 0; index < values.Length; index++)
        {
            var field = FieldAt(format, index);
            Write(bytes, position, WidthOf(field), CodeOf(field, values[index]));
            position += WidthOf(field);
        }

        return bytes;
    }

    public double[] Decode(MessageType type, ReadOnlySpan<byte> bytes)
    {
        var format = MessageFormat.Of(type);
        var position = 8 * headerBytes;
        var memberBits = format.PerMember.Sum(WidthOf);
        var members = memberBits == 0 ? 0 : ((8 * bytes.Length) - position - format.Head.Sum(WidthOf)) / memberBits;
        var values = new double[format.Head.Length + (members * format.PerMember.Length)];
        for (var index = 0; index < values.Length; index++)
        {
            var field = FieldAt(format, index);
            values[index] = ValueOf(field, Read(bytes, position, WidthOf(field)));
            position += WidthOf(field);
        }

        return values;
    }

    /// <summary>What the receiver reads when a value is sent.</summary>
    public double Coarsen(Field field, double value) => ValueOf(field, CodeOf(field, value));

    private static Field FieldAt(MessageFormat format, int index) =>
        index < format.Head.Length
            ? format.Head[index]
            : format.PerMember[(index - format.Head.Length) % format.PerMember.Length];

    private static void Write(Span<byte> bytes, int position, int width, ulong code)
    {
        for (var bit = 0; bit < width; bit++, position++)
            bytes[position / 8] |= (byte)(((code >> (width - 1 - bit)) & 1) << (7 - (position % 8)));
    }

    private static ulong Read(ReadOnlySpan<byte> bytes, int position, int width)
    {
        ulong code = 0;
        for (var bit = 0; bit < width; bit++, position++)
            code = (code << 1) | ((uint)(bytes[position / 8] >> (7 - (position % 8))) & 1);
        return code;
    }

    private int WidthOf(Field field) => field.Type switch
    {
        FieldType.Id => IdBits,
        FieldType.Exact => DoubleBits,
        _ => valueBits,
    };

    // Code 0 is anything under the least value. The others cut the range into steps of equal ratio, and read as the
    // middle of their step.
    private ulong CodeOf(Field field, double value)
    {
        if (field.Type == FieldType.Id)
            return (ulong)value;
        if (WidthOf(field) == DoubleBits)
            return BitConverter.DoubleToUInt64Bits(value);
        if (value < field.Min)
            return 0;
        return (ulong)Math.Min(
            topCode, 1 + Math.Floor(topCode * Math.Log(value / field.Min) / Math.Log(field.Max / field.Min)));
    }

    private double ValueOf(Field field, ulong code)
    {
        if (field.Type == FieldType.Id)
            return code;
        if (WidthOf(field) == DoubleBits)
            return BitConverter.UInt64BitsToDouble(code);
        return code == 0 ? 0 : field.Min * Math.Pow(field.Max / field.Min, (code - 0.5) / topCode);
    }
}

namespace MecActors.Signalling;

/// <summary>
/// What the encoding of protocol messages comes to: their sizes, and the coarse values that a receiver reads. A message
/// is a header and the fields of its <see cref="MessageFormat"/>, padded to a whole byte.
/// </summary>
internal sealed class ProtocolCodec(int headerBytes, int valueBits)
{
    private const int IdBits = 24;
    private const int WholeBits = 32;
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

    /// <summary>What the receiver reads when a value is sent.</summary>
    public double Coarsen(Field field, double value)
    {
        if (field.Type != FieldType.Scaled || IsExact)
            return value;
        if (!(value >= field.Min))
            return 0;

        // Code 0 is anything under the range. The others cut it into steps of equal ratio, and read as their middles.
        var range = field.Max / field.Min;
        var code = Math.Min(topCode, 1 + Math.Floor(topCode * Math.Log(value / field.Min) / Math.Log(range)));
        return field.Min * Math.Pow(range, (code - 0.5) / topCode);
    }

    private int WidthOf(Field field) => field.Type switch
    {
        FieldType.Id => IdBits,
        FieldType.Whole => WholeBits,
        FieldType.Exact => DoubleBits,
        _ => valueBits,
    };
}

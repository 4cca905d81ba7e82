using Google.Protobuf;

namespace MecActors.Schema;

internal static class Decoding
{
    /// <summary>Reads a whole message or none: a run that skipped a member would go wrong.</summary>
    /// <exception cref="InvalidDataException">The bytes are no such message.</exception>
    /// <exception cref="UnknownMemberException">A later build wrote them.</exception>
    public static T Read<T>(MessageParser<T> parser, ReadOnlySpan<byte> bytes)
        where T : IMessage<T>
    {
        try
        {
            // The library does not tell whether it has met unknown members, but they are missing from the size.
            var known = parser.WithDiscardUnknownFields(true).ParseFrom(bytes);
            if (known.CalculateSize() == bytes.Length)
                return known;

            return parser.ParseFrom(bytes).Equals(known)
                ? known
                : throw new UnknownMemberException($"an unknown member of {typeof(T).Name}");
        }
        catch (InvalidProtocolBufferException cause)
        {
            throw Malformed(cause);
        }
    }

    /// <exception cref="InvalidDataException">What was read breaks a rule that every run keeps.</exception>
    public static void Require(bool holds, string otherwise)
    {
        if (!holds)
            throw new InvalidDataException(otherwise);
    }

    public static InvalidDataException Malformed(Exception? cause = null) => new("its content is malformed", cause);
}

using System.Collections;
using System.IO.Hashing;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace MecActors.Schema;

/// <summary>
/// A message without the members that are at their defaults. It is the same in a build that has added a member as in
/// one that has not, for as long as the member is not used.
/// </summary>
internal static class Canonical
{
    public static T Of<T>(T message)
        where T : IMessage<T>
    {
        var copy = message.Clone();
        ClearDefaults(copy);
        return copy;
    }

    /// <summary>
    /// Journals store it. A test holds its value, in case the library ever orders the bytes otherwise.
    /// </summary>
    public static UInt128 HashOf<T>(T message)
        where T : IMessage<T> => XxHash128.HashToUInt128(Of(message).ToByteArray());

    private static void ClearDefaults(IMessage message)
    {
        foreach (var field in message.Descriptor.Fields.InFieldNumberOrder())
        {
            var value = field.Accessor.GetValue(message);
            if (value is IMessage part)
            {
                ClearDefaults(part);
                if (part.CalculateSize() == 0)
                    field.Accessor.Clear(message);
            }
            else if (field is { IsRepeated: true, FieldType: FieldType.Message })
            {
                foreach (IMessage item in (IList)value)
                    ClearDefaults(item);
            }
            else if (!field.IsRepeated && value is not null)
            {
                field.Accessor.Clear(message);
                if (!value.Equals(field.Accessor.GetValue(message)))
                    field.Accessor.SetValue(message, value);
            }
        }
    }
}

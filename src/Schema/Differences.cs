using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace MecActors.Schema;

/// <summary>A member in which two messages differ.</summary>
/// <param name="Path">The members that lead to it, outermost first.</param>
/// <param name="First">Its value in the first message; for a list, the whole list.</param>
/// <param name="Second">Its value in the second.</param>
internal sealed record Difference(FieldDescriptor[] Path, object First, object Second);

/// <summary>Compares messages by their schema, so no member can be missed. An absent one equals its default.</summary>
internal static class Differences
{
    public static IEnumerable<Difference> Between<T>(T first, T second)
        where T : IMessage<T> => Within([], Canonical.Of(first), Canonical.Of(second));

    private static IEnumerable<Difference> Within(FieldDescriptor[] path, IMessage first, IMessage second) =>
        first.Descriptor.Fields.InFieldNumberOrder()
            .SelectMany(field => At([.. path, field], ValueOf(field, first), ValueOf(field, second)));

    private static IEnumerable<Difference> At(FieldDescriptor[] path, object first, object second) =>
        first.Equals(second) ? []
        : first is IMessage message ? Within(path, message, (IMessage)second)
        : [new Difference(path, first, second)];

    private static object ValueOf(FieldDescriptor field, IMessage message) =>
        field.Accessor.GetValue(message) ?? field.MessageType.Parser.ParseFrom(ByteString.Empty);
}
